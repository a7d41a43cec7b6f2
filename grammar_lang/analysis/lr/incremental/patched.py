"""The LR(0) automaton of an edited grammar, made from a copy of the earlier one. States keep their numbers."""

from itertools import chain

from grammar_lang.analysis.lr.automaton import MOST_STEPS, TOO_LARGE, Automaton, Cohort
from grammar_lang.analysis.lr.closures import Closure, Openings, StateId
from grammar_lang.analysis.lr.incremental.disturbance import disturbed
from grammar_lang.analysis.lr.incremental.numbering import StableItems
from grammar_lang.analysis.lr.items import AUGMENTED
from grammar_lang.budget import Budget, checkpoint
from grammar_lang.grammar import Symbol


class PatchedAutomaton(Automaton):
    """Only the states in `depth` are part of it. The others do nothing, until an edit leads to them again.

    It shares rows and closures with the earlier one, so it replaces them and never changes them.
    """

    items: StableItems

    def __init__(self, items: StableItems, earlier: "PatchedAutomaton | None") -> None:
        self.depth: dict[StateId, int] = {}  # the length of a shortest way to each state
        self.disturbed: set[Symbol] = set()  # the nonterminals whose items may have other lookaheads than before
        self._cohort_of: dict[StateId, Cohort] = {}
        self._cohort_targets: dict[Cohort, list[StateId]] = {}
        if earlier is None:
            super().__init__(items)
            return
        self.items = items
        self._copy(earlier)
        stale = self._reopen(earlier)
        self._walk(earlier.depth.keys() - stale)
        came_or_went = self.depth.keys() ^ earlier.depth.keys()
        for state in came_or_went.difference(self.depth):
            self._clear(state)
        self._patch_kernel_sources(earlier, stale | came_or_went)
        self.disturbed = disturbed(earlier, self, items.changed_rests, came_or_went, stale - came_or_went)

    def _build(self) -> None:
        self._walk(set())

    def _copy(self, earlier: "PatchedAutomaton") -> None:
        self.openings = dict(earlier.openings)
        self.kernels, self.parents = list(earlier.kernels), list(earlier.parents)
        self.closures, self.kernel_targets = list(earlier.closures), list(earlier.kernel_targets)
        self.shifts, self.reductions = list(earlier.shifts), list(earlier.reductions)
        self._numbers, self._cohort_of = dict(earlier._numbers), dict(earlier._cohort_of)
        self._cohort_targets = {cohort: earlier._cohort_targets[cohort] for cohort in earlier.cohorts}
        self._empty_closure, self._terminals = earlier._empty_closure, earlier._terminals
        self._shared, self._unresolved = {}, {}
        self._budget = Budget(MOST_STEPS, TOO_LARGE)

    def _reopen(self, earlier: "PatchedAutomaton") -> set[StateId]:
        """Renews the openings that the edit reaches. Returns the states whose closures hold one of those."""
        items = self.items
        reopened = set(items.grammar.nonterminals[len(earlier.openings) :]) | items.changed_heads(earlier.items)
        for item in items.changed_rests:
            is_second = items.dot[item] == 1 and items.production[item] != AUGMENTED
            if is_second and not items.grammar.is_terminal(items.next_symbol[item - 1]):
                reopened.add(items.head(item))
        self.openings.update((symbol, Openings(items, symbol)) for symbol in reopened)
        stale: set[StateId] = set()
        for (closure, _), states in earlier.cohorts.items():
            if reopened.isdisjoint(closure.nonterminals):
                self._shared[closure.expected] = closure
            else:
                stale.update(states)
        return stale

    def _clear(self, state: StateId) -> None:
        self.closures[state], self.kernel_targets[state] = self._empty_closure, {}
        self.shifts[state], self.reductions[state] = 0, []
        self._cohort_of.pop(state, None)

    def _resolve(self, closure: Closure, state: StateId) -> None:
        """All at once, so that a closure is finished before another version shares it."""
        self._budget.spend(len(closure.moves))
        self._make_targets(closure, self._unresolved.pop(closure), state)

    def _walk(self, sound: set[StateId]) -> None:
        """Breadth first and a layer at a time, expanding each state that is not `sound`."""
        self.cohorts = {}
        self.roots = [self._state((root,), None) for root in self.items.roots]
        layer, depth = set(self.roots), 0
        while layer:
            checkpoint()
            self.depth.update(dict.fromkeys(layer, depth))
            for state in sorted(layer - sound):
                self._clear(state)
                if cohort := self._expand(state):
                    self._cohort_of[state] = cohort
            following = set(chain.from_iterable(map(dict.values, map(self.kernel_targets.__getitem__, layer))))
            for state in filter(self._cohort_of.__contains__, layer):
                cohort = self._cohort_of[state]
                if cohort not in self.cohorts:
                    self.cohorts[cohort] = []
                    following.update(self._targets_of(cohort, state))
                self.cohorts[cohort].append(state)
            layer, depth = following.difference(self.depth), depth + 1
        # Precedence takes the reductions of a state in the order of the file.
        for state, reductions in enumerate(self.reductions):
            if len(reductions) > 1 and state in self.depth:
                self.reductions[state] = sorted(reductions, key=self.items.original_of.__getitem__)

    def _targets_of(self, cohort: Cohort, member: StateId) -> list[StateId]:
        if cohort not in self._cohort_targets:
            targets = dict(self.closures[member].targets)
            for symbol in self.kernel_targets[member]:
                targets.pop(symbol, None)
            self._cohort_targets[cohort] = list(targets.values())
        return self._cohort_targets[cohort]

    def _patch_kernel_sources(self, earlier: "PatchedAutomaton", changed: set[StateId]) -> None:
        before = earlier.kernel_sources
        touched: dict[StateId, list[StateId]] = {}
        for state in changed.intersection(earlier.depth):
            touched.update((target, []) for target in earlier.kernel_targets[state].values())
        for state in changed:
            for target in self.kernel_targets[state].values():
                touched.setdefault(target, []).append(state)
        self.kernel_sources = sources = dict(before)
        for target, states in touched.items():
            sources[target] = [each for each in before.get(target, ()) if each not in changed] + states
