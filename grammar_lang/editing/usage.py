"""Whose values and locations the actions of a file read."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grammar_lang.grammar import Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import Semantics, Slot, Step, needs


class Shape(NamedTuple):
    """An alternative, as far as it matters here."""

    symbols: Mapping[Slot, Symbol | None]  # of its words, in their order
    steps: Sequence[Step]


class Usage:
    def __init__(self) -> None:
        self.values: set[Symbol] = set()
        self.locations: set[Symbol] = set()
        # For the rules that reach below their own symbols, themselves or through others: how far.
        self.depths: dict[Symbol, int] = {}

    def copy(self) -> "Usage":
        other = Usage()
        other.values, other.locations, other.depths = set(self.values), set(self.locations), dict(self.depths)
        return other

    def spread(self, rules: Mapping[Symbol, list[Shape]], pending: Iterable[Symbol]) -> None:
        """Adds what these rules read, and what the default actions of the rules under them pass on."""
        heads = list(pending)
        while heads:
            head = heads.pop()
            for symbols, steps in rules.get(head, ()):
                needed = needs(steps, head in self.values, head in self.locations)
                for slots, used in zip(needed, (self.values, self.locations), strict=True):
                    new = {symbol for slot in slots if (symbol := symbols.get(slot)) is not None} - used
                    used |= new
                    heads += new


def written_usage(document: Document, semantics: Semantics, shapes: Mapping[Symbol, list[Shape]]) -> Usage:
    usage = Usage()
    for head, own in shapes.items():
        # A destructor reads the value, and so does the function that merges two parses.
        if semantics.destructor_of(head) is not None or any(each.steps[-1].pinned_by for each in own):
            usage.values.add(head)
        if depth := max((step.code.depth for each in own for step in each.steps if step.code), default=0):
            usage.depths[head] = depth
    # What a rule with a syntax error reads is not known.
    broken = (token for rule in document.rules if rule.broken for token in rule.tokens)
    usage.values.update(symbol for token in broken if (symbol := document.symbols.of(token)) is not None)
    is_growing = bool(usage.depths)
    while is_growing:
        is_growing = False
        for head, before, depth in list(_reaching_uses(shapes, usage.depths)):
            below = [symbol for symbol in before[-depth:] if symbol is not None]
            usage.values.update(below)
            usage.locations.update(below)
            if depth - len(before) > usage.depths.get(head, 0):
                usage.depths[head], is_growing = depth - len(before), True
    usage.spread(shapes, shapes)
    return usage


def _reaching_uses(
    shapes: Mapping[Symbol, Sequence[Shape]], depths: Mapping[Symbol, int]
) -> Iterator[tuple[Symbol, list[Symbol | None], int]]:
    for head, own in shapes.items():
        for shape in own:
            symbols = list(shape.symbols.values())
            for index, symbol in enumerate(symbols):
                if symbol is not None and symbol in depths:
                    yield head, symbols[:index], depths[symbol]
