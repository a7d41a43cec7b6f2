"""One conflict of an LR table, with the items on each side of it."""

from collections.abc import Iterable, Mapping
from functools import partial, reduce
from operator import or_
from typing import NamedTuple

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.closures import Closure, StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import Production, ProductionId, Symbol, TerminalSet, members
from grammar_lang.memo import once


class Surroundings(NamedTuple):
    """How the lookahead comes to follow a reduction. In each item, the dot stands before the reduced part."""

    uses: list[Item]  # of the reduced rule itself
    suppliers: list[Item]  # those in which the lookahead can come next
    heads: list[Symbol]  # the reduced rule, and those that it can end on the way out to a supplier


class Conflict:
    """A production against a shift, or two productions. By default the last of them gives way."""

    def __init__(
        self, table: LRTable, productions: tuple[ProductionId, ...], places: Mapping[StateId, TerminalSet]
    ) -> None:
        self.table = table
        self.productions = productions
        self.places = places
        self.items = table.states.items
        self.grammar = self.items.grammar
        self.terminals: TerminalSet = reduce(or_, places.values())
        self.loser = productions[-1]
        self.head, self.body, _ = self.grammar.productions[self.loser]
        self._surroundings: dict[ProductionId, Surroundings] = {}

    @property
    def with_shift(self) -> bool:
        return len(self.productions) == 1

    def production_of(self, item: Item) -> Production:
        return self.grammar.productions[self.items.production[item]]

    def before(self, item: Item) -> tuple[Symbol, ...]:
        return self.production_of(item).body[: self.items.dot[item]]

    def after(self, item: Item) -> tuple[Symbol, ...]:
        return self.production_of(item).body[self.items.dot[item] :]

    @once
    def shifting(self) -> list[Item]:
        """The items that go on with the lookahead, at once or through a rule. Those that have begun come first."""
        found: dict[Item, None] = {}
        for state, terminals in self.places.items():
            if self.with_shift:
                own: dict[Symbol, list[Item]] = {}
                for item in self.table.states.kernels[state]:
                    own.setdefault(self.items.next_symbol[item], []).append(item)
                moves = self.table.states.closures[state].moves
                for symbol in reachable(members(terminals), partial(self._heads_that_begin_with, state)):
                    found |= dict.fromkeys([*own.get(symbol, ()), *(moved - 1 for moved in moves.get(symbol, ()))])
        written = [item for item in found if self.items.production[item] != AUGMENTED]
        return sorted(written, key=lambda item: self.items.dot[item] == 0)

    def _heads_that_begin_with(self, state: StateId, symbol: Symbol) -> list[Symbol]:
        return [self.items.head(moved) for moved in self.table.states.closures[state].moves.get(symbol, ())]

    def on(self, terminals: TerminalSet) -> "Conflict":
        """The part of it that has these lookaheads."""
        places = {state: own & terminals for state, own in self.places.items() if own & terminals}
        return Conflict(self.table, self.productions, places)

    @once
    def begun(self) -> list[Item]:
        """Those of `shifting` that have read something already."""
        return [item for item in self.shifting if self.items.dot[item]]

    @once
    def is_between_operators(self) -> bool:
        """Whether the production ends in an operand, which an operator that follows could take for its own."""
        if not self.body or self.grammar.is_terminal(self.body[-1]) or not self.begun:
            return False
        operand, items = self.body[-1], self.items
        if not all(
            items.dot[item] == 1 and items.next_symbol[item - 1] == operand == items.head(item) for item in self.begun
        ):
            return False
        return operand in self.surroundings.heads

    @property
    def dangles(self) -> bool:
        """Whether the shift begins an optional tail, which an enclosing use of the same rule could take too."""
        if not self.with_shift or self.is_between_operators:
            return False
        supplying = {self.items.production[item] for item in self.surroundings.suppliers}
        return any(self.items.production[item] in supplying and self.items.dot[item] > 1 for item in self.begun)

    def around(self, production: ProductionId) -> Surroundings:
        if production not in self._surroundings:
            self._surroundings[production] = self._look_around(production)
        return self._surroundings[production]

    @property
    def surroundings(self) -> Surroundings:
        return self.around(self.loser)

    def _look_around(self, production: ProductionId) -> Surroundings:
        """Walks out from the reduction through the items that wait for it, and keeps the ways to a supplier."""
        items = self.items
        firsts, nullables = items.rests
        head = self.grammar.productions[production].head
        reached = {head: self._beginnings(items.completed(production), set(self.places))}
        direct = self._waiting_for(head, reached[head])
        pending = {head: set(reached[head])}
        met: dict[Item, None] = {}
        ends_in: dict[Symbol, list[Symbol]] = {}
        while pending:
            checkpoint()
            inner = next(iter(pending))
            for outer, states in self._waiting_for(inner, pending.pop(inner)).items():
                met[outer] = None
                if nullables[outer + 1] and items.production[outer] != AUGMENTED:
                    own = items.head(outer)
                    ends_in.setdefault(own, []).append(inner)
                    if new := self._beginnings(outer, states) - reached.setdefault(own, set()):
                        reached[own] |= new
                        pending.setdefault(own, set()).update(new)
        suppliers = [item for item in met if firsts[item + 1] & self.terminals]
        ended = set(reachable((items.next_symbol[item] for item in suppliers), lambda each: ends_in.get(each, ())))
        uses = [
            item
            for item in self._written(direct)
            if firsts[item + 1] & self.terminals or (nullables[item + 1] and items.head(item) in ended)
        ]
        return Surroundings(uses, self._written(suppliers), [each for each in reached if each in ended])

    def _beginnings(self, item: Item, states: set[StateId]) -> set[StateId]:
        """The states in which the item's production was begun."""
        return set(self.table.predecessors.before(frozenset(states), self.items.dot[item]))

    def _waiting_for(self, head: Symbol, states: set[StateId]) -> dict[Item, set[StateId]]:
        """The items that expect the rule, with the states in which they do."""
        items, automaton = self.items, self.table.states
        waiting: dict[Item, set[StateId]] = {}
        by_closure: dict[Closure, set[StateId]] = {}
        for state in sorted(states):
            by_closure.setdefault(automaton.closures[state], set()).add(state)
            for outer in automaton.kernels[state]:
                if items.next_symbol[outer] == head:
                    waiting.setdefault(outer, set()).add(state)
        for closure, sharing in by_closure.items():
            for moved in closure.moves.get(head, ()):
                waiting.setdefault(moved - 1, set()).update(sharing)
        return waiting

    def _written(self, items: Iterable[Item]) -> list[Item]:
        return [item for item in dict.fromkeys(items) if self.items.production[item] != AUGMENTED]


def conflicts_of(table: LRTable) -> list[Conflict]:
    return [Conflict(table, productions, places) for productions, places in sorted(table.collisions.items())]


def conflict_of(table: LRTable, productions: tuple[ProductionId, ...]) -> Conflict:
    return Conflict(table, productions, table.collisions[productions])
