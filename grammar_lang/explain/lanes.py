"""Finds the viable prefixes after which given items are valid with a given lookahead.

The search runs backwards through the LR(0) automaton, carrying the kernel items whose context must still supply
the lookahead (Pager's lane tracing). It is exact: if it finds nothing, canonical LR(1) has no such state.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.lr.automaton import Automaton, root_of, viable_prefix
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import Item
from grammar_lang.analysis.lr.predecessors import Predecessors
from grammar_lang.budget import Budget
from grammar_lang.grammar import Symbol

MOST_STEPS = 100_000
_ITEMS_A_STEP = 50
Owed: TypeAlias = frozenset[Item] | None  # None once the lookahead is supplied, or if none is needed


class Side(NamedTuple):
    """One of the choices in a conflict."""

    item: Item
    from_context: bool  # the lookahead comes after the production, not from within it


class Prefix(NamedTuple):
    root: StateId  # the start state that it leads from
    symbols: list[Symbol]


class Lanes:
    def __init__(self, automaton: Automaton, predecessors: Predecessors) -> None:
        self._automaton = automaton
        self._items = automaton.items
        self._predecessors = predecessors
        self._depth = predecessors.depths

    def states_with(self, item: Item) -> list[StateId]:
        items, automaton = self._items, self._automaton
        if items.dot[item]:
            return [state for state, kernel in enumerate(automaton.kernels) if item in kernel]
        head = items.head(item)
        return [state for state, closure in enumerate(automaton.closures) if head in closure.flow]

    def _owed(self, state: StateId, owing: Iterable[Item], terminal: Symbol) -> Owed:
        """The same debt in terms of the state's kernel."""
        items = self._items
        firsts, nullables = items.rests
        owed = set()
        for item in owing:
            if item in self._automaton.kernels[state]:
                owed.add(item)
                continue
            terminals, sources = self._automaton.closures[state].flow[items.head(item)]
            for outer in self._automaton.kernels[state]:
                if items.next_symbol[outer] in sources:
                    terminals |= firsts[outer + 1]
                    if nullables[outer + 1]:
                        owed.add(outer)
            if terminals >> terminal & 1:
                return None
        return frozenset(owed)

    def prefixes(
        self, states: Iterable[StateId], sides: Sequence[Side], terminal: Symbol, budget: Budget | None = None
    ) -> Iterator[Prefix]:
        """Shortest first. Raises LimitExceeded rather than give up in silence."""
        budget = budget or Budget(MOST_STEPS, f"The search for an input takes more than {MOST_STEPS:,} steps")
        queue: list[tuple[int, int, StateId, tuple[Owed, ...], tuple[Symbol, ...]]] = []
        order = count()
        seen = set()

        def visit(state: StateId, debts: Iterable[Iterable[Item] | None], suffix: tuple[Symbol, ...]) -> None:
            budget.spend(1 + (len(self._automaton.kernels[state]) + len(suffix) // 10) // _ITEMS_A_STEP)
            owed = tuple(None if debt is None else self._owed(state, debt, terminal) for debt in debts)
            if frozenset() not in owed and (state, owed) not in seen:
                seen.add((state, owed))
                heappush(queue, (self._depth[state] + len(suffix), next(order), state, owed, suffix))

        for state in states:
            visit(state, ([side.item] if side.from_context else None for side in sides), ())
        while queue:
            _, _, state, owed, suffix = heappop(queue)
            if not any(owed):
                yield Prefix(root_of(self._automaton, state), [*viable_prefix(self._automaton, state), *suffix])
            elif parent := self._automaton.parents[state]:
                _, symbol = parent
                debts = [None if debt is None else [item - 1 for item in debt] for debt in owed]
                for earlier in self._predecessors.of(state):
                    visit(earlier, debts, (symbol, *suffix))
