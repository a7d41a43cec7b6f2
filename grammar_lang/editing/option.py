"""An alternative in the making: its words, and the code that goes with them."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.syntax import tree
from grammar_lang.syntax.semantics import RESULT, Asks, Slot, Step, new_slot
from grammar_lang.syntax.tree import Alternative, Element, Token


@dataclass(frozen=True)
class Word:
    """A symbol, or something that moves as a whole: an EBNF construct or a mid-rule action."""

    key: Hashable  # for a symbol, its number
    text: str = field(compare=False)
    element: Element | None = field(default=None, compare=False)
    slot: Slot = field(default_factory=new_slot, compare=False)  # what actions know it by
    label: str = field(default="", compare=False)  # the name that they may call it by

    @property
    def symbol(self) -> Symbol | None:
        return self.key if isinstance(self.key, int) else None

    @property
    def is_action(self) -> bool:
        return isinstance(self.element, Token) and self.element.type == tree.MID_ACTION

    def standing_for(self, other: "Word") -> "Word":
        """The other's symbol, which actions now mean where they meant this word."""
        return replace(other, slot=self.slot, label=self.label)


Words = tuple[Word, ...]


@dataclass(frozen=True, eq=False)
class Option:
    """Two are equal if their words, their %prec and their code are."""

    words: Words
    prec: Word | None = None
    # The written alternative whose place it takes, and the one whose comments it carries.
    place: Alternative | None = None
    comments_of: Alternative | None = None
    # The written alternatives that one reduction by it stands for, each by its offset, the outermost first.
    sources: tuple[int, ...] = ()
    # Its actions, in the order in which they run. None in a file without actions, and in a fresh option.
    steps: tuple[Step, ...] = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Option) and (self.words, self.prec, self.code) == (other.words, other.prec, other.code)

    def __hash__(self) -> int:
        return hash((self.words, self.prec))

    def saying(self, words: Iterable[Word]) -> "Option":
        """The references of its actions follow the words."""
        return replace(self, words=tuple(words))

    def begins_with(self, symbol: Symbol) -> bool:
        return bool(self.words) and self.words[0].key == symbol

    @property
    def has_action(self) -> bool:
        return any(step.code or step.pinned_by for step in self.steps)

    @property
    def all_steps(self) -> tuple[Step, ...]:
        """With the default action of a fresh option."""
        if self.steps:
            return self.steps
        slots, symbols = tuple(word.slot for word in self.words), tuple(word.symbol for word in self.words)
        return (Step(None, None, slots, symbols, RESULT, keeps_first=bool(slots)),)

    @once
    def code(self) -> Hashable:
        """Equal for two options with the same words if they compute the same. Empty for the default action."""
        return _meaning(self.words, self.steps) if self.steps else ()


def _meaning(words: Words, steps: Sequence[Step]) -> Hashable:
    positions: dict[Slot | None, Hashable] = {word.slot: number for number, word in enumerate(words)}
    values, locations = dict(positions), dict(positions)
    effects: list[Hashable] = []
    for step in steps:
        ends = () if step.is_mid_rule else (*step.operands[:1], *step.operands[-1:])
        locations[step.result] = tuple(map(locations.get, ends))
        if step.pinned_by:
            effects.append(step.operands)
        if step.code is None or not step.has_effect:
            values[step.result] = values.get(step.passes_on)
            continue
        meant: list[Hashable] = []
        for reference in step.code.references:
            slot, known = step.operand(reference), locations if reference.asks is Asks.LOCATION else values
            meant.append((reference.position,) if slot is None else known.get(slot))
        first = values.get(step.kept) if step.keeps_first else None
        head = None if step.result == RESULT or step.is_mid_rule else step.head
        effects.append((step.code.shape, tuple(meant), first, head, positions.get(step.result)))
        values[step.result] = ("step", len(effects))
    return (*effects, values[RESULT]) if effects or values[RESULT] not in (0, None) else ()


def distinct(options: Iterable[Option]) -> list[Option]:
    kept: dict[Hashable, Option] = {}
    for option in options:
        kept.setdefault((option.words, option.code), option)
    return list(kept.values())
