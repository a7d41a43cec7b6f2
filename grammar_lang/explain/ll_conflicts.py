"""Chooses the two productions, and the token, that show an LL(1) conflict."""

from grammar_lang.explain import remedies
from grammar_lang.explain.examples import Choice, Examples
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.lanes import Side
from grammar_lang.findings import Code, Subject
from grammar_lang.grammar import ProductionId, Symbol, in_display_order
from grammar_lang.view import View


def explain_ll(examples: Examples, result: Explanation, subject: Subject) -> None:
    view = result.view
    pair = _colliding_pair(result, subject)
    if pair is None:
        return
    if not subject.terminals:
        result.terminal = _telling_terminal(view, *pair)
    choices = [_ll_choice(view, production, result.terminal) for production in pair]
    result.predictions = pair
    if result.finding.code is Code.LEFT_RECURSION:
        choices[0] = choices[0]._replace(label=f"{choices[0].label}, which recurs before it reads")
    rivals = subject.productions if subject.terminals else ()
    result.remarks += remedies.for_ll(view, rivals, subject.terminals)
    states = examples.lanes_of(view).states_with(choices[0].side.item)
    examples.search(result, states, choices, may_be_ambiguous=not result.remarks)


def _colliding_pair(result: Explanation, subject: Subject) -> tuple[ProductionId, ProductionId] | None:
    """Two productions of the finding that share a cell of the LL(1) table."""
    analysis, grammar = result.view.analysis, result.view.grammar
    predict = analysis.ll1.predict
    if subject.terminals:
        first, *others = (each for each in subject.productions if predict[each] >> result.terminal & 1)
        pairs = [(first, other) for other in others]
    elif result.finding.code is Code.LEFT_RECURSION:
        pairs = []
        for recursive in subject.productions:
            alternatives = analysis.sets.productions_of[grammar.productions[recursive].head]
            pairs += [(recursive, other) for other in alternatives if other != recursive]
        # The way out of the recursion makes the plainest contrast, unless two operators make the rule ambiguous.
        pairs.sort(key=lambda pair: _goes_round_again(result.view, pair[1]))
    else:
        pairs = [(subject.productions[0], other) for other in subject.productions[1:]]
    for one, other in pairs:
        if predict.get(one, 0) & predict.get(other, 0):
            return one, other
    return None


def _goes_round_again(view: View, production: ProductionId) -> bool:
    head, body, _ = view.grammar.productions[production]
    return production in view.analysis.left_recursion.productions and body[-1] != head


def _telling_terminal(view: View, one: ProductionId, other: ProductionId) -> Symbol:
    """One that predicts both: if possible, that which begins the shortest sentence of the first."""
    predict = view.analysis.ll1.predict
    shared = in_display_order(predict[one] & predict[other])
    shortest = view.analysis.shortest.sentence(view.grammar.productions[one].body)
    if shortest and shortest[0] in shared:
        return shortest[0]
    return shared[0]


def _ll_choice(view: View, production: ProductionId, terminal: Symbol) -> Choice:
    can_begin = view.analysis.sets.first_of(view.grammar.productions[production].body) >> terminal & 1
    item = view.analysis.automaton.items.initial[production]
    return Choice(f"by {view.describe(production)}", Side(item, from_context=not can_begin))
