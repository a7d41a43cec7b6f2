"""The locations of inlined rules, in terms of those that are still on the stack."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grammar_lang.notations.yacc.context import Context, Schedule
from grammar_lang.syntax.semantics import RESULT, Asks, Slot, Step, Uncarried

_BEGIN, _END = 0, 1


class _Edge(NamedTuple):
    owner: int | str | None  # a position on the stack or a local; None for a symbol that is gone
    side: int


_Range = tuple[_Edge, _Edge]


class Locations:
    """A rule reaches from where its first symbol begins to where its last ends. An empty one lies at the last end."""

    def __init__(self, context: Context, schedule: Schedule, new_local: Callable[[str], str]) -> None:
        self._context = context
        self._schedule = schedule
        self._new_local = new_local
        self._ranges: dict[Slot, _Range] = {}
        self._locals: dict[tuple[Slot, int], str] = {}
        self._born_at: dict[str, int] = {}
        self._cells: list[_Range] = [(_Edge(0, _BEGIN), _Edge(0, _END))]
        for number, part in enumerate(schedule.body.parts, 1):
            if part.is_mid_rule and not self._is_set(schedule.step_of[part.slot]):
                self._cells.append((self._cells[-1][_END], self._cells[-1][_END]))
            else:
                self._cells.append((_Edge(number, _BEGIN), _Edge(number, _END)))
        self._default = (self._cells[1][_BEGIN] if schedule.body.parts else _Edge(0, _END), self._cells[-1][_END])
        self._starts: dict[Slot, _Range] = {}  # before the step's own code has run
        for step in schedule.body.steps:
            self._place(step)

    def _is_set(self, step: Step) -> bool:
        return step.code is not None and self._context.actions[step.code].assigns_location(of_result=True)

    def _range(self, slot: Slot | None) -> _Range:
        if slot is None:
            return self._cells[0]
        if slot in self._ranges:
            return self._ranges[slot]
        position = self._schedule.position.get(slot)
        return self._cells[position] if position else (_Edge(None, _BEGIN), _Edge(None, _END))

    def _place(self, step: Step) -> None:
        schedule, slot = self._schedule, step.result
        if children := schedule.children(step):
            own = self._range(children[0])[_BEGIN], self._range(children[-1])[_END]
        else:
            own = (self._range(schedule.previous[slot])[_END],) * 2
        self._starts[slot] = self._ranges[slot] = own
        if slot == RESULT or not self._is_set(step):
            return
        if step.is_mid_rule and not schedule.is_late(step):
            self._ranges[slot] = self._cells[schedule.position[slot]]
            return
        following = schedule.body.parts[schedule.reached(step) :]
        if step.is_mid_rule or (following and not following[0].is_terminal):
            raise Uncarried(step, "sets `@$`, which an empty rule after it would take its own location from")
        name = self._locals[slot, schedule.point[slot]] = self._new_local(f"{self._context.name(step)}_location")
        self._born_at[name] = schedule.point[slot]
        self._ranges[slot] = (_Edge(name, _BEGIN), _Edge(name, _END))

    def opening(self, step: Step) -> list[str]:
        """The statements that give the step the `@$` that it had."""
        schedule, slot = self._schedule, step.result
        point = schedule.point[slot]
        if (slot, point) in self._locals:
            return self._declaration(step, self._locals[slot, point], self._starts[slot])
        if slot != RESULT:
            return []
        is_read = step.code is not None and step.code.speaks_of_result(Asks.LOCATION)
        if schedule.is_reshaped:
            if is_read:
                raise Uncarried(step, "uses `@$`, which would cover other symbols")
            return []
        own = self._starts[slot]
        # An empty rule that follows takes its location from the end of this one.
        if own == self._default or not (is_read or schedule.body.location_is_used or own[_END] != self._default[_END]):
            return []
        return list(self._assignments(step, "@$", self._default, own))

    def read(self, reader: Step, slot: Slot, statements: list[str]) -> int | str:
        """A position, `@$` or a local. Adds what must run first to the statements."""
        schedule, point = self._schedule, self._schedule.point[reader.result]
        if slot not in schedule.step_of:
            if not 0 < schedule.position.get(slot, 0) < point:
                raise Uncarried(reader, "uses the location of a symbol that would no longer stand before it")
            return schedule.position[slot]
        step, own = schedule.step_of[slot], self._ranges[slot]
        if (slot, point) in self._locals:
            return self._locals[slot, point]
        position = schedule.position.get(slot)
        if slot == RESULT or (position == point and own == self._cells[point]):
            return "@$"
        is_assigned = reader.code is not None and self._context.actions[reader.code].assigns_location(of_result=False)
        if position and own == self._cells[position]:
            return position
        if own in self._cells[1:point] and not is_assigned:
            return self._cells.index(own, 1)
        is_root_plain = self._starts[RESULT] == self._default and not self._is_set(schedule.root)
        if point == schedule.end and own == self._default and is_root_plain and not is_assigned:
            return "@$"
        name = self._locals[slot, point] = self._new_local(f"{self._context.name(step)}_location")
        statements += self._declaration(reader, name, own)
        return name

    def _declaration(self, step: Step, name: str, wanted: _Range) -> list[str]:
        owner = wanted[_BEGIN].owner
        copied = (_Edge(owner, _BEGIN), _Edge(owner, _END))
        first = f"{self._context.host.location_type} {name} = {self._spelled(step, owner)};"
        return [first, *self._assignments(step, name, copied, wanted)]

    def _assignments(self, step: Step, name: str, had: _Range, wanted: _Range) -> Iterator[str]:
        fields = self._context.host.location_fields
        for side in (_BEGIN, _END):
            if had[side] == wanted[side]:
                continue
            if self._context.host.has_own_locations:
                raise Uncarried(step, "needs a location that only the file's own `YYLLOC_DEFAULT` could make")
            source = self._spelled(step, wanted[side].owner)
            for field, other in zip(fields[side], fields[wanted[side].side], strict=True):
                yield f"{name}.{field} = {source}.{other};"

    def _spelled(self, step: Step, owner: int | str | None) -> str:
        point = self._schedule.point[step.result]
        if isinstance(owner, int) and owner < point:
            return f"@{owner}"
        if isinstance(owner, str) and self._born_at[owner] == point:
            return owner
        raise Uncarried(step, "needs a location that would no longer be at hand")
