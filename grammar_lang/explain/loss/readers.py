"""Runs an LR table that still has conflicts, along every choice that is left open, for all lookaheads at once."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet

Stack: TypeAlias = int  # equal stacks are the same number
Choice: TypeAlias = int  # a production to reduce by, or SHIFT
Cells: TypeAlias = Mapping[tuple[StateId, Choice], TerminalSet]

SHIFT: Choice = -2
NO_STACK: Stack = 0
ACCEPTED: Stack = -1
_EVERY_TERMINAL: TerminalSet = -1
# A cycle of reductions, or a wildly ambiguous input, gives stacks without end.
_MOST_STACKS = 300
_MOST_ENDS = 8  # a lexer gives the end again and again, and a rule may read it


class TooManyStacks(Exception):
    """Nothing can be said of this input."""


class Stacks:
    def __init__(self) -> None:
        self.top: list[StateId] = [0]
        self.below: list[Stack] = [NO_STACK]
        self.depth = [0]
        self._numbers: dict[tuple[Stack, StateId], Stack] = {}

    def push(self, stack: Stack, state: StateId) -> Stack:
        number = self._numbers.setdefault((stack, state), len(self.top))
        if number == len(self.top):
            self.top.append(state)
            self.below.append(stack)
            self.depth.append(self.depth[stack] + 1)
        return number

    def of(self, states: Iterable[StateId]) -> Stack:
        stack = NO_STACK
        for state in states:
            stack = self.push(stack, state)
        return stack

    def states(self, stack: Stack) -> list[StateId]:
        states = []
        while stack != NO_STACK:
            states.append(self.top[stack])
            stack = self.below[stack]
        return states[::-1]


def losers(table: LRTable) -> dict[tuple[StateId, Choice], TerminalSet]:
    """The reductions that give way by default: to a shift, or to an earlier production."""
    found = {}
    for state in table.contested:
        taken, reductions, _ = table.row(state)
        for production, terminals in reductions.items():
            if terminals & taken:
                found[state, production] = terminals & taken
            taken |= terminals
    return found


class Reader:
    def __init__(self, table: LRTable, stacks: Stacks, dropped: Cells) -> None:
        """It makes none of the choices that are `dropped`."""
        self._table = table
        self.stacks = stacks
        self._dropped = dropped
        self._productions = table.states.items.grammar.productions
        self._ends = (END,) * _MOST_ENDS if table.states.items.grammar.reads_end else (END,)
        self.tried = 0  # the reductions that a lookahead has called for
        self._unpaid = 0  # moves of any kind
        self._rows: dict[StateId, tuple[TerminalSet, list[tuple[ProductionId, TerminalSet]]]] = {}
        self._ready: dict[Stack, list[tuple[Stack, TerminalSet]]] = {}

    def charge(self, budget: Budget) -> None:
        """For its moves since it last did so."""
        moves, self._unpaid = self._unpaid, 0
        budget.spend(moves)

    def _row(self, state: StateId) -> tuple[TerminalSet, list[tuple[ProductionId, TerminalSet]]]:
        if state not in self._rows:
            shifts, reductions, errors = self._table.row(state)
            kept = [
                (production, terminals & ~errors & ~self._dropped.get((state, production), 0))
                for production, terminals in reductions.items()
            ]
            self._rows[state] = (shifts & ~errors & ~self._dropped.get((state, SHIFT), 0), kept)
        return self._rows[state]

    def reduced(self, stack: Stack, production: ProductionId) -> Stack:
        head, body, _ = self._productions[production]
        stacks = self.stacks
        self._unpaid += 1 + len(body) // 8
        for _ in body:
            stack = stacks.below[stack]
        return stacks.push(stack, self._table.states.goto(stacks.top[stack], head) or 0)

    def _shifted(self, stack: Stack, terminal: Symbol) -> Stack:
        self._unpaid += 1
        states = self._table.states
        target = states.goto(self.stacks.top[stack], terminal)
        if target is None:
            return ACCEPTED
        if terminal == END and any(states.items.production[item] == AUGMENTED for item in states.kernels[target]):
            return ACCEPTED
        return self.stacks.push(stack, target)

    def after(self, stack: Stack, terminal: Symbol) -> Stack:
        """After the shift, and the reductions that no lookahead has a say in. Many inputs then have the same stack."""
        states, stack = self._table.states, self._shifted(stack, terminal)
        for _ in range(_MOST_STACKS):
            top = self.stacks.top[stack]
            if stack == ACCEPTED or states.shifts[top] or len(states.reductions[top]) != 1:
                break
            stack = self.reduced(stack, states.reductions[top][0])
        return stack

    def ready(self, stack: Stack) -> list[tuple[Stack, TerminalSet]]:
        """The stacks that reductions lead to, each with the lookaheads that it is reached on and shifts."""
        if stack not in self._ready:
            self._ready[stack] = self._find_ready(stack, _EVERY_TERMINAL)
        return self._ready[stack]

    def _find_ready(self, stack: Stack, lookaheads: TerminalSet) -> list[tuple[Stack, TerminalSet]]:
        found = []
        reached = {stack: lookaheads}
        pending = [(stack, lookaheads)]
        for current, terminals in pending:
            shifts, reductions = self._row(self.stacks.top[current])
            if terminals & shifts:
                found.append((current, terminals & shifts))
            self._unpaid += len(reductions) // 8
            for production, reduces_on in reductions:
                if terminals & reduces_on:
                    self.tried += 1
                    following = self.reduced(current, production)
                    if new := terminals & reduces_on & ~reached.get(following, 0):
                        reached[following] = reached.get(following, 0) | new
                        pending.append((following, new))
                        if len(reached) > _MOST_STACKS:
                            raise TooManyStacks
        return found

    def reductions(self, sentence: Iterable[Symbol]) -> list[ProductionId] | None:
        """Those that a reader with no open choice makes. None if it rejects the sentence."""
        stack, made = self.stacks.of([0]), []
        for terminal in (*sentence, *self._ends):
            self._find_ready(stack, 1 << terminal)  # raises if the reductions have no end
            while True:
                shifts, reductions = self._row(self.stacks.top[stack])
                if shifts >> terminal & 1:
                    break
                production = next((each for each, terminals in reductions if terminals >> terminal & 1), None)
                if production is None:
                    return None
                made.append(production)
                stack = self.reduced(stack, production)
            stack = self._shifted(stack, terminal)
            if stack == ACCEPTED:
                return made
        return None

    def accepts(self, root: StateId, sentence: Iterable[Symbol]) -> bool:
        return self.goes_on([self.stacks.push(NO_STACK, root)], sentence)

    def goes_on(self, beginnings: Iterable[Stack], ending: Iterable[Symbol]) -> bool:
        """Whether it accepts from one of these stacks."""
        stacks = set(beginnings)
        for terminal in (*ending, *self._ends):
            if ACCEPTED in stacks:
                break
            readied = (each for stack in stacks for each, _ in self._find_ready(stack, 1 << terminal))
            stacks = {self._shifted(stack, terminal) for stack in readied}
            if len(stacks) > _MOST_STACKS:
                raise TooManyStacks
        return ACCEPTED in stacks


def default_reader(table: LRTable) -> Reader:
    """One that settles every conflict as the table's parser does."""
    return Reader(table, Stacks(), losers(table))
