"""What Lark's rules hold beyond the common tree: uses of templates, ranges of characters, and `~`."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from grammar_lang.memo import once
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Span

_LEAST_LONG_RANGE = 50


class Use(Token):
    """`name{a, b}`, which stands in a rule as one symbol."""

    template: Token
    arguments: tuple[Token, ...]


class CharacterRange(Token):
    """`"a".."z"`."""

    ends: tuple[str, str]  # as written, without their quotes


class KeptString(Token):
    """A string that a `!` rule passes to a template. It stays in the tree there too."""


class Repeat(Construct):
    """`atom~least..most`."""

    atom: Element
    least: int
    most: int

    @property
    def is_long(self) -> bool:
        """Whether Lark builds it from rules of its own."""
        return self.most >= _LEAST_LONG_RANGE

    @once
    def alternatives(self) -> tuple[Alternative, ...]:
        """Spelled out, for the code that knows nothing of ranges. That waits until the size has been checked."""
        if self.is_long:
            return self._rows([self.atom] * self.least + self._up_to(self.most - self.least, [self.atom]))
        return self._rows(*([self.atom] * number for number in range(self.least, self.most + 1)))

    def _rows(self, *rows: Sequence[Element]) -> tuple[Alternative, ...]:
        return tuple(Alternative(self.operators[0], tuple(row), None, *self.span) for row in rows)

    def _up_to(self, number: int, unit: list[Element]) -> list[Element]:
        """By halves, so that the size grows with the number and not with its square."""

        def option(row: Sequence[Element]) -> Construct:
            return Construct(self._rows(row, ()), False, False, self.operators, *self.span)

        if not number:
            return []
        if number % 2:
            return [*self._up_to(number // 2, unit * 2), option(unit)]
        return [option([*unit, *self._up_to(number - 1, unit)])]


def use_of(template: Token, arguments: Sequence[Token], span: Span) -> Use:
    text = f"{template.text}{{{', '.join(each.text for each in arguments)}}}"
    use = Use(tree.NAME, text, text, *span)
    use.template, use.arguments = template, tuple(arguments)
    return use


def repeat_of(atom: Element, least: int, most: int, operators: tuple[Token, ...], span: Span) -> Repeat:
    repeat = Repeat((Alternative(operators[0], (atom,), None, *span),), False, False, operators, *span)
    repeat.atom, repeat.least, repeat.most = atom, least, most
    return repeat


def is_string(token: Token) -> bool:
    return token.type == tree.LITERAL and token.text[0] == '"' and not isinstance(token, CharacterRange)


def is_bracketed(construct: Construct) -> bool:
    return construct.operators[0].text in ("(", "[")


def quantifier(construct: Construct) -> str:
    last = construct.operators[-1]
    return last.text if last.type == tree.QUANTIFIER else ""


def parts(alternative: Alternative) -> tuple[Element, ...]:
    """Without the alias, which is held as an action."""
    return alternative.elements[:-1] if alias_of(alternative) else alternative.elements


def alias_of(alternative: Alternative) -> Token | None:
    last = alternative.elements[-1] if alternative.elements else None
    return last if isinstance(last, Token) and last.type == tree.ACTION else None


def leaves(alternatives: Sequence[Alternative]) -> Iterator[Token]:
    """The symbols as written: each once, and a use of a template whole."""
    pending = [part for each in reversed(alternatives) for part in reversed(parts(each))]
    while pending:
        element = pending.pop()
        if isinstance(element, Repeat):
            pending.append(element.atom)
        elif isinstance(element, Construct):
            pending += [part for each in reversed(element.alternatives) for part in reversed(parts(each))]
        else:
            yield element


def within(token: Token) -> Iterator[Token]:
    """The token and, if it uses a template, the name and all the arguments."""
    yield token
    if isinstance(token, Use):
        yield token.template
        for argument in token.arguments:
            yield from within(argument)


def names_in(alternatives: Sequence[Alternative]) -> Iterator[Token]:
    for leaf in leaves(alternatives):
        yield from (each for each in within(leaf) if each.type == tree.NAME and not isinstance(each, Use))


def _copied(token: Token, span: Span) -> Token:
    """At another place."""
    if isinstance(token, Use):
        return use_of(_copied(token.template, span), [_copied(each, span) for each in token.arguments], span)
    copy = type(token)(token.type, token.text, token.value, *span)
    if isinstance(token, CharacterRange) and isinstance(copy, CharacterRange):
        copy.ends = token.ends
    return copy


def moved_leaf(token: Token, delta: int) -> Token:
    if not delta:
        return token
    if type(token) is Token:
        return tree.moved_token(token, delta)
    span = Span(token.start + delta, token.end + delta)
    if isinstance(token, Use):
        return use_of(moved_leaf(token.template, delta), [moved_leaf(each, delta) for each in token.arguments], span)
    return _copied(token, span)


def moved(
    alternatives: tuple[Alternative, ...], delta: int, placed: Mapping[int, Token] = {}
) -> tuple[Alternative, ...]:
    """`placed` has the tokens that were moved already, by the identity of the unmoved ones."""

    def token(old: Token) -> Token:
        return placed.get(id(old)) or moved_leaf(old, delta)

    return _mapped(alternatives, token, lambda start, end: (start + delta, end + delta)) if delta else alternatives


def rewritten(
    alternatives: Sequence[Alternative], rename: Callable[[Token], Token], place: Span | None = None
) -> tuple[Alternative, ...]:
    """With each name put through `rename`, and everything moved to the `place`, if there is one."""

    def token(old: Token) -> Token:
        if isinstance(old, Use):
            return use_of(token(old.template), list(map(token, old.arguments)), place or old.span)
        return _copied(rename(old) if old.type == tree.NAME else old, place or old.span)

    return _mapped(alternatives, token, lambda start, end: place or (start, end))


def _mapped(
    alternatives: Sequence[Alternative], token: Callable[[Token], Token], span: Callable[[int, int], tuple[int, int]]
) -> tuple[Alternative, ...]:
    def element(old: Element) -> Element:
        if isinstance(old, Token):
            return token(old)
        operators, place = tuple(map(token, old.operators)), Span(*span(old.start, old.end))
        if isinstance(old, Repeat):
            return repeat_of(element(old.atom), old.least, old.most, operators, place)
        return Construct(tuple(map(alternative, old.alternatives)), old.optional, old.repeated, operators, *place)

    def alternative(old: Alternative) -> Alternative:
        return Alternative(token(old.opener), tuple(map(element, old.elements)), None, *span(old.start, old.end))

    return tuple(map(alternative, alternatives))


def spelled(element: Element) -> str:
    if isinstance(element, Token):
        return element.text
    if isinstance(element, Repeat):
        upper = f"..{element.most}" if element.most != element.least else ""
        return f"{spelled(element.atom)}~{element.least}{upper}"
    inside = " | ".join(" ".join(map(spelled, each.elements)) for each in element.alternatives)
    if is_bracketed(element):
        inside = element.operators[0].text + inside + element.operators[1].text
    return inside + quantifier(element)
