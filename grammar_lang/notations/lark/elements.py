"""What Lark's rules hold beyond the common tree: uses of templates, ranges of characters, and `~`."""

from collections.abc import Callable, Iterator, Sequence
from math import prod

from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Span

LEAST_LONG_RANGE = 50  # from here on, Lark builds a range from rules of its own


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
    """`atom~least..most`. Its alternatives spell that out, for the code that knows nothing of ranges."""

    atom: Element
    least: int
    most: int


def use_of(template: Token, arguments: Sequence[Token], span: Span) -> Use:
    text = f"{template.text}{{{', '.join(each.text for each in arguments)}}}"
    use = Use(tree.NAME, text, text, *span)
    use.template, use.arguments = template, tuple(arguments)
    return use


def repeat_of(atom: Element, least: int, most: int, operators: tuple[Token, ...], span: Span) -> Repeat:
    def choice(*rows: Sequence[Element]) -> Construct:
        alternatives = tuple(Alternative(operators[0], tuple(row), None, *span) for row in rows)
        return Construct(alternatives, False, False, operators, *span)

    def up_to(number: int, unit: list[Element]) -> list[Element]:
        """By halves, so that the size grows with the number and not with its square."""
        if not number:
            return []
        if number % 2:
            return [*up_to(number // 2, unit * 2), choice(unit, ())]
        return [choice([*unit, *up_to(number - 1, unit)], ())]

    if most < LEAST_LONG_RANGE:
        spelled_out = choice(*([atom] * number for number in range(least, most + 1)))
    else:
        spelled_out = choice([atom] * least + up_to(most - least, [atom]))
    repeat = Repeat(*spelled_out)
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


def copied(token: Token, span: Span) -> Token:
    """At another place."""
    if isinstance(token, Use):
        return use_of(copied(token.template, span), [copied(each, span) for each in token.arguments], span)
    copy = type(token)(token.type, token.text, token.value, *span)
    if isinstance(token, CharacterRange) and isinstance(copy, CharacterRange):
        copy.ends = token.ends
    return copy


def rewritten(
    alternatives: Sequence[Alternative], rename: Callable[[Token], Token], place: Span | None = None
) -> tuple[Alternative, ...]:
    """With each name put through `rename`, and everything moved to the `place`, if there is one."""

    def token(old: Token) -> Token:
        if isinstance(old, Use):
            return use_of(token(old.template), list(map(token, old.arguments)), place or old.span)
        return copied(rename(old) if old.type == tree.NAME else old, place or old.span)

    def element(old: Element) -> Element:
        if isinstance(old, Token):
            return token(old)
        operators, span = tuple(map(token, old.operators)), place or old.span
        if isinstance(old, Repeat):
            return repeat_of(element(old.atom), old.least, old.most, operators, span)
        return Construct(tuple(map(alternative, old.alternatives)), old.optional, old.repeated, operators, *span)

    def alternative(old: Alternative) -> Alternative:
        return Alternative(token(old.opener), tuple(map(element, old.elements)), None, *(place or (old.start, old.end)))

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


def size_of(element: Element) -> int:
    """How many symbols it has with its ranges spelled out."""
    if isinstance(element, Token):
        return 1
    if isinstance(element, Repeat):
        rows = element.most - element.least + 1 if element.most < LEAST_LONG_RANGE else 1
        return size_of(element.atom) * max(1, element.most) * rows
    return 1 + sum(size_of(part) for each in element.alternatives for part in each.elements)


def most_variants(elements: Sequence[Element]) -> int:
    """A bound on the productions that Lark writes out for these elements, or for a repetition among them."""
    factors, in_loops = [], 0
    for element in elements:
        if isinstance(element, Repeat):
            ways = most_variants([element.atom])
            is_short = element.most < LEAST_LONG_RANGE
            factors.append(sum(ways**n for n in range(max(0, element.least), element.most + 1)) if is_short else 1)
            in_loops += 0 if is_short else ways**5 - 1
        elif isinstance(element, Construct):
            ways = sum(most_variants(each.elements) for each in element.alternatives)
            if element.repeated:
                in_loops, ways = in_loops + ways - 1, 1
            factors.append(ways + 1 if element.optional else ways)
    return max(1, prod(factors)) + in_loops
