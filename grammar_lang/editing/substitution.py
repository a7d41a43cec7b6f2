"""Putting the alternatives of a nonterminal in the place of its uses."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from grammar_lang.budget import checkpoint
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option, Word, Words
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.semantics import RESULT, Asks, Slot, Step, new_slot
from grammar_lang.syntax.tree import Rule


def substituted(draft: Draft, option: Option, position: int) -> list[Option]:
    """The option once for each alternative of the nonterminal at the position, with the actions of both."""
    checkpoint()
    before, (word, *after) = option.words[:position], option.words[position:]
    results = []
    symbol = draft.nonterminal(word) or 0
    for inner in draft[symbol]:
        if inner.place:
            draft.copied.add(inner.place)
        prec = option.prec
        if prec is None and not after:
            prec = inner.prec
        words, steps = (*before, *inner.words, *after), option.steps
        if draft.has_actions:
            words, steps = _composed(option, position, inner, draft.typed_like(symbol))
        results.append(replace(option, words=words, prec=prec, sources=option.sources + inner.sources, steps=steps))
    return results


def _composed(option: Option, position: int, inner: Option, head: Symbol) -> tuple[Words, tuple[Step, ...]]:
    word, outer = option.words[position], option.all_steps
    # The same rule may be inlined twice, and into itself.
    slots = {RESULT: word.slot}

    def renewed(slot: Slot) -> Slot:
        return slots.setdefault(slot, new_slot())

    own = [
        step._replace(
            head=head if step.head is None else step.head,
            operands=tuple(map(renewed, step.operands)),
            result=renewed(step.result),
            is_inlined=True,
        )
        for step in inner.all_steps
    ]
    words = [replace(each, slot=renewed(each.slot)) for each in inner.words]
    passed = next((index for index, each in enumerate(words) if each.slot == own[-1].passes_on), None)
    if passed is not None and word.label and not words[passed].label:
        words[passed] = replace(words[passed], label=word.label)
    index = _first_step_after(option, position)
    steps = (*outer[:index], *own, *outer[index:])
    return _with_kept_values([*option.words[:position], *words, *option.words[position + 1 :]], steps), steps


def _first_step_after(option: Option, position: int) -> int:
    """The index of the first step that ran after the word was reduced."""
    steps, slot = option.all_steps, option.words[position].slot
    owner = next((step for step in steps if slot in step.operands and not step.is_mid_rule), None)
    later = {word.slot for word in option.words[position + 1 :]}
    if owner is None:
        return next(index for index, step in enumerate(steps) if {RESULT, *later} & {step.result, *step.operands})
    later = {owner.result}
    pending = set(owner.operands[owner.operands.index(slot) + 1 :])
    for step in reversed(steps):
        if step.result in pending:
            later.add(step.result)
            pending.update(() if step.is_mid_rule else step.operands)
    return next(index for index, step in enumerate(steps) if step.result in later)


def _with_kept_values(words: list[Word], steps: Sequence[Step]) -> Words:
    """An action that must run by the next mid-rule one, and whose value is wanted after that, becomes one itself."""
    on_stack = {word.slot: word for word in words if word.is_action}
    waiting: dict[Slot, Step] = {}  # those since the last mid-rule action that compute a value, and are yet to be used
    for step in steps if on_stack else ():
        takes_computed = step.passes_on in waiting or (step.keeps_first and step.kept in waiting)
        for operand in () if step.is_mid_rule else step.operands:
            waiting.pop(operand, None)
        if following := on_stack.get(step.result):
            index = next(index for index, word in enumerate(words) if word is following)
            words[index:index] = [
                Word(("action", following.key, slot), "{…}", following.element, slot) for slot in waiting
            ]
            waiting.clear()
        elif takes_computed or (step.code and step.has_effect and step.code.speaks_of_result(Asks.VALUE)):
            waiting[step.result] = step
    return tuple(words)


def users_of(draft: Draft, symbol: Symbol) -> list[Symbol]:
    document = draft.document
    statements = (document.statement_at(token.start) for token in document.occurrences.get(symbol, ()))
    written = (document.head_of(rule) for rule in statements if isinstance(rule, Rule))
    candidates = sorted({*(head for head in written if head is not None), *draft.changed})
    return [head for head in candidates if symbol in draft.mentions(head)]


def first_substituted(draft: Draft, options: Iterable[Option], symbol: Symbol) -> list[Option]:
    """With the symbol substituted wherever it comes first."""
    results = []
    for option in options:
        results += substituted(draft, option, 0) if option.begins_with(symbol) else [option]
    return results
