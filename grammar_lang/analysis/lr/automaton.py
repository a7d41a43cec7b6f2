"""The canonical collection of LR(0) item sets, numbered as in the textbook."""

from collections.abc import Iterable
from typing import Protocol

from grammar_lang.analysis.lr.closures import Closure, Kernel, Openings, StateId
from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item, Items
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet

MOST_STATES = 100_000
MOST_STEPS = 2_000_000
_TOO_LARGE = f"The LR(0) automaton has more than {MOST_STATES:,} states or {MOST_STEPS:,} items"


class States(Protocol):
    """What a table needs of an automaton, be it LR(0) or canonical LR(1)."""

    items: Items
    kernels: list[Kernel]
    closures: list[Closure]
    shifts: list[TerminalSet]
    reductions: list[list[ProductionId]]
    parents: list[tuple[StateId, Symbol] | None]  # a breadth-first tree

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
        self._numbers: dict[Kernel, StateId] = {}  # under the sorted kernel, and under each order seen
        self._shared: dict[tuple[Symbol, ...], tuple[Closure, list[Symbol]]] = {}
        self._budget = Budget(MOST_STEPS, _TOO_LARGE)
        for root in items.roots:
            self._state((root,), None)
        self._build()
        del self._numbers, self._shared

    def goto(self, state: StateId, symbol: Symbol) -> StateId | None:
        own = self.kernel_targets[state]
        return own[symbol] if symbol in own else self.closures[state].targets.get(symbol)

    def transitions(self, state: StateId) -> dict[Symbol, StateId]:
        own = self.kernel_targets[state]
        # The kernel's symbols come first, and its targets win over the closure's.
        return own | self.closures[state].targets | own

    def _state(self, kernel: Kernel, parent: tuple[StateId, Symbol] | None) -> StateId:
        state = self._numbers.get(kernel)
        if state is None:
            state = self._numbers.setdefault(tuple(sorted(kernel)), len(self.kernels))
            self._numbers[kernel] = state
            if state == len(self.kernels):
                if state == MOST_STATES:
                    raise LimitExceeded(_TOO_LARGE)
                self.kernels.append(kernel)
                self.parents.append(parent)
        return state

    def _build(self) -> None:
        next_symbol, production_of = self.items.next_symbol, self.items.production
        terminal_count, reads_end = self.items.grammar.terminal_count, self.items.grammar.reads_end
        terminals = (1 << terminal_count) - 1
        for state, kernel in enumerate(self.kernels):
            moves: dict[Symbol, list[Item]] = {}
            completed = []
            shifts = 0
            for item in kernel:
                symbol = next_symbol[item]
                if symbol in moves:
                    moves[symbol].append(item + 1)
                elif symbol != COMPLETE:
                    shifts |= 1 << symbol
                    if symbol != END or reads_end:
                        moves[symbol] = [item + 1]
                elif production_of[item] != AUGMENTED:
                    completed.append(production_of[item])
            expected = tuple([symbol for symbol in moves if symbol >= terminal_count])
            closure, unresolved = self._closure(expected)
            self._budget.spend(len(kernel) + len(unresolved))
            self.closures.append(closure)
            self.shifts.append((shifts | closure.symbols) & terminals)
            self.reductions.append(sorted(completed + closure.empty))
            targets = {}
            for symbol, moved in moves.items():
                target_kernel = (*moved, *closure.moves.get(symbol, ()))
                targets[symbol] = self._state(target_kernel, (state, symbol))
            self.kernel_targets.append(targets)
            # A closure's move makes a state only once some kernel leaves that symbol to it.
            if unresolved:
                for symbol in unresolved:
                    if symbol not in moves:
                        closure.targets[symbol] = self._state(closure.moves[symbol], (state, symbol))
                unresolved[:] = [symbol for symbol in unresolved if symbol in moves]

    def _closure(self, expected: tuple[Symbol, ...]) -> tuple[Closure, list[Symbol]]:
        """The closure, and those of its symbols that have no target yet."""
        if expected not in self._shared:
            closure = Closure(self.items, self.openings, expected)
            self._budget.spend(4 * len(closure.nonterminals))
            self._shared[expected] = (closure, list(closure.moves))
        return self._shared[expected]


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
