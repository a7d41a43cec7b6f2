"""The stacks on which a conflict can arise, and the shortest input that leads to a stack or finishes it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.analysis.shortest import Shortest
from grammar_lang.budget import Budget, checkpoint
from grammar_lang.explain.spelling import Speller
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet

_COST_OF_ERROR = 1000  # nobody can type the token `error`
_COST_OF_A_REPEAT = 6  # of a context that ends in an item that has been tried
_SYMBOLS_A_STEP = 200  # that are only copied


class Start(NamedTuple):
    states: list[StateId]
    cost: int  # its length in tokens, and more if it is much like an earlier one


class Contexts:
    def __init__(self, table: LRTable, error: Symbol | None) -> None:
        self._table = table
        self._states = table.states
        self._items = items = table.states.items
        self._grammar = items.grammar
        self._shortest = Shortest(items.sets, {} if error is None else {error: _COST_OF_ERROR})
        self._speller = Speller(items.grammar, self._shortest)
        self._rests: dict[Item, tuple[tuple[Symbol, ...], int]] = {}
        self._distance, self._came_from = self._distances()

    def _symbol_of(self, state: StateId) -> Symbol:
        return self._items.next_symbol[self._states.kernels[state][0] - 1]

    def _can_move(self, state: StateId, symbol: Symbol) -> bool:
        return not self._grammar.is_terminal(symbol) or bool(self._table.row(state).shifts >> symbol & 1)

    def _distances(self) -> tuple[dict[StateId, int], dict[StateId, StateId]]:
        """Dijkstra's algorithm, in tokens, over the moves that precedence has left."""
        distance = dict.fromkeys(range(len(self._grammar.starts)), 0)
        came_from: dict[StateId, StateId] = {}
        queue = [(0, root) for root in distance]
        while queue:
            cost, state = heappop(queue)
            checkpoint()
            # All moves into a state are over one symbol, so the first to reach it is the best.
            for target in set(self._states.transitions(state).values()).difference(distance):
                symbol = self._symbol_of(target)
                if self._can_move(state, symbol):
                    distance[target], came_from[target] = cost + self._shortest.length[symbol], state
                    heappush(queue, (distance[target], target))
        return distance, came_from

    def _before(self, state: StateId) -> list[StateId]:
        symbol = self._symbol_of(state)
        sources = self._table.predecessors.of(state)
        return [source for source in sources if source in self._distance and self._can_move(source, symbol)]

    def _path_to(self, state: StateId) -> list[StateId]:
        path = [state]
        while path[-1] in self._came_from:
            path.append(self._came_from[path[-1]])
        return path[::-1]

    def around(
        self, places: Mapping[StateId, TerminalSet], production: ProductionId, budget: Budget
    ) -> Iterator[Start]:
        """Stacks on which one of the terminals can follow the production, in one of these states. Shortest first.
        For a state that is given no terminal, anything may follow.

        The search runs backwards from the reduction, out through the items that wait for it. A stack is given for
        each item that supplies the terminal, and for each item further out, since that decides what comes later.
        """
        items, (firsts, nullables) = self._items, self._items.rests
        order = count()
        queue: list[tuple[int, int, Item, TerminalSet, tuple[StateId, ...], int]] = []
        seen = set()
        uses: Counter[Item] = Counter()

        def visit(item: Item, owed: TerminalSet, suffix: tuple[StateId, ...], length: int) -> None:
            budget.spend(1 + len(suffix) // _SYMBOLS_A_STEP)
            if (suffix[0], item, owed) not in seen:
                seen.add((suffix[0], item, owed))
                heappush(queue, (self._distance[suffix[0]] + length, next(order), item, owed, suffix, length))

        for state, terminals in places.items():
            if state in self._distance:
                visit(items.completed(production), terminals, (state,), 0)
        while queue:
            cost, _, item, owed, suffix, length = heappop(queue)
            if items.dot[item]:
                longer = length + self._shortest.length[items.next_symbol[item - 1]]
                for earlier in self._before(suffix[0]):
                    visit(item - 1, owed, (earlier, *suffix), longer)
            elif items.production[item] != AUGMENTED:
                for outer in items_before(self._states, suffix[0], items.head(item)):
                    if not owed or firsts[outer + 1] & owed:
                        if firsts[outer + 1]:
                            yield Start(
                                [*self._path_to(suffix[0]), *suffix[1:]], cost + _COST_OF_A_REPEAT * uses[outer]
                            )
                            uses[outer] += 1
                        visit(outer, 0, suffix, length)
                    if owed and nullables[outer + 1]:
                        visit(outer, owed, suffix, length)

    def input_for(self, states: Sequence[StateId], budget: Budget) -> list[Symbol]:
        return self._speller.sentence([self._symbol_of(state) for state in states[1:]], budget)

    def _rest(self, item: Item) -> tuple[tuple[Symbol, ...], int]:
        """What stands after the dot, and its fewest tokens."""
        if item not in self._rests:
            symbols = self._items.next_symbol
            rest = tuple(symbols[item : symbols.index(COMPLETE, item)])
            self._rests[item] = rest, self._shortest.length_of(rest)
        return self._rests[item]

    def ending(self, states: Sequence[StateId], budget: Budget) -> list[Symbol]:
        """The fewest tokens that make a sentence of what is on the stack."""
        items, order = self._items, count()
        queue: list[tuple[int, int, int, Item, tuple[Symbol, ...]]] = []
        seen = set()

        def finish(position: int, item: Item, cost: int, symbols: tuple[Symbol, ...]) -> None:
            rest, length = self._rest(item)
            budget.spend(1 + len(rest) // 4 + len(symbols) // _SYMBOLS_A_STEP)
            start = position - items.dot[item]
            heappush(queue, (cost + length, next(order), start, item, symbols + rest))

        for item in self._states.kernels[states[-1]]:
            finish(len(states) - 1, item, 0, ())
        while True:
            cost, _, start, item, symbols = heappop(queue)
            if items.production[item] == AUGMENTED:
                return self._speller.sentence(symbols[:-1], budget)
            if (start, items.head(item)) not in seen:
                seen.add((start, items.head(item)))
                for outer in items_before(self._states, states[start], items.head(item)):
                    finish(start + 1, outer + 1, cost, symbols)
