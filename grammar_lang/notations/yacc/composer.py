"""Writes the steps of an alternative as actions, with each reference spelled for the place where it now stands."""

import re
from collections import Counter
from itertools import count, groupby

from grammar_lang.notations.yacc import hazards
from grammar_lang.notations.yacc.block import block, scoped, space_before, statements_of
from grammar_lang.notations.yacc.context import Action, Context, Schedule
from grammar_lang.notations.yacc.locations import Locations
from grammar_lang.notations.yacc.references import spelled
from grammar_lang.notations.yacc.values import Values, Variable
from grammar_lang.syntax.semantics import RESULT, Asks, Body, Slot, Step, Uncarried, Written


def _labels(body: Body) -> list[str]:
    """A label that another word or the head answers to as well gets a number."""
    taken = {body.head_name, *(part.text for part in body.parts if not part.label)}
    wanted = {part.label for part in body.parts}
    labels = []
    for part in body.parts:
        label = part.label
        if label and label in taken:
            stem = f"{label}_" if label[-1].isdigit() else label
            label = next(each for number in count(2) if (each := f"{stem}{number}") not in taken | wanted)
        taken.add(label)
        labels.append(label)
    return labels


class Composer:
    def __init__(self, context: Context, body: Body) -> None:
        self._context = context
        self._body = body
        self._schedule = schedule = Schedule(body)
        hazards.check(context, schedule)
        self._labels = _labels(body)
        self._names = [label or part.text for label, part in zip(self._labels, body.parts, strict=True)]
        self._locals: set[str] = set()
        self._values = Values(context, schedule, self._name_of)
        self._locations = Locations(context, schedule, self._new_local)
        self._targets: dict[Slot, Variable] = {}  # of the steps that set the `$$` of their action themselves
        self._pieces: list[str] = []
        self._verbatim: dict[str, str] = {}  # each piece that is one whole action, with its braces
        self._late: list[Step] = []
        self._is_unset = False  # whether nothing gives the result a value

    def _new_local(self, wanted: str) -> str:
        name = next(each for each in self._context.host.free_names(wanted) if each not in self._locals)
        self._locals.add(name)
        return name

    def _name_of(self, position: int, written: str) -> str:
        """A reference by name stays one, if the word has a name that is its alone."""
        name = self._names[position - 1]
        is_clear = Counter([*self._names, self._body.head_name])[name] == 1
        return name if written and is_clear and (self._labels[position - 1] or name == written) else str(position)

    def written(self) -> Written:
        schedule, action = self._schedule, ""
        words = [part.text for part in self._body.parts]
        for point, group in groupby(self._body.steps, lambda step: schedule.point[step.result]):
            steps = list(group)
            text = self._action(steps)
            if point == schedule.end:
                action = text
            else:
                tag = self._values.cell_tag(steps[-1].result)
                words[point - 1] = f"<{tag}>{text}" if tag else text
        self._check_destructors()
        words = [f"{word}[{label}]" if label else word for word, label in zip(words, self._labels, strict=True)]
        return Written(words, action, self._late)

    def _action(self, steps: list[Step]) -> str:
        """Of the steps that run at one point. The last is that whose result stays on the stack."""
        context, last = self._context, steps[-1]
        self._pieces, self._verbatim, self._is_unset = [], {}, False
        self._hand_down_result(steps)
        for step in steps:
            self._pieces += self._locations.opening(step)
            self._run(step, context.actions[step.code] if step.code else None)
        pieces, model = self._pieces, next((step.code.token for step in reversed(steps) if step.code), None)
        if last.result != RESULT:
            self._values.held.pop(last.result, None)
        elif self._is_default(pieces):
            return ""
        if (len(pieces) > 1 or self._locals) and not context.host.is_c_family:
            reason = f"would have to be joined with other code, which gram cannot write in {context.host.language}"
            raise Uncarried(next((step for step in steps if step.code), last), reason)
        text = self._verbatim.get(pieces[0]) if len(pieces) == 1 else None
        text = text or block(context.document, pieces, model)
        return space_before(context.document, model) + text if last.result == RESULT else text

    def _is_default(self, pieces: list[str]) -> bool:
        """Whether the final action can be left out. After a mid-rule one it cannot, or that would be the final one."""
        parts, tag = self._body.parts, self._values.tag(RESULT)
        if parts and parts[-1].is_mid_rule:
            return False
        if not (parts and tag and self._context.host.is_variant):
            return not pieces
        # With variants, any action turns the default one off.
        if pieces:
            return pieces == ["$$ = $1;"] and not self._verbatim
        return self._values.cell_tag(parts[0].slot) == tag and not self._is_unset

    def _hand_down_result(self, steps: list[Step]) -> None:
        """Where a step only passes a value on, the step that computes it can set `$$` at once."""
        values, step = self._values, steps[-1]
        tag = values.tag(RESULT) if step.result == RESULT else values.cell_tag(step.result)
        target = Variable("$$", tag, self._schedule.point[step.result])
        self._targets = {step.result: target}
        sets_result = step.result == RESULT and step.code and step.code.speaks_of_result(Asks.VALUE)
        if sets_result and self._context.types.of(step.head) != tag:
            raise Uncarried(step, "sets a value that would have another type")
        together = {each.result: each for each in steps}
        while (inner := step.passes_on) in together and values.tag(inner) == values.tag(step.result):
            step = together[inner]
            self._targets[inner] = target

    def _run(self, step: Step, action: Action | None) -> None:
        values, slot, target = self._values, step.result, self._targets.get(step.result)
        is_last = slot == RESULT or slot in self._schedule.position
        if action is None or (step.passes_on is not None and not self._is_kept_as_written(step)):
            self._pass_on(step, step.passes_on, target)
            return
        if not target and (expression := values.pure_expression(step, action)):
            text = self._rewritten(step, action, None, expression)
            values.held[slot] = Variable(text, values.tag(slot), self._schedule.point[slot], False, len(expression) > 1)
            return
        sets_result, declaration = bool(action.results(Asks.VALUE)), ""
        keeps_first = step.keeps_first and slot in self._schedule.needs.values
        if not target and (sets_result or (keeps_first and values.may_change(step.kept))):
            target, declaration = values.local(step, self._new_local(f"{self._context.name(step)}_value"))
        self._is_unset |= target is not None and not sets_result
        if target is None:
            self._pass_on(step, step.kept if step.keeps_first else None, None)
        else:
            declaration = self._prepare(step, action, target, declaration, keeps_first)
            values.held[slot] = target
        self._add_code(step, action, target, declaration, is_last)
        if target and target.text != "$$" and not values.is_read(slot):
            self._pieces.append(f"(void) {target.text};")
        if step.has_effect and action.c.texts and self._schedule.is_late(step):
            self._late.append(step)

    def _is_kept_as_written(self, step: Step) -> bool:
        """Of a `$$ = $n;`."""
        return step.result in self._targets and step.passes_on not in self._targets

    def _pass_on(self, step: Step, source: Slot | None, target: Variable | None) -> None:
        values, slot = self._values, step.result
        if source is None:
            if target:
                values.held[slot], self._is_unset = target, True
            elif values.is_read(slot):
                # Nothing sets the value. With variants it is zero, and that will do for the others.
                values.held[slot], declaration = values.local(
                    step, self._new_local(f"{self._context.name(step)}_value")
                )
                self._pieces.append(declaration + self._zero)
            return
        values.held[slot] = values.source(source)
        if target is None or source in self._targets:
            return
        is_typed_alike = bool(values.tag(slot)) and values.tag(slot) == values.tag(source)
        is_needed = slot in self._schedule.needs.values
        # Bison warns of a typed rule whose first symbol has another type, even if nothing reads it.
        if is_needed or (is_typed_alike and values.source(source) in self._schedule.position):
            self._copy(step, source, target)
        values.held[slot] = target

    @property
    def _zero(self) -> str:
        return "{};" if self._context.host.language == "C++" else " = {0};"

    def _copy(self, step: Step, source: Slot, target: Variable, declaration: str = "") -> None:
        values, schedule = self._values, self._schedule
        held = values.source(source)
        is_first = not isinstance(held, Variable) and schedule.position.get(held) == 1
        # The parser sets `$$` to `$1` by itself.
        if not self._context.host.is_variant and is_first and target.text == "$$" and target.point == schedule.end:
            values.read(step, source)  # refuses if the type has changed
            return
        tag = values.tag(step.result) or values.tag(source)
        if not tag and self._context.types.typings:
            tag = held.tag if isinstance(held, Variable) else values.tag(held)
            if not tag:
                raise Uncarried(step, "passes on a value that has no declared type")
        value = values.read(step, source, tag if tag != values.tag(source) else "")
        self._pieces.append(f"{declaration or values.spelled(step, target, tag)} = {value};")

    def _prepare(self, step: Step, action: Action, target: Variable, declaration: str, keeps_first: bool) -> str:
        """Gives the result the value that it began with. Returns a declaration that the action's code can complete."""
        if declaration and target.is_whole and self._context.types.typings:
            self._pieces.append(declaration + ";")
            declaration = ""
        results = action.results(Asks.VALUE)
        if keeps_first:
            self._copy(step, step.kept, target, declaration)
        elif declaration and action.c.assigns_on_every_path(results):
            if results[0] == 0 and not action.c.may_declare and re.match(r"\{\s*\$", action.c.text):
                return declaration
            self._pieces.append(declaration + ";")
        elif declaration:
            self._pieces.append(declaration + self._zero)
        return ""

    def _add_code(self, step: Step, action: Action, target: Variable | None, declaration: str, is_last: bool) -> None:
        text = self._rewritten(step, action, target)
        piece = statements_of(text)
        if declaration and target:
            piece = declaration + piece.removeprefix(target.text)
        elif action.c.breaks_out and not is_last:
            piece = f"do {scoped(piece)} while (0);"
        elif action.c.may_declare and not is_last:
            piece = scoped(piece)
        if not declaration:
            self._verbatim[piece] = text
        if piece or (step.result == RESULT and not self._pieces):
            self._pieces.append(piece)

    def _rewritten(self, step: Step, action: Action, target: Variable | None, part: range | None = None) -> str:
        c = action.c
        position, end = (c.lexemes[part[0]].start, c.lexemes[part[-1]].end) if part else (0, len(c.text))
        pieces: list[str] = []
        for index in action.references:
            if part is None or index in part:
                pieces += c.text[position : c.lexemes[index].start], self._reference(step, action, index, target)
                position = c.lexemes[index].end
        return "".join(pieces) + c.text[position:end]

    def _reference(self, step: Step, action: Action, index: int, target: Variable | None) -> str:
        reference, values, written = action.references[index], self._values, action.c.texts[index]
        slot = step.operand(reference)
        if slot is None:
            return written
        is_own = slot == RESULT and reference.name == self._body.head_name and reference.name not in self._names
        if reference.is_result and (
            is_own or (step.is_mid_rule and not reference.name and reference.asks is Asks.VALUE)
        ):
            return written
        if reference.asks is Asks.LOCATION:
            place = self._locations.read(step, slot, self._pieces)
            text = place if isinstance(place, str) else spelled(Asks.LOCATION, "", self._name_of(place, reference.name))
        elif reference.is_result and target:
            text = values.spelled(step, target, reference.tag or values.tag(slot))
        else:
            text = values.read(step, slot, reference.tag, reference.name, reference.asks)
            source = values.source(slot)
            stands_alone = action.c.at(index - 1) == "=" and action.c.at(index + 1) == ";"
            if isinstance(source, Variable) and source.is_compound and not stands_alone:
                return f"({text})"
        if re.fullmatch(r"[$@].*?[A-Za-z_]\w*", text) and written.endswith("]") and text.endswith(reference.name):
            return f"{text.removesuffix(reference.name)}[{reference.name}]"
        return text

    def _check_destructors(self) -> None:
        """A value that waits on the stack must still be freed if a syntax error comes first."""
        types, schedule = self._context.types, self._schedule
        for step in self._body.steps[:-1]:
            destructor = None if step.is_mid_rule else types.destructor_of(step.head)
            if destructor is None:
                continue
            source = self._values.source(step.result)
            if step.result in schedule.position:
                has = types.destructor_of_type(self._values.cell_tag(step.result))
            elif not isinstance(source, Variable) and source in schedule.position and source not in schedule.step_of:
                has = types.destructor_of(self._body.parts[schedule.position[source] - 1].symbol)
            else:
                continue
            if has != destructor and schedule.reached(step) < len(self._body.parts):
                raise Uncarried(step, "gives a value that its `%destructor` would no longer free after a syntax error")
