"""What it takes to move an action: facts about its code, about its file, and about the alternative that it goes to."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grammar_lang.notations.yacc.c_code import CCode
from grammar_lang.notations.yacc.host import Host
from grammar_lang.notations.yacc.value_types import ValueTypes
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import RESULT, Asks, Body, Code, Reference, Slot, Step, Uncarried, needs


class Action(NamedTuple):
    c: CCode
    references: dict[int, Reference]  # by the index of their lexeme

    def results(self, asks: Asks) -> list[int]:
        return [index for index, each in self.references.items() if each.is_result and each.asks is asks]

    def assigns_location(self, of_result: bool) -> bool:
        locations = (index for index, each in self.references.items() if each.asks is Asks.LOCATION)
        return any(self.references[each].is_result == of_result and self.c.is_assigned(each) for each in locations)


class Context(NamedTuple):
    document: Document
    host: Host
    types: ValueTypes
    actions: Mapping[Code, Action]

    def name(self, step: Step) -> str:
        return "" if step.head is None else self.document.symbols.names[step.head]


class Schedule:
    """Where each step runs. Code can run only at a mid-rule action or at the end, so a step waits for the next."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self.root = body.steps[-1]
        self.step_of = {step.result: step for step in body.steps}
        self.position = {part.slot: number for number, part in enumerate(body.parts, 1)}
        self.end = len(body.parts) + 1
        self.needs = needs(body.steps, body.value_is_used, body.location_is_used)
        self.point: dict[Slot, int] = {}  # the position of the action that the step is a part of
        following = self.end
        for step in reversed(body.steps):
            if step.result in self.position:
                if self.position[step.result] >= following:
                    raise Uncarried(step, "would run out of its order")
                following = self.position[step.result]
            elif step.is_mid_rule:
                raise Uncarried(step, "would be lost")
            self.point[step.result] = following
        # For each slot, the one that was on top of the stack before it.
        self.previous: dict[Slot, Slot | None] = {RESULT: None}
        for step in reversed(body.steps):
            before = self.previous.setdefault(step.result, None)
            for operand in self.children(step):
                self.previous.setdefault(operand, before)
                before = operand
        symbols = [part.slot for part in body.parts if not part.is_mid_rule]
        self.is_reshaped = list(dict.fromkeys(self.leaves(self.root))) != symbols

    @staticmethod
    def children(step: Step) -> tuple[Slot, ...]:
        return () if step.is_mid_rule else step.operands

    def leaves(self, step: Step) -> Iterator[Slot]:
        """The symbols that the step reduced."""
        pending = [step.result]
        while pending:
            slot = pending.pop()
            if slot in self.step_of:
                pending += reversed(self.children(self.step_of[slot]))
            else:
                yield slot

    def reached(self, step: Step) -> int:
        """The position of the last symbol that had been read when the step ran."""
        slot: Slot | None = step.result
        while slot is not None:
            children = self.children(self.step_of[slot]) if slot in self.step_of else ()
            if slot in self.position and slot not in self.step_of:
                return self.position[slot]
            slot = children[-1] if children else self.previous.get(slot)
        return 0

    def is_late(self, step: Step) -> bool:
        return any(not part.is_mid_rule for part in self.body.parts[self.reached(step) : self.point[step.result] - 1])

    def is_whole(self, step: Step) -> bool:
        """Whether the step still reduces just what the alternative does."""
        if step.is_mid_rule:
            return not step.is_inlined and not self.is_reshaped and not self.is_late(step)
        if self.is_reshaped or self.point[step.result] != self.end:
            return False
        return step is self.root or list(self.leaves(step)) == list(self.leaves(self.root))
