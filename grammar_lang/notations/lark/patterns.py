"""What each terminal matches. Lark takes a string or an expression in a rule for the terminal with the same pattern."""

import re
import warnings
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lark.utils import get_regexp_width

from grammar_lang.findings import Code, Finding, Severity, syntax_error
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.elements import CharacterRange, Repeat
from grammar_lang.notations.lark.modules import Definition
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Element, Token
from grammar_lang.wording import code

_ESCAPE = re.compile(r'\\(\\"|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[\s\S]|$)')
_CHARACTERS = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", '"': '"', '\\"': '\\"'}
_LONGEST_PATTERN = 200_000


class Pattern(NamedTuple):
    value: str
    is_text: bool = False
    flags: str = ""

    @property
    def regex(self) -> str:
        source = re.escape(self.value) if self.is_text else self.value
        for flag in self.flags:
            source = f"(?{flag}:{source})"
        return source


class _Unknown(Exception):
    """The pattern depends on something that has a finding of its own."""


def _unescaped(written: str) -> str:
    def character(match: re.Match[str]) -> str:
        escape = match.group(1)
        if escape[:1] not in "xuU":
            return _CHARACTERS.get(escape, match.group())
        if len(escape) <= 1 or int(escape[1:], 16) > 0x10FFFF:
            raise ValueError(f"{code(match.group())} is no character. Write one such as `\\x41` or `\\u0041`.")
        return chr(int(escape[1:], 16))

    return _ESCAPE.sub(character, written)


def literal_pattern(token: Token) -> Pattern:
    """Raises ValueError, with a message for the user."""
    if isinstance(token, CharacterRange):
        if any(len(_unescaped(end)) != 1 for end in token.ends):
            raise ValueError('Each end of a range is one character, with no flag, as in `"a".."z"`.')
        return Pattern("[{}-{}]".format(*token.ends))
    written, _, flags = token.text[1:].rpartition(token.text[0])
    value, is_text = _unescaped(written), token.text[0] == '"'
    if not value:
        raise ValueError(
            "Lark refuses an empty string. Leave the alternative empty, or make the part optional with `?`."
        )
    return Pattern(value.replace("\\\\", "\\") if is_text else value, is_text, "".join(sorted(set(flags))))


@lru_cache(maxsize=4096)
def compiled(regex: str) -> re.Pattern[str] | str:
    """Or else what is wrong with it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(regex)
    except (re.error, RecursionError, OverflowError) as error:
        return error.msg if isinstance(error, re.error) else "it is too large"


@lru_cache(maxsize=4096)
def widths(pattern: Pattern) -> tuple[int, int]:
    """Of the shortest and the longest match."""
    if pattern.is_text:
        return len(pattern.value), len(pattern.value)
    if isinstance(compiled(pattern.regex), str):
        return 1, 1
    with warnings.catch_warnings(action="ignore"):
        least, most = get_regexp_width(pattern.regex.replace("\\\\p", "pp"))
    return least, most


class Patterns:
    def __init__(self) -> None:
        self.problems: list[Finding] = []
        self._known: dict[Definition, Pattern | None] = {}

    def of_literal(self, token: Token) -> Pattern | None:
        try:
            return literal_pattern(token)
        except ValueError as error:
            self.problems.append(syntax_error(token.span, str(error)))
            return None

    def of(self, terminal: Definition) -> Pattern | None:
        """None if it has none, or a fault."""
        path = [terminal]
        while terminal not in self._known:
            current = path[-1]
            inner = next((each for each in current.bound.values() if each not in self._known), None)
            if inner is None:
                self._known[path.pop()] = self._built(current)
            elif inner in path:
                self._invalid(
                    current, "is made of itself, which only a rule may be. Make it a rule, or use `+` or `*`."
                )
                self._known[path.pop()] = None
            else:
                path.append(inner)
        return self._known[terminal]

    def _invalid(self, terminal: Definition, fault: str) -> None:
        head = terminal.pieces[0].head
        message = f"{code(head.text)} {fault}"
        self.problems.append(Finding(Code.INVALID_DECLARATION, Severity.ERROR, head.span, message))

    def _built(self, terminal: Definition) -> Pattern | None:
        if terminal.is_opaque or terminal.is_broken or not terminal.is_terminal:
            return None
        if [each.elements for each in terminal.alternatives] == [()]:
            self._invalid(terminal, "is empty. Write a string or a regular expression after it.")
            return None
        try:
            *extensions, base = terminal.pieces
            choices = [self._choice(terminal, each.alternatives) for each in extensions]
            return _either(choices + [self._sequence(terminal, each) for each in base.alternatives])
        except _Unknown:
            return None

    def _choice(self, terminal: Definition, alternatives: Sequence[Alternative]) -> Pattern:
        return _either([self._sequence(terminal, each) for each in alternatives])

    def _sequence(self, terminal: Definition, alternative: Alternative) -> Pattern:
        found = [self._element(terminal, each) for each in alternative.elements]
        if len(found) == 1:
            return found[0]
        return Pattern("".join(each.regex for each in found), is_text=not found)

    def _element(self, terminal: Definition, element: Element) -> Pattern:
        if isinstance(element, Token):
            pattern = self._leaf(terminal, element)
            if pattern is None or len(pattern.value) > _LONGEST_PATTERN:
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
            return self.of_literal(token)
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
