"""Chooses what to search for, conflict by conflict, within a budget for each and for all."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.explain import remedies
from grammar_lang.explain.context import Context
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.lanes import Lanes, Side
from grammar_lang.explain.operator_cells import meeting
from grammar_lang.explain.unifying import unify
from grammar_lang.findings import Code, Finding, Subject
from grammar_lang.grammar import END, ProductionId, Symbol, in_display_order
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code

LL_CODES = (Code.LL1_CONFLICT, Code.LEFT_RECURSION, Code.DUPLICATE_ALTERNATIVE)
LR_CODES = (Code.SHIFT_REDUCE, Code.REDUCE_REDUCE)
OPERATOR_CODES = (Code.MISSING_PRECEDENCE, Code.PRECEDENCE_CONFLICT, Code.UNARY_BINARY_OPERATOR)
_NONE_FOUND = "No sentence with two trees was found."
_MOST_PREFIXES = 3
_MOST_SHIFTED_ITEMS = 4


class Effort(NamedTuple):
    """In steps of the search for a sentence with two trees."""

    each: int
    total: int


QUICK = Effort(4_000, 60_000)
THOROUGH = Effort(60_000, 1_500_000)


class _Choice(NamedTuple):
    label: str
    side: Side


def explainable(study: Study, findings: Sequence[Finding]) -> list[Finding]:
    """While a rule is broken there are no whole sentences to show, but an LR conflict still has its cause."""
    codes = LR_CODES if study.document.has_broken_rule else LL_CODES + LR_CODES + OPERATOR_CODES
    return [each for each in findings if each.subject and each.stands_for == 1 and each.code in codes]


class Explainer:
    def __init__(self, study: Study, effort: Effort = QUICK) -> None:
        self._study = study
        self._effort = effort
        self._steps_left = effort.total
        self._lanes: dict[View, Lanes] = {}

    def explain(self, finding: Finding, terminal: Symbol | None = None) -> Explanation:
        """On the given terminal of an LR conflict, or else on the most telling one."""
        subject = finding.subject or Subject("ll1")
        view = self._study.view(subject.method)
        terminals = subject.terminals if terminal is None else (terminal,)
        result = Explanation(finding, view, terminals[0] if terminals else END)
        if self._study.document.has_broken_rule:
            return result  # there are no whole sentences to show
        try:
            if finding.code in LL_CODES:
                self._ll(result, subject)
            elif finding.code in LR_CODES:
                self._lr(result, subject, terminals)
            else:
                self._operator(result, subject)
        except LimitExceeded as limit:
            lacking = "better example" if result.examples else "example"
            result.remarks.append(f"{limit}, so there is no {lacking}.")
        return result

    def _lanes_of(self, view: View) -> Lanes:
        if view not in self._lanes:
            self._lanes[view] = Lanes(view.analysis.automaton)
        return self._lanes[view]

    def _ll(self, result: Explanation, subject: Subject) -> None:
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
        states = self._lanes_of(view).states_with(choices[0].side.item)
        self._search(result, states, choices, may_be_ambiguous=not result.remarks)

    def _lr(self, result: Explanation, subject: Subject, terminals: Sequence[Symbol]) -> None:
        view = result.view
        for terminal in terminals:
            if states := _contested_states(view, subject.productions, terminal):
                result.terminal = terminal
                break
        if not states:
            apparent = _contested_states(view, subject.productions, result.terminal, real=False)
            pairs = _lr_choices(view, subject.productions, apparent, result.terminal)
            result.remarks.append(remedies.artefact(view, subject, result.terminal))
            self._apart(result, pairs[0], apparent)
            return
        pairs = _lr_choices(view, subject.productions, states, result.terminal)
        item_pairs = [[choice.side.item for choice in pair] for pair in pairs]
        result.remarks += remedies.for_lr(view, item_pairs, result.terminal)
        self._search_pairs(result, states, pairs, may_be_ambiguous=not result.remarks)
        if not result.examples:
            result.remarks[:] = [remedies.artefact_of_merging(view, result.terminal)]
            self._apart(result, pairs[0], states)

    def _search_pairs(
        self, result: Explanation, states: list[StateId], pairs: list[list[_Choice]], may_be_ambiguous: bool
    ) -> None:
        """Keeps the first examples found, unless a later pair of choices proves an ambiguity."""
        automaton = result.view.analysis.automaton
        for choices in pairs[:_MOST_SHIFTED_ITEMS]:
            trial = Explanation(result.finding, result.view, result.terminal)
            other = choices[1].side
            having = [
                each
                for each in states
                if other.from_context or other.item in items_before(automaton, each, result.terminal)
            ]
            self._search(trial, having, choices, may_be_ambiguous, share=min(len(pairs), _MOST_SHIFTED_ITEMS))
            if trial.ambiguous:
                result.examples, result.ambiguous, result.remarks = trial.examples, True, []
                return
            result.examples = result.examples or trial.examples
            result.remarks += [each for each in trial.remarks if each not in result.remarks]
        if len(result.remarks) > 1 and _NONE_FOUND in result.remarks:
            result.remarks.remove(_NONE_FOUND)

    def _search(
        self, result: Explanation, states: list[StateId], choices: list[_Choice], may_be_ambiguous: bool, share: int = 1
    ) -> None:
        analysis, sides = result.view.analysis, [choice.side for choice in choices]
        prefixes = self._lanes_of(result.view).prefixes(states, sides, result.terminal)
        ran_out = False
        for number, prefix in enumerate(islice(prefixes, _MOST_PREFIXES)):
            context = Context(analysis, prefix)
            if number == 0:
                for label, (item, from_context) in choices:
                    result.add(label, context.derivation(item, result.terminal, from_context))
            if not may_be_ambiguous:
                return
            # The first prefix gets half of the steps, the second a quarter, and so on.
            steps = min(self._steps_left, self._effort.each // share // 2 ** (number + 1))
            budget = Budget(steps, "")
            try:
                found = unify(context, sides, result.terminal, budget)
            except LimitExceeded:
                found, ran_out = None, True
            self._steps_left -= steps - max(0, budget.left)
            if found:
                result.examples.clear()
                result.ambiguous = True
                for choice, whole, part in zip(choices, found.wholes, found.parts, strict=True):
                    result.add(choice.label, whole, part if part is not whole else None)
                return
            if not self._steps_left:
                break
        if ran_out:
            result.remarks.append("The search for one sentence with two trees ran out of budget; there may be one.")
        elif may_be_ambiguous and result.examples:
            result.remarks.append(_NONE_FOUND)

    def _apart(self, result: Explanation, choices: list[_Choice], states: list[StateId]) -> None:
        """For a conflict that no input reaches: each choice where it is right, here or elsewhere."""
        lanes = self._lanes_of(result.view)
        for label, side in choices:
            everywhere = lanes.states_with(side.item)
            attempts = [
                ([each for each in states if each in everywhere], side),
                (everywhere, side),
                (everywhere, side._replace(from_context=False)),
            ]
            for where, tried in attempts:
                prefix = next(lanes.prefixes(where, [tried], result.terminal), None)
                if prefix is not None:
                    lookahead = result.terminal if tried == side else None
                    context = Context(result.view.analysis, prefix)
                    result.add(label, context.derivation(side.item, lookahead, tried.from_context))
                    break

    def _operator(self, result: Explanation, subject: Subject) -> None:
        view = result.view
        matrix = view.analysis.operator.matrix
        if matrix is None or subject.cell is None:
            return
        left, right = subject.cell
        terminal = matrix.written(right)
        # Where an LR parser is torn too, its examples share their beginning, and may be one sentence.
        meetings = [
            (production, terminal)
            for production, body in matrix.bodies.items()
            if right == terminal and next(filter(matrix.is_terminal, reversed(body)), None) == left
        ]
        if result.finding.code is Code.UNARY_BINARY_OPERATOR:
            # The cell may be contested for another reason too; the example should show the prefix use.
            meetings.insert(0, (subject.productions[0], subject.terminals[0]))
        for production, lookahead in meetings:
            if states := _contested_states(view, [production], lookahead):
                result.terminal = lookahead
                choices = _lr_choices(view, [production], states, lookahead)
                self._search_pairs(result, states, choices, may_be_ambiguous=True)
                if result.examples:
                    return
        result.terminal = terminal
        for relation in "<=>":
            if next(matrix.causes(left, relation, right), None) and len(result.examples) < 2:
                label = f"with {code(matrix.in_words(left, relation, right))}"
                result.add(label, meeting(view.analysis, matrix, left, relation, right))
        result.remarks.append("An LR parser tells these apart; this one sees only the two terminals.")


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


def _ll_choice(view: View, production: ProductionId, terminal: Symbol) -> _Choice:
    can_begin = view.analysis.sets.first_of(view.grammar.productions[production].body) >> terminal & 1
    item = view.analysis.automaton.items.initial[production]
    return _Choice(f"by {view.describe(production)}", Side(item, from_context=not can_begin))


def _contested_states(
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


def _lr_choices(
    view: View, productions: Sequence[ProductionId], states: list[StateId], terminal: Symbol
) -> list[list[_Choice]]:
    """The reduction, paired with each of its rivals."""
    automaton = view.analysis.automaton
    items = automaton.items
    reductions = [
        _Choice(f"reducing {view.describe(each)}", Side(items.completed(each), from_context=True))
        for each in productions
    ]
    if len(reductions) > 1:
        return [reductions]
    shifted = dict.fromkeys(item for state in states for item in items_before(automaton, state, terminal))
    pairs = []
    for item in shifted:
        label = "accepting" if items.accepts([item]) else f"shifting {view.name(terminal)}"
        pairs.append([reductions[0], _Choice(label, Side(item, from_context=False))])
    return pairs
