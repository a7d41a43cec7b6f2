"""Finds an input for each of two choices, or one for both, within a budget for each conflict and for all."""

from itertools import islice
from typing import NamedTuple

from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.predecessors import Predecessors
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.explain.context import Context
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.lanes import Lanes, Side
from grammar_lang.explain.unifying import unify
from grammar_lang.view import View

_NONE_FOUND = "No sentence with two trees was found."
_MOST_PREFIXES = 3
_MOST_SHIFTED_ITEMS = 4


class Effort(NamedTuple):
    """In steps of the search for a sentence with two trees."""

    each: int
    total: int


class Choice(NamedTuple):
    label: str
    side: Side


class Examples:
    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._steps_left = effort.total
        self._lanes: dict[View, Lanes] = {}

    def lanes_of(self, view: View) -> Lanes:
        if view not in self._lanes:
            self._lanes[view] = Lanes(view.analysis.automaton, Predecessors(view.analysis.automaton))
        return self._lanes[view]

    def search(
        self, result: Explanation, states: list[StateId], choices: list[Choice], may_be_ambiguous: bool, share: int = 1
    ) -> None:
        analysis, sides = result.view.analysis, [choice.side for choice in choices]
        prefixes = self.lanes_of(result.view).prefixes(states, sides, result.terminal)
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

    def search_pairs(
        self, result: Explanation, states: list[StateId], pairs: list[list[Choice]], may_be_ambiguous: bool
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
            self.search(trial, having, choices, may_be_ambiguous, share=min(len(pairs), _MOST_SHIFTED_ITEMS))
            if trial.ambiguous:
                result.examples, result.ambiguous, result.remarks = trial.examples, True, []
                return
            result.examples = result.examples or trial.examples
            result.remarks += [each for each in trial.remarks if each not in result.remarks]
        if len(result.remarks) > 1 and _NONE_FOUND in result.remarks:
            result.remarks.remove(_NONE_FOUND)

    def apart(self, result: Explanation, choices: list[Choice], states: list[StateId]) -> None:
        """For a conflict that no input reaches: each choice where it is right, here or elsewhere."""
        lanes = self.lanes_of(result.view)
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
