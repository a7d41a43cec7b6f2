"""Chooses the states, the items and the token that show an LR conflict."""

from collections.abc import Sequence

from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.checks.classes.lr_advice import is_beyond_textbook
from grammar_lang.explain import remedies
from grammar_lang.explain.examples import Choice, Examples
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.lanes import Side
from grammar_lang.findings import Subject
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.view import View


def explain_lr(examples: Examples, result: Explanation, subject: Subject, terminals: Sequence[Symbol]) -> None:
    view = result.view
    for terminal in terminals:
        if states := contested_states(view, subject.productions, terminal):
            result.terminal = terminal
            break
    if not states:
        apparent = contested_states(view, subject.productions, result.terminal, real=False)
        pairs = lr_choices(view, subject.productions, apparent, result.terminal)
        result.remarks.append(remedies.artefact(view, subject, result.terminal))
        examples.apart(result, pairs[0], apparent)
        return
    pairs = lr_choices(view, subject.productions, states, result.terminal)
    item_pairs = [[choice.side.item for choice in pair] for pair in pairs]
    result.remarks += remedies.for_lr(view, item_pairs, result.terminal)
    examples.search_pairs(result, states, pairs, may_be_ambiguous=not result.remarks)
    if not result.examples:
        if is_beyond_textbook(view, subject.productions, dict.fromkeys(states, 1 << result.terminal)):
            result.remarks[:] = [f"On {view.name(result.terminal)}, no input needs both choices at one point."]
        else:
            result.remarks[:] = [remedies.artefact_of_merging(view, result.terminal)]
        examples.apart(result, pairs[0], states)


def contested_states(
    view: View, productions: Sequence[ProductionId], terminal: Symbol, real: bool = True
) -> list[StateId]:
    """The LR(0) states with both choices. If `real`, those where LALR(1) lookaheads collide before precedence."""
    automaton, lalr1 = view.analysis.automaton, view.analysis.lalr1
    states = [state for state, reductions in enumerate(automaton.reductions) if productions[0] in reductions]
    if len(productions) > 1:
        states = [state for state in states if productions[1] in automaton.reductions[state]]
    else:
        states = [state for state in states if automaton.shifts[state] >> terminal & 1]
    if real:
        for production in productions:
            states = [state for state in states if lalr1.lookahead(state, production) >> terminal & 1]
    return [state for state in states if state not in lalr1.unreachable] or states


def lr_choices(
    view: View, productions: Sequence[ProductionId], states: list[StateId], terminal: Symbol
) -> list[list[Choice]]:
    """The reduction, paired with each of its rivals."""
    automaton = view.analysis.automaton
    items = automaton.items
    reductions = [
        Choice(f"reducing {view.describe(each)}", Side(items.completed(each), from_context=True))
        for each in productions
    ]
    if len(reductions) > 1:
        return [reductions]
    shifted = dict.fromkeys(item for state in states for item in items_before(automaton, state, terminal))
    pairs = []
    for item in shifted:
        label = "accepting" if items.accepts([item]) else f"shifting {view.name(terminal)}"
        pairs.append([reductions[0], Choice(label, Side(item, from_context=False))])
    return pairs
