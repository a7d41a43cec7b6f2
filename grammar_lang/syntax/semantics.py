"""The code that a file attaches to its rules, and the values that it computes, for any notation that has them."""

from abc import ABC, abstractmethod
from collections.abc import Container, Hashable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import count
from typing import NamedTuple, TypeAlias

from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Alternative, Rule, Token
from grammar_lang.text import Edit, Span

# Where a value is kept: the identity of one use of a symbol. That of a written one is its offset.
Slot: TypeAlias = int
RESULT: Slot = -1  # of the alternative as a whole
new_slot = count(-2, -1).__next__


class Uncarried(Exception):
    """An action would no longer do what it did. The message says why."""

    def __init__(self, step: "Step", reason: str) -> None:
        super().__init__(reason)
        self.step = step


class Asks(Enum):
    VALUE = "value"
    LOCATION = "location"
    INDEX = "index"


class Reference(NamedTuple):
    """A place where an action speaks of a symbol of its alternative, or of its own result."""

    span: Span
    asks: Asks
    is_result: bool
    # Counted from 1, with mid-rule actions; 0 and less lie below the alternative. None for the result, and if unknown.
    position: int | None
    target: Token | None  # the symbol, mid-rule action or head that it means, if there is just one
    name: str  # if it goes by one
    tag: str  # if it gives the type itself


@dataclass(frozen=True, eq=False)
class Code:
    """One written action."""

    token: Token
    references: tuple[Reference, ...]
    shape: Hashable  # equal for the same code, whatever its spaces, its comments and the symbols that it refers to
    copies: int | None  # the position of the value that it passes on unchanged, if it does nothing else
    tag: str  # the type that a mid-rule action is declared to have
    unique_part: str  # what it has that two copies could not share, as a phrase

    @property
    def depth(self) -> int:
        """How many symbols below its alternative it reaches."""
        return max([0, *(1 - each.position for each in self.references if each.position is not None)])

    def speaks_of_result(self, asks: Asks) -> bool:
        return any(each.is_result and each.asks is asks for each in self.references)


class Step(NamedTuple):
    """One reduction of the written grammar. An alternative that others were inlined into has several."""

    code: Code | None  # None is the default action
    head: Symbol | None  # of the rule that it was written in
    operands: tuple[Slot, ...]  # the symbols of its alternative; for a mid-rule action, those before it
    symbols: tuple[Symbol | None, ...]  # what the operands were written as
    result: Slot
    keeps_first: bool  # whether the result may be what the first operand was
    is_mid_rule: bool = False
    is_inlined: bool = False
    pinned_by: str = ""  # an annotation that speaks of the alternative as it is written
    kept_index: int = 0  # of the operand that counts as the first, in a step that a refactoring has made

    @property
    def kept(self) -> Slot:
        return self.operands[self.kept_index]

    @property
    def passes_on(self) -> Slot | None:
        """The operand whose value is the result, if the step does nothing else."""
        if self.code is None:
            return self.kept if self.operands else None
        return self.operands[self.code.copies - 1] if self.code.copies else None

    @property
    def has_effect(self) -> bool:
        return self.code is not None and self.code.copies is None

    def operand(self, reference: Reference) -> Slot | None:
        if reference.is_result:
            return self.result
        position = reference.position
        return self.operands[position - 1] if position is not None and 0 < position <= len(self.operands) else None


class Needs(NamedTuple):
    values: set[Slot]
    locations: set[Slot]


def needs(steps: Sequence[Step], value_is_used: bool, location_is_used: bool) -> Needs:
    """What the steps read, given what is read of their result."""
    values, locations = {RESULT} if value_is_used else set(), {RESULT} if location_is_used else set()
    for step in reversed(steps):
        for reference in step.code.references if step.code else ():
            if (slot := step.operand(reference)) is not None:
                (locations if reference.asks is Asks.LOCATION else values).add(slot)
        if step.keeps_first and step.result in values:
            values.add(step.kept)
        if step.result in locations and not step.is_mid_rule:
            locations.update(step.operands[:1], step.operands[-1:])
    return Needs(values, locations)


class Part(NamedTuple):
    """A word of an alternative that is about to be written."""

    slot: Slot
    symbol: Symbol | None  # the written one whose type it has; None for a mid-rule action, or if it has no type
    text: str
    label: str  # the name that actions may call it by
    is_mid_rule: bool
    is_terminal: bool


class Body(NamedTuple):
    """An alternative that is about to be written."""

    head: Symbol | None  # as for a part
    head_name: str  # what actions may call the head
    parts: Sequence[Part]
    steps: Sequence[Step]  # in the order in which they ran
    value_is_used: bool
    location_is_used: bool


class Written(NamedTuple):
    words: list[str]
    action: str  # the final one, with the space before it
    late: list[Step]  # those that now run only after more of the input is read


class Semantics(ABC):
    """What one file says about code and values."""

    has_actions: bool

    @abstractmethod
    def references(self, alternative: Alternative) -> Sequence[Reference]:
        """Of all its actions, in the order of the text."""

    def reference_at(self, rule: Rule, offset: int) -> Reference | None:
        """The one under the cursor, or else the one that ends there."""
        alternatives = (each for each in rule.alternatives if each.start <= offset <= each.end)
        found = [
            each for alternative in alternatives for each in self.references(alternative) if each.span.holds(offset)
        ]
        return found[-1] if found else None

    @abstractmethod
    def steps(self, alternative: Alternative) -> tuple[Step, ...]:
        """Those of the mid-rule actions, then the final one, whose result is RESULT."""

    @abstractmethod
    def label(self, token: Token) -> str:
        """The name that is given to this head, symbol or mid-rule action, if any."""

    def head_name(self, rule: Rule, name: str) -> str:
        return self.label(rule.tokens[0]) or name

    @abstractmethod
    def type_of(self, symbol: Symbol | None) -> str:
        """Empty if none is declared."""

    @abstractmethod
    def type_at(self, token: Token) -> str:
        """That of a head, symbol or mid-rule action. Empty if none is declared."""

    @abstractmethod
    def destructor_of(self, symbol: Symbol | None) -> Hashable:
        """The code that frees a value that the parser discards, or None."""

    @abstractmethod
    def written(self, body: Body) -> Written:
        """Raises Uncarried."""

    @abstractmethod
    def types_lost_with(self, gone: Container[Symbol]) -> Container[str]:
        """Those that an action could no longer ask for, if these symbols were deleted."""

    @abstractmethod
    def redeclared(self, gone: Container[Symbol], new: Mapping[Symbol, Sequence[str]]) -> tuple[list[Edit], list[str]]:
        """Edits and new directives that forget the rules that are gone, and declare new names like their models."""
