"""Carries the actions of a draft: writes them for their new places, or says why they cannot go there."""

from collections import ChainMap, Counter
from collections.abc import Iterable, Iterator

from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.option import Option
from grammar_lang.editing.usage import Shape, Usage
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.syntax.semantics import Asks, Body, Part, Step, Uncarried, Written
from grammar_lang.syntax.tree import Rule
from grammar_lang.wording import code


def check_actions(draft: Draft, since: Draft | None = None) -> None:
    """Raises Refused unless the changed options compute what they did. Notes what runs later.

    Those that an earlier copy of the draft had are taken as checked.
    """
    if not draft.has_actions:
        return
    carrier = Carrier(draft)
    for head, option in draft.new_options(since):
        _check_stack(draft, head, option)
        for step in carrier.written(head, option).late:
            _note_delay(draft, step)
    _check_copies(draft)
    _check_types(draft)


def refusal(draft: Draft, step: Step, reason: str) -> Refused:
    rule = "a new rule" if step.head is None else draft.name(step.head)
    subject = f"The default action of {rule}, whose value is used,"
    if step.pinned_by:
        subject = f"An alternative of {rule}"
    elif step.code:
        subject = f"The action of {rule} on line {draft.document.lines.locate(step.code.token.start)[0] + 1}"
    elif "location" in reason:
        subject = f"The default action of {rule}"
    return Refused(f"{subject} {reason}. Change that first, or rewrite the rule by hand.")


def _note_delay(draft: Draft, step: Step) -> None:
    kind = "a mid-rule action" if step.is_mid_rule else "an action"
    remark = f"runs {kind} of {draft.names[step.head or 0]} later: only after the symbols that follow it are read"
    if remark not in draft.remarks:
        draft.remarks.append(remark)


def shape_of(option: Option) -> Shape:
    return Shape({word.slot: word.symbol for word in option.words}, option.all_steps)


def _passed_symbol(option: Option) -> Symbol | None:
    """That whose value the option passes on."""
    slot = option.all_steps[-1].passes_on
    return next((word.symbol for word in option.words if word.slot == slot), None)


def current_usage(draft: Draft) -> Usage:
    """What was read as the file was written, and what is read in the draft."""
    if not draft.changed or not draft.has_actions:
        return draft.source.usage
    usage = draft.source.usage.copy()
    changed = {head: list(map(shape_of, options)) for head, options in draft.changed.items()}
    usage.spread(ChainMap(changed, draft.source.shapes), changed)
    return usage


class Carrier:
    """For a draft that no longer changes."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    @once
    def _usage(self) -> Usage:
        return current_usage(self._draft)

    @once
    def typed(self) -> dict[Symbol, Symbol]:
        """The new rules that are declared like a written symbol, each with it. One without a value needs no type."""
        draft, semantics = self._draft, self._draft.semantics
        if semantics is None or not draft.models:
            return {}
        wanted = [head for head in draft.models if head in self._usage.values or self._sets_value(head)]
        wanted += (head for head in draft.changed if head not in draft.models)
        seen = set(wanted)
        for head in wanted:
            # The default action of a typed rule needs a first symbol of that type.
            if semantics.type_of(draft.typed_like(head)):
                firsts = (_passed_symbol(each) for each in draft.changed[head])
                new = [each for each in dict.fromkeys(firsts) if each in draft.models and each not in seen]
                seen.update(new)
                wanted += new
        return {head: draft.typed_like(head) for head in draft.models if head in seen and draft.changed[head]}

    def _sets_value(self, head: Symbol) -> bool:
        steps = (step for option in self._draft.changed[head] for step in option.steps if not step.is_mid_rule)
        return any(step.code and step.code.speaks_of_result(Asks.VALUE) for step in steps)

    def _declared_like(self, symbol: Symbol | None) -> Symbol | None:
        return self.typed.get(symbol) if symbol in self._draft.models else symbol

    def written(self, head: Symbol, option: Option, rule: Rule | None = None) -> Written:
        """`rule` is the one whose head is written before it."""
        draft, semantics = self._draft, self._draft.semantics
        if semantics is None or not draft.has_actions:
            texts = [f"{word.text}[{word.label}]" if word.label else word.text for word in option.words]
            return Written(texts, "", [])
        steps = [step._replace(symbols=tuple(map(self._declared_like, step.symbols))) for step in option.all_steps]
        own = {step.result for step in steps}
        if any(word.is_action and word.slot not in own for word in option.words):
            raise Refused(f"A mid-rule action would leave its alternative for {draft.name(head)}. Move it by hand.")
        parts = [
            Part(
                word.slot,
                self._declared_like(word.symbol),
                word.text,
                word.label,
                word.is_action,
                word.symbol is not None and draft.nonterminal(word) is None,
            )
            for word in option.words
        ]
        name = semantics.head_name(rule, draft.names[head]) if rule else draft.names[head]
        usage = self._usage
        body = Body(self._declared_like(head), name, parts, steps, head in usage.values, head in usage.locations)
        try:
            return semantics.written(body)
        except Uncarried as uncarried:
            raise refusal(draft, uncarried.step, str(uncarried)) from None


def _check_stack(draft: Draft, head: Symbol, option: Option) -> None:
    """A rule that reaches below its own symbols must find there what it did."""
    depths = draft.source.usage.depths
    if not depths:
        return
    slots = tuple(word.slot for word in option.words)
    for index, word in enumerate(option.words):
        symbol = word.symbol and draft.models.get(word.symbol, word.symbol)
        if symbol not in depths:
            continue
        depth = depths[symbol]
        owner = next((each for each in option.steps if word.slot in each.operands and not each.is_mid_rule), None)
        if owner:
            before = owner.operands[: owner.operands.index(word.slot)]
            is_covered = depth <= len(before) or (owner.head == head and not owner.is_inlined)
            if is_covered and before[-depth:] == slots[:index][-depth:]:
                continue
        raise Refused(
            f"An action in or under {draft.name(symbol)} reaches below its own symbols, as {code('$0')} does, and the "
            f"symbols before it in {draft.name(head)} would change. Pass that value in another way first."
        )


def _check_types(draft: Draft) -> None:
    gone = set(filter(draft.is_deleted, draft.changed))
    lost = draft.semantics.types_lost_with(gone) if draft.semantics and gone else ()
    sound = (head for head in draft.heads if head not in draft.study.main.grammar.unfinished) if lost else ()
    for step in _coded_steps(option for head in sound for option in draft[head]):
        for reference in step.code.references if step.code else ():
            if reference.tag in lost:
                raise refusal(
                    draft, step, f"uses {code(f'<{reference.tag}>')}, a type that no symbol would have any more"
                )


def _coded_steps(options: Iterable[Option]) -> Iterator[Step]:
    return (step for option in options for step in option.steps if step.code)


def _check_copies(draft: Draft) -> None:
    """No action is lost, and none that must be one of a kind is copied."""
    steps = list(_coded_steps(option for options in draft.changed.values() for option in options))
    shapes = {step.code.shape for step in steps if step.code}
    for head, options in draft.changed.items():
        if options and head not in draft.models:
            for step in _coded_steps(each for each in draft.written(head) if each.place not in draft.dropped):
                if step.code and step.has_effect and step.code.shape not in shapes:
                    raise refusal(draft, step, "would be lost")
    copies = Counter(step.code for step in steps)
    for step in steps:
        if step.code and step.code.unique_part and (copies[step.code] > 1 or step.head not in draft.changed):
            raise refusal(draft, step, f"has {step.code.unique_part}, and would be written more than once")
