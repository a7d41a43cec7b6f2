"""Moving words out of an alternative into a new rule: the reverse of `substitution`."""

from collections.abc import Sequence
from dataclasses import replace

from grammar_lang.editing.actions import current_usage, refusal
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option, Word
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.semantics import RESULT, Asks, Slot, Step, needs


def _passing_on(words: Sequence[Word], index: int) -> Step:
    return Option(tuple(words)).all_steps[0]._replace(kept_index=index)


def _folded(option: Option, inside: range, word: Word, symbol: Symbol | None) -> Option:
    """With the word in the place of these. It has the value of the one of them that is used, which is `symbol`."""
    slots = {option.words[index].slot for index in inside}
    steps = []
    for step in (each for each in option.steps if each.result not in slots):
        pairs = zip(step.operands, step.symbols, strict=True)
        operands = [(word.slot, symbol) if slot in slots else (slot, written) for slot, written in pairs]
        if step.result == RESULT and not inside:
            operands.append((word.slot, symbol))
        steps.append(
            step._replace(operands=tuple(each for each, _ in operands), symbols=tuple(each for _, each in operands))
        )
    words = (*option.words[: inside.start], word, *option.words[inside.stop :])
    return replace(option, words=words, steps=tuple(steps))


def _located(steps: Sequence[Step]) -> dict[Slot | None, Step]:
    """The symbols whose location an action asks for, each with that action."""
    references = ((step, each) for step in steps if step.code for each in step.code.references)
    return {step.operand(each): step for step, each in references if each.asks is Asks.LOCATION and not each.is_result}


def extracted(draft: Draft, head: Symbol, option: Option, inside: range, suffix: str) -> Option:
    """The written option, with a new rule for these of its words. That rule hands on the value that is used."""
    words = option.words[inside.start : inside.stop]
    if not option.steps:
        part = draft.add_rule(head, [Option(words)], suffix)
        draft.type_models[part] = words[0].symbol or head
        return _folded(option, inside, draft.word(part), None)
    if len(words) == len(option.words):
        part = draft.add_rule(head, [Option(words, steps=option.steps)], suffix)
        return replace(option, words=(draft.word(part),), steps=())
    slots = [word.slot for word in words]
    moved = [step for step in option.steps if step.result in slots]
    staying = [step for step in option.steps if step.result not in slots]
    needed = needs(staying, head in current_usage(draft).values, False).values
    used = [index for index, slot in enumerate(slots) if slot in needed]
    if len(used) > 1 or any(words[index].is_action for index in used):
        reader = next((step for step in reversed(staying) if step.code), staying[-1])
        raise refusal(draft, reader, "uses more values of the selection than the one that a new rule could hand on")
    for slot, reader in _located(staying).items():
        if slot in slots and len(slots) > 1:
            raise refusal(
                draft, reader, "uses the location of a symbol in the selection, which would no longer have one"
            )
    index = used[0] if used else 0
    part = draft.add_rule(head, [Option(words, steps=(*moved, _passing_on(words, index)))], suffix)
    draft.type_models[part] = words[index].symbol or head
    use = replace(draft.word(part), label=words[index].label if used else "")
    return _folded(option, inside, use, words[index].symbol)


def factored(draft: Draft, head: Symbol, group: Sequence[Option], length: int, tail: Word) -> tuple[Option, bool]:
    """The one option that stands for the group, and whether it runs their actions. If not, the tail must."""
    first = group[0]
    words = (*first.words[:length], tail)
    if not draft.has_actions:
        return Option(words, place=first.place), True
    if head in current_usage(draft).locations:
        for step in (step for option in group for step in option.steps if step.is_inlined):
            if not step.operands or (step.code and step.code.speaks_of_result(Asks.LOCATION)):
                raise refusal(draft, step, "decides a location that would be lost")
    if all(option.code == first.code and not _depends_on_rest(option, length) for option in group):
        shared = _folded(first, range(length, len(first.words)), tail, None)
        return Option(words, place=first.place, steps=shared.steps), True
    if all(_keeps_first_value(option) for option in group):
        return Option(words, place=first.place), False
    return Option(words, place=first.place, steps=(_passing_on(words, length),)), False


def _depends_on_rest(option: Option, length: int) -> bool:
    rest = {word.slot for word in option.words[length:]}
    inner = {step.result for step in option.steps}
    is_located = not (rest | inner).isdisjoint(_located(option.steps)) or any(
        step.is_inlined and step.code and step.code.speaks_of_result(Asks.LOCATION) for step in option.steps
    )
    return is_located or not rest.isdisjoint(needs(option.steps, True, False).values | inner)


def _keeps_first_value(option: Option) -> bool:
    steps = {step.result: step for step in option.all_steps}
    slot = RESULT
    while step := steps.get(slot):
        if not step.keeps_first or (step.code and step.code.speaks_of_result(Asks.VALUE)):
            return False
        slot = step.kept
    return slot == option.words[0].slot
