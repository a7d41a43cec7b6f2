"""The moves of an automaton, backwards."""

from grammar_lang.analysis.lr.automaton import States
from grammar_lang.analysis.lr.closures import Closure, StateId
from grammar_lang.grammar import Symbol


class Predecessors:
    def __init__(self, states: States) -> None:
        self._states = states
        self._sources: dict[StateId, list[StateId]] = {}
        self._of_sets: dict[frozenset[StateId], frozenset[StateId]] = {}
        self._by_closure: dict[Closure, list[StateId]] = {}
        self._by_kernel_symbol: dict[Symbol, list[StateId]] = {}
        for state, kernel in enumerate(states.kernels):
            self._by_closure.setdefault(states.closures[state], []).append(state)
            for item in kernel:
                self._by_kernel_symbol.setdefault(states.items.next_symbol[item], []).append(state)

    def of(self, state: StateId) -> list[StateId]:
        if state not in self._sources:
            parent = self._states.parents[state]
            if parent is None:
                return []
            self._follow(parent[1])
        return self._sources[state]

    def of_all(self, states: frozenset[StateId]) -> frozenset[StateId]:
        # The operators of one rule all lead back through the same states.
        if states not in self._of_sets:
            self._of_sets[states] = frozenset().union(*map(self.of, states))
        return self._of_sets[states]

    def _follow(self, symbol: Symbol) -> None:
        """Every move into a state is over the same symbol, so this finds all the sources of those that it reaches."""
        sources = set(self._by_kernel_symbol.get(symbol, ()))
        for closure, sharing in self._by_closure.items():
            if symbol in closure.moves:
                sources.update(sharing)
        for source in sorted(sources):
            if (target := self._states.goto(source, symbol)) is not None:
                self._sources.setdefault(target, []).append(source)
