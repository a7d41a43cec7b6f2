"""What each terminal matches. Lark takes a string or an expression in a rule for the terminal with the same pattern."""

from collections.abc import Hashable, Sequence

from grammar_lang.findings import Code, Finding, Severity, syntax_error
from grammar_lang.notations import limits
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.definitions import Definition
from grammar_lang.notations.lark.elements import Repeat
from grammar_lang.notations.lark.literals import Pattern, literal_pattern, widths
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Element, Token
from grammar_lang.wording import code


class _Unknown(Exception):
    """The pattern depends on something that has a finding of its own."""


class Patterns:
    def __init__(self, earlier: "Patterns | None") -> None:
        """What the `earlier` version built is taken over, if its statements and its parts are the same."""
        self.problems: list[Finding] = []
        self._known: dict[Definition, Pattern | None] = {}
        self._characters_left = limits.MOST_PATTERN_CHARACTERS  # a part counts in each terminal and group that holds it
        self._literals: dict[str, Pattern] = {}
        self._sound: dict[Hashable, tuple[Pattern, int]] = {}  # each with the characters that it took
        self._earlier_literals: dict[str, Pattern] = earlier._literals if earlier else {}
        self._earlier_sound: dict[Hashable, tuple[Pattern, int]] = earlier._sound if earlier else {}

    def of_anonymous(self, token: Token) -> Pattern | None:
        """For a string or a regular expression in a rule."""
        pattern = self._of_literal(token)
        if pattern is None or pattern.is_text:
            return pattern
        return pattern if self._has_room_for(pattern, token) else None

    def _of_literal(self, token: Token) -> Pattern | None:
        try:
            pattern = self._literals[token.text] = self._earlier_literals.get(token.text) or literal_pattern(token)
        except ValueError as error:
            self.problems.append(syntax_error(token.span, str(error)))
            return None
        return pattern

    def of(self, terminal: Definition) -> Pattern | None:
        """None if it has none, or a fault."""
        path = {terminal: iter(terminal.bound.values())}
        while terminal not in self._known:
            current, parts = path.popitem()
            inner = next((each for each in parts if each not in self._known), None)
            if inner is None:
                self._known[current] = self._reused(current)
            elif inner is current or inner in path:
                self._invalid(
                    current, "is made of itself, which only a rule may be. Make it a rule, or use `+` or `*`."
                )
                self._known[current] = None
            else:
                path[current], path[inner] = parts, iter(inner.bound.values())
        return self._known[terminal]

    def _invalid(self, terminal: Definition, fault: str) -> None:
        head = terminal.pieces[0].head
        self.problems.append(Finding(Code.INVALID_DECLARATION, Severity.ERROR, head.span, f"{code(head.text)} {fault}"))

    def _reused(self, terminal: Definition) -> Pattern | None:
        if terminal.is_opaque or terminal.is_broken or not terminal.is_terminal or self._characters_left < 0:
            return None
        parts = ((name, self._known[each]) for name, each in terminal.bound.items())
        key = (*(each.body for each in terminal.pieces), *parts)
        known, before = self._earlier_sound.get(key), self._characters_left
        if known and known[1] <= before:
            self._characters_left -= known[1]
        elif pattern := self._built(terminal):
            known = pattern, before - self._characters_left
        else:
            return None
        self._sound[key] = known
        return known[0]

    def _built(self, terminal: Definition) -> Pattern | None:
        *extensions, base = (each.alternatives for each in terminal.pieces)
        if not extensions and [each.elements for each in base] == [()]:
            self._invalid(terminal, "is empty. Write a string or a regular expression after it.")
            return None
        try:
            choices = [self._choice(terminal, each) for each in extensions]
            return _either(choices + [self._sequence(terminal, each) for each in base])
        except _Unknown:
            return None

    def _choice(self, terminal: Definition, alternatives: Sequence[Alternative]) -> Pattern:
        return _either([self._sequence(terminal, each) for each in alternatives])

    def _sequence(self, terminal: Definition, alternative: Alternative) -> Pattern:
        found = [self._charged(terminal, self._element(terminal, each)) for each in alternative.elements]
        if len(found) == 1:
            return found[0]
        return Pattern("".join(each.regex for each in found), is_text=not found)

    def _charged(self, terminal: Definition, part: Pattern) -> Pattern:
        if not self._has_room_for(part, terminal.pieces[0].head):
            raise _Unknown
        return part

    def _has_room_for(self, pattern: Pattern, owner: Token) -> bool:
        had_room = self._characters_left >= 0
        self._characters_left -= len(pattern.value) if pattern.is_text else limits.weight_of(pattern.value)
        if had_room and self._characters_left < 0:
            message = (
                f"{limits.patterns_too_large()}, so from here on they are not checked. Make rules of the large ones."
            )
            self.problems.append(Finding(Code.LIMIT, Severity.ERROR, owner.span, message))
        return self._characters_left >= 0

    def _element(self, terminal: Definition, element: Element) -> Pattern:
        if isinstance(element, Token):
            pattern = self._leaf(terminal, element)
            if pattern is None:
                raise _Unknown
            return pattern
        if isinstance(element, Repeat):
            inner = self._element(terminal, element.atom)
            sign = f"{{{element.least},{element.most}}}" if len(element.operators) > 2 else f"{{{element.most}}}"
        else:
            inner = self._choice(terminal, element.alternatives)
            sign = "?" if element.operators[0].text == "[" else elements.quantifier(element)
        return Pattern(f"(?:{inner.regex}){sign}", flags=inner.flags) if sign else inner

    def _leaf(self, terminal: Definition, token: Token) -> Pattern | None:
        if token.type == tree.LITERAL:
            return self._of_literal(token)
        inner = terminal.bound.get(token.template.text if isinstance(token, elements.Use) else token.text)
        if inner is None or inner.is_broken:
            return None
        if not inner.is_terminal:
            self._invalid(
                terminal, f"uses the rule {code(inner.name)}, but can be made of terminals only. Make it a rule."
            )
        elif inner.is_opaque:
            self._invalid(terminal, f"uses {code(inner.name)}, which is only declared. Give that a pattern.")
        return self._known[inner]


def _either(choices: list[Pattern]) -> Pattern:
    """Lark tries the longest first."""
    if len(choices) == 1:
        return choices[0]
    choices.sort(key=lambda each: (-widths(each)[1], -widths(each)[0], -len(each.value)))
    return Pattern(f"(?:{'|'.join(each.regex for each in choices)})")
