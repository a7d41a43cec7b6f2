"""The canonical collection of LR(0) item sets, numbered as in the textbook."""

from collections.abc import Iterable
from itertools import compress, filterfalse, repeat
from operator import not_
from typing import Protocol, TypeAlias

from grammar_lang.analysis.lr.closures import Closure, Kernel, Openings, StateId
from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item, Items
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once

MOST_STATES = 100_000
MOST_STEPS = 2_000_000
TOO_LARGE = f"The LR(0) automaton has more than {MOST_STATES:,} states or {MOST_STEPS:,} items"

# The states with one closure, and the bit set of its symbols that their kernels move over too.
Cohort: TypeAlias = tuple[Closure, int]


class States(Protocol):
    """What a table needs of an automaton, be it LR(0) or canonical LR(1)."""

    kernels: list[Kernel]
    closures: list[Closure]
    shifts: list[TerminalSet]
    reductions: list[list[ProductionId]]
    parents: list[tuple[StateId, Symbol] | None]  # a breadth-first tree

    @property
    def items(self) -> Items: ...

    def goto(self, state: StateId, symbol: Symbol) -> StateId | None: ...

    def transitions(self, state: StateId) -> dict[Symbol, StateId]: ...


class Automaton:
    def __init__(self, items: Items) -> None:
        self.items = items
        self.openings = {symbol: Openings(items, symbol) for symbol in items.grammar.nonterminals}
        self.kernels: list[Kernel] = []  # items in the order in which they first arose
        self.closures: list[Closure] = []
        self.kernel_targets: list[dict[Symbol, StateId]] = []
        self.shifts: list[TerminalSet] = []
        self.reductions: list[list[ProductionId]] = []
        self.parents: list[tuple[StateId, Symbol] | None] = []
        self.cohorts: dict[Cohort, list[StateId]] = {}
        self._numbers: dict[Kernel, StateId] = {}  # under the sorted kernel, and under each order seen
        self._empty_closure = Closure(items, self.openings, ())
        self._shared: dict[tuple[Symbol, ...], Closure] = {}
        self._unresolved: dict[Closure, list[Symbol]] = {}  # the symbols that have no target yet
        self._terminals = (1 << items.grammar.terminal_count) - 1
        self._budget = Budget(MOST_STEPS, TOO_LARGE)
        self._build()

    def goto(self, state: StateId, symbol: Symbol) -> StateId | None:
        own = self.kernel_targets[state]
        return own[symbol] if symbol in own else self.closures[state].targets.get(symbol)

    def transitions(self, state: StateId) -> dict[Symbol, StateId]:
        own = self.kernel_targets[state]
        # The kernel's symbols come first, and its targets win over the closure's.
        return own | self.closures[state].targets | own

    @once
    def kernel_sources(self) -> dict[StateId, list[StateId]]:
        """The states before each one that a kernel's move leads to. No closure's move alone leads to such a state."""
        sources: dict[StateId, list[StateId]] = {}
        for state, targets in enumerate(self.kernel_targets):
            for target in targets.values():
                sources.setdefault(target, []).append(state)
        return sources

    def _build(self) -> None:
        for root in self.items.roots:
            self._state((root,), None)
        for state, _ in enumerate(self.kernels):
            if cohort := self._expand(state):
                self.cohorts.setdefault(cohort, []).append(state)
        del self._numbers, self._shared, self._unresolved

    def _state(self, kernel: Kernel, parent: tuple[StateId, Symbol] | None) -> StateId:
        count = len(self.kernels)
        state = self._numbers.setdefault(kernel, count)
        if state == count and len(kernel) > 1:
            state = self._numbers[kernel] = self._numbers.setdefault(tuple(sorted(kernel)), count)
        if state == count:
            if state == MOST_STATES:
                raise LimitExceeded(TOO_LARGE)
            self.kernels.append(kernel)
            self.parents.append(parent)
            self.closures.append(self._empty_closure)
            self.kernel_targets.append({})
            self.shifts.append(0)
            self.reductions.append([])
        return state

    def _expand(self, state: StateId) -> Cohort | None:
        """Finds what the state does, and makes its targets. It has a cohort if it expects a nonterminal."""
        items, kernel = self.items, self.kernels[state]
        next_symbol, terminal_count = items.next_symbol, items.grammar.terminal_count
        self._budget.spend(len(kernel))
        moves: dict[Symbol, list[Item]] = {}
        completed, expected = [], []
        symbols = 0
        for item in kernel:
            symbol = next_symbol[item]
            if symbol == COMPLETE:
                if items.production[item] != AUGMENTED:
                    completed.append(items.production[item])
            elif symbol in moves:
                moves[symbol].append(item + 1)
            else:
                symbols |= 1 << symbol
                if symbol != END or items.grammar.reads_end:
                    moves[symbol] = [item + 1]
                if symbol >= terminal_count:
                    expected.append(symbol)
        closure = self._closure(tuple(expected)) if expected else self._empty_closure
        if completed or closure.empty:
            self.reductions[state] = sorted(completed + closure.empty)
        targets = self.kernel_targets[state]
        for symbol, moved in moves.items():
            targets[symbol] = self._state((*moved, *closure.moves.get(symbol, ())), (state, symbol))
        if not expected:
            self.shifts[state] = symbols
            return None
        self.closures[state] = closure
        self.shifts[state] = (symbols | closure.symbols) & self._terminals
        if closure in self._unresolved:
            self._resolve(closure, state)
        return closure, symbols & closure.symbols

    def _closure(self, expected: tuple[Symbol, ...]) -> Closure:
        if expected not in self._shared:
            closure = self._shared[expected] = Closure(self.items, self.openings, expected)
            self._budget.spend(4 * len(closure.nonterminals))
            self._unresolved[closure] = list(closure.moves)
        return self._shared[expected]

    def _resolve(self, closure: Closure, state: StateId) -> None:
        """A closure's move makes a state only once some kernel leaves that symbol to it."""
        symbols, own = self._unresolved.pop(closure), self.kernel_targets[state]
        self._budget.spend(len(symbols))
        if kept := list(filter(own.__contains__, symbols)):
            self._unresolved[closure] = kept
            symbols = list(filterfalse(own.__contains__, symbols))
        self._make_targets(closure, symbols, state)

    def _make_targets(self, closure: Closure, symbols: list[Symbol], state: StateId) -> None:
        # Nearly all exist already, so they are looked up in bulk. No move leads to state 0, which marks the others.
        found = list(map(self._numbers.get, map(closure.moves.__getitem__, symbols), repeat(0)))
        closure.targets.update(zip(symbols, found, strict=True))
        for symbol in compress(symbols, map(not_, found)):
            closure.targets[symbol] = self._state(closure.moves[symbol], (state, symbol))


def closure_items(states: States, state: StateId) -> list[Item]:
    items = states.items
    return [
        items.initial[production]
        for nonterminal in states.closures[state].nonterminals
        for production in items.sets.productions_of[nonterminal]
    ]


def items_before(states: States, state: StateId, symbol: Symbol) -> list[Item]:
    """The items of the state whose dot stands before the symbol."""
    own = [item for item in states.kernels[state] if states.items.next_symbol[item] == symbol]
    return own + [moved - 1 for moved in states.closures[state].moves.get(symbol, ())]


def viable_prefix(states: States, state: StateId) -> list[Symbol]:
    """A shortest string of symbols that leads to the state."""
    symbols = []
    while parent := states.parents[state]:
        state, symbol = parent
        symbols.append(symbol)
    return symbols[::-1]


def root_of(states: States, state: StateId) -> StateId:
    """The start state from which `viable_prefix` leads to the state."""
    while parent := states.parents[state]:
        state, _ = parent
    return state


def state_after(states: States, symbols: Iterable[Symbol]) -> StateId | None:
    state = 0
    for symbol in symbols:
        target = states.goto(state, symbol)
        if target is None:
            return None
        state = target
    return state
