"""The LR(0) automaton of an edited grammar, made from a copy of the earlier one. States keep their numbers."""

from collections.abc import Iterable, Iterator
from itertools import chain

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.automaton import MOST_STEPS, TOO_LARGE, Automaton, Cohort
from grammar_lang.analysis.lr.closures import Closure, Openings, StateId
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
        seeds, stale = self._take_in_changes(earlier)
        self._walk(earlier.depth.keys() - stale)
        for state in earlier.depth.keys() - self.depth.keys():
            self._clear(state)
        seeds.update(self._with_other_states(earlier), self._with_other_moves(earlier, stale))
        self.disturbed = set(reachable(seeds, self._last_symbols))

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

    def _take_in_changes(self, earlier: "PatchedAutomaton") -> tuple[set[Symbol], set[StateId]]:
        """Returns the symbols that have new neighbours, and the states whose closures no longer hold."""
        items = self.items
        reopened = set(items.grammar.nonterminals[len(earlier.openings) :])
        seeds: set[Symbol] = set()
        for head, body, _ in items.changed_productions(earlier.items):
            reopened.add(head)
            seeds.update((head, *body))
        for item in items.changed_rests(earlier.items):
            if items.dot[item] and not items.grammar.is_terminal(before := items.next_symbol[item - 1]):
                seeds.add(before)
                if items.dot[item] == 1 and items.production[item] != AUGMENTED:
                    reopened.add(items.head(item))
        self.openings.update((symbol, Openings(items, symbol)) for symbol in reopened)
        stale: set[StateId] = set()
        for (closure, _), states in earlier.cohorts.items():
            if reopened.isdisjoint(closure.nonterminals):
                self._shared[closure.expected] = closure
            else:
                stale.update(states)
        return seeds, stale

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

    def _with_other_states(self, earlier: "PatchedAutomaton") -> set[Symbol]:
        """The nonterminals that have items in a state that came or went."""
        states = self.depth.keys() ^ earlier.depth.keys()
        closures = {(self if state in self.depth else earlier).closures[state] for state in states}
        return self._heads_in(states).union(*(closure.nonterminals for closure in closures))

    def _with_other_moves(self, earlier: "PatchedAutomaton", stale: set[StateId]) -> set[Symbol]:
        """The nonterminals whose items a state that stayed has gained, has lost, or moves elsewhere."""
        symbols: set[Symbol] = set()
        moves: set[tuple[Symbol, StateId]] = set()
        closures = set()
        for state in stale & self.depth.keys():
            moves |= self.kernel_targets[state].items() ^ earlier.kernel_targets[state].items()
            closures.add((self.closures[state], earlier.closures[state]))
        for now, before in closures:
            symbols |= set(now.nonterminals).symmetric_difference(before.nonterminals)
            moves |= now.targets.items() ^ before.targets.items()
        return symbols | self._heads_in({target for _, target in moves})

    def _heads_in(self, states: Iterable[StateId]) -> set[Symbol]:
        items = self.items
        productions = {items.production[item] for state in states for item in self.kernels[state]} - {AUGMENTED}
        return {items.grammar.productions[each].head for each in productions}

    def _last_symbols(self, head: Symbol) -> Iterator[Symbol]:
        """Those that can end one of its productions, and so take on its lookaheads."""
        sets = self.items.sets
        for production in sets.productions_of[head]:
            for symbol in reversed(sets.grammar.productions[production].body):
                yield symbol
                if not sets.nullable[symbol]:
                    break
