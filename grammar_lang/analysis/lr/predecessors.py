"""The moves of an automaton, backwards."""

from grammar_lang.analysis.lr.automaton import States
from grammar_lang.analysis.lr.closures import Closure, StateId
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once


class Predecessors:
    def __init__(self, states: States) -> None:
        self._states = states
        self._sources: dict[StateId, list[StateId]] = {}
        self._before: dict[tuple[frozenset[StateId], int], frozenset[StateId]] = {}
        self._by_closure: dict[Closure, list[StateId]] = {}
        self._by_kernel_symbol: dict[Symbol, list[StateId]] = {}
        for state, kernel in enumerate(states.kernels):
            self._by_closure.setdefault(states.closures[state], []).append(state)
            for item in kernel:
                self._by_kernel_symbol.setdefault(states.items.next_symbol[item], []).append(state)

    @once
    def depths(self) -> list[int]:
        """The length of a shortest way to each state."""
        depths: list[int] = []
        for parent in self._states.parents:
            depths.append(depths[parent[0]] + 1 if parent else 0)
        return depths

    def of(self, state: StateId) -> list[StateId]:
        if state not in self._sources:
            parent = self._states.parents[state]
            if parent is None:
                return []
            self._follow(parent[1])
        return self._sources[state]

    def before(self, states: frozenset[StateId], moves: int) -> frozenset[StateId]:
        """So many moves back. The operators of a rule, and the places in a long one, share most of the way."""
        way = []
        while moves and (states, moves) not in self._before:
            way.append((states, moves))
            states, moves = frozenset().union(*map(self.of, states)), moves - 1
        found = self._before[states, moves] if moves else states
        self._before |= dict.fromkeys(way, found)
        return found

    def _follow(self, symbol: Symbol) -> None:
        """Every move into a state is over the same symbol, so this finds all the sources of those that it reaches."""
        sources = set(self._by_kernel_symbol.get(symbol, ()))
        for closure, sharing in self._by_closure.items():
            if symbol in closure.moves:
                sources.update(sharing)
        for source in sorted(sources):
            if (target := self._states.goto(source, symbol)) is not None:
                self._sources.setdefault(target, []).append(source)
