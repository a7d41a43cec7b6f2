"""Where the value of each step is to be found, once the rule that held it on the stack is gone."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from grammar_lang.notations.yacc.context import Action, Context, Schedule
from grammar_lang.notations.yacc.references import spelled
from grammar_lang.syntax.semantics import RESULT, Asks, Slot, Step, Uncarried
from grammar_lang.wording import code

# Arithmetic on one of these and on small whole numbers has that same type.
_ARITHMETIC_TYPES = frozenset({"int", "unsigned", "unsigned int", "long", "unsigned long", "long long", "double"})
_PURE_OPERATORS = frozenset("+-*()~&|^")


class Variable(NamedTuple):
    """A local, or `$$`, or an expression that stands in for either."""

    text: str
    tag: str  # the type that it has as it is spelled
    point: int  # of the action that knows it
    is_whole: bool = False  # whether it can be read as any type
    is_compound: bool = False


class Values:
    def __init__(self, context: Context, schedule: Schedule, name_of: Callable[[int, str], str]) -> None:
        self._context = context
        self._schedule = schedule
        self._name_of = name_of
        self.held: dict[Slot, Slot | Variable] = {}  # a slot stands for the word that has it
        self._tags: dict[Slot, str] = {}
        for step in schedule.body.steps:
            for slot, symbol in zip(step.operands, step.symbols, strict=True):
                self._tags[slot] = context.types.of(symbol)
        for step in schedule.body.steps:
            self._tags[step.result] = step.code.tag if step.is_mid_rule and step.code else context.types.of(step.head)
        self._tags[RESULT] = context.types.of(schedule.body.head)
        self._readers = Counter(
            step.operand(each)
            for step in schedule.body.steps
            if step.code
            for each in step.code.references
            if each.asks is not Asks.LOCATION and not each.is_result
        )

    def tag(self, slot: Slot) -> str:
        """The type that the slot had as it was written."""
        return self._tags.get(slot, "")

    def is_typed_action(self, step: Step) -> bool:
        """Whether the step has become a mid-rule action that must declare its type, which POSIX yacc cannot."""
        context, tag = self._context, self.tag(step.result)
        return bool(tag) and (context.host.tags_are_types or context.types.destructor_of_type(tag) is not None)

    def cell_tag(self, slot: Slot) -> str:
        """The type that the word has now."""
        schedule = self._schedule
        if slot not in schedule.step_of:
            return self._context.types.of(schedule.body.parts[schedule.position[slot] - 1].symbol)
        step = schedule.step_of[slot]
        return self.tag(slot) if step.is_mid_rule or self.is_typed_action(step) else ""

    def source(self, slot: Slot) -> Slot | Variable:
        return self.held.get(slot, slot)

    def is_read(self, slot: Slot) -> bool:
        steps = self._schedule.body.steps
        is_kept = any(
            step.keeps_first and step.kept == slot and step.result in self._schedule.needs.values for step in steps
        )
        return is_kept or self._readers[slot] > 0

    def read(self, reader: Step, slot: Slot, tag: str = "", name: str = "", asks: Asks = Asks.VALUE) -> str:
        schedule, host = self._schedule, self._context.host
        source, wanted, point = self.source(slot), tag or self.tag(slot), schedule.point[reader.result]
        if isinstance(source, Variable):
            if source.point != point or asks is Asks.INDEX:
                raise Uncarried(reader, "uses a value that would no longer be on the stack")
            text = self.spelled(reader, source, wanted)
            return f"YY_MOVE ({text})" if host.moves_values and not text.startswith("$") else text
        if not 0 < schedule.position.get(source, 0) < point:
            raise Uncarried(
                reader, f"uses the value of {self._described(source)}, which would no longer stand before it"
            )
        has = self.cell_tag(source)
        if (source not in schedule.step_of and has != self.tag(source)) or (host.is_variant and has != wanted):
            raise Uncarried(reader, f"uses the value of {self._described(source)}, which would have another type")
        return spelled(asks, wanted if tag or wanted != has else "", self._name_of(schedule.position[source], name))

    def _described(self, slot: Slot) -> str:
        for step in self._schedule.body.steps:
            if slot in step.operands and (symbol := step.symbols[step.operands.index(slot)]) is not None:
                return code(self._context.document.symbols.names[symbol])
        return "a symbol"

    def spelled(self, reader: Step, variable: Variable, tag: str) -> str:
        if not tag or tag == variable.tag:
            return variable.text
        if variable.text == "$$" and not self._context.host.is_variant:
            return spelled(Asks.VALUE, tag, "$")
        if variable.is_whole and not self._context.host.tags_are_types:
            return f"{variable.text}.{tag}"
        raise Uncarried(reader, f"reads a value as {code(f'<{tag}>')} that was set as another type")

    def local(self, step: Step, name: str) -> tuple[Variable, str]:
        """A variable for the result of the step, and its declaration."""
        host, tag, steps = self._context.host, self.tag(step.result), self._schedule.body.steps
        given = {each.tag for other in steps if other.code for each in other.code.references if each.tag}
        if host.tags_are_types:
            own = (each.tag for each in (step.code.references if step.code else ()) if each.is_result)
            tag = tag or next(filter(None, own), "")
        type_ = host.type_named(tag) if host.tags_are_types or given <= {tag} else None
        point = self._schedule.point[step.result]
        if type_ is None:
            return Variable(name, "", point, is_whole=True), f"{host.whole_type} {name}"
        return Variable(name, tag, point), type_ + name if type_.endswith("*") else f"{type_} {name}"

    def pure_expression(self, step: Step, action: Action) -> range | None:
        """The `x` of an action `$$ = x;`, if `x` can take the place of the result: it has its type, and no effect."""
        c, tag, host = action.c, self.tag(step.result), self._context.host
        expression = c.assigned_expression(0)
        type_ = host.type_named(tag)
        if expression is None or len(c.statements) > 1 or c.comments or action.results(Asks.VALUE) != [0]:
            return None
        if type_ not in _ARITHMETIC_TYPES or host.moves_values or (type_ != "int" and len(action.references) == 1):
            return None
        for index in expression:
            if reference := action.references.get(index):
                slot = step.operand(reference)
                if reference.asks is not Asks.VALUE or slot is None or self.tag(slot) != tag:
                    return None
            elif c.texts[index] not in _PURE_OPERATORS and not re.fullmatch("[0-9]{1,9}", c.texts[index]):
                return None
        has_tag = any(each.tag for each in action.references.values())
        is_repeated = len(expression) > 1 and self._readers[step.result] > 1
        return None if has_tag or is_repeated or self.may_change(step.result) else expression

    def may_change(self, slot: Slot) -> bool:
        """Whether an action may assign to the value, under its own name or as that of a rule that passes it on."""
        slots = {slot}
        for step in self._schedule.body.steps:
            if step.passes_on in slots or (step.keeps_first and step.kept in slots):
                slots.add(step.result)
            action = self._context.actions[step.code] if step.code else None
            for index, reference in action.references.items() if action else ():
                is_meant = reference.asks is Asks.VALUE and not reference.is_result and step.operand(reference) in slots
                if action and is_meant and self._changes(action, index):
                    return True
        return False

    def _changes(self, action: Action, index: int) -> bool:
        # C++ can pass by reference.
        is_argument = action.c.at(index - 1) in ("(", ",") and action.c.at(index + 1) in (")", ",")
        return action.c.may_change(index) or (is_argument and self._context.host.language == "C++")
