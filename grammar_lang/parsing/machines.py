"""Recognisers whose states never change, so that a repair can try many tokens from one of them."""

from collections.abc import Hashable
from typing import Generic, Protocol, TypeVar

from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import END, ProductionId, Symbol, in_display_order
from grammar_lang.memo import once
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.view import View

State = TypeVar("State", bound=Hashable)
Entry = TypeVar("Entry", bound=Hashable)

MOST_IDLE_STEPS = 100_000  # moves in a row that read nothing, beyond those that a deep stack can need


class Machine(Protocol[State]):
    view: View

    @property
    def start(self) -> State: ...

    def step(self, state: State, terminal: Symbol) -> State | None:
        """The state after the terminal, or None if it cannot come."""


def after(machine: Machine[State], state: State, token: Lexeme) -> State | None:
    return None if token.is_stray else machine.step(state, token.terminal)


def input_terminals(view: View) -> list[Symbol]:
    special = view.document.error_token
    return [each for each in in_display_order(view.analysis.usefulness.terminals) if each != special]


def expected(machine: Machine[State], state: State) -> list[Symbol]:
    return [each for each in input_terminals(machine.view) if machine.step(state, each) is not None]


def uses_up(action: Action, terminal: Symbol) -> bool:
    """A lexer gives the end of the input again after a rule has read it."""
    return action.kind == "accept" or terminal != END


def endless() -> LimitExceeded:
    return LimitExceeded(
        f"The parser made {MOST_IDLE_STEPS:,} moves without reading a token. "
        "Remove the grammar's cycles and conflicts, or use `earley`"
    )


class Stacks(Generic[Entry]):
    """Numbers stacks, so that equal ones are the same number. 0 is the empty stack, with `bottom` for its top."""

    def __init__(self, bottom: Entry) -> None:
        self.top = [bottom]  # by stack, as are the next two
        self.below = [0]  # what is left when its top is popped
        self.depth = [0]
        self._numbers: dict[tuple[Entry, int], int] = {}

    def push(self, stack: int, top: Entry) -> int:
        number = self._numbers.setdefault((top, stack), len(self.top))
        if number == len(self.top):
            self.top.append(top)
            self.below.append(stack)
            self.depth.append(self.depth[stack] + 1)
        return number

    def of(self, entries: list[Entry]) -> int:
        stack = 0
        for entry in entries:
            stack = self.push(stack, entry)
        return stack


class PredictiveMachine:
    def __init__(self, view: View, root: int = 0) -> None:
        self.view = view
        self.stacks = Stacks(0)
        self.start = self.stacks.of([END, view.grammar.starts[root]])

    @once
    def table(self) -> dict[Symbol, dict[Symbol, ProductionId]]:
        """In a conflict, an alternative that reads the token wins over one that vanishes, then the earlier one."""
        analysis, productions = self.view.analysis, self.view.grammar.productions

        def chosen(terminal: Symbol, cell: list[ProductionId]) -> ProductionId:
            for production in cell:
                if analysis.sets.first_of(productions[production].body) >> terminal & 1:
                    return production
            return cell[0]

        table = {}
        for head in self.view.grammar.nonterminals:
            table[head] = {terminal: chosen(terminal, cell) for terminal, cell in analysis.ll1.row(head).items()}
        return table

    def step(self, state: int, terminal: Symbol) -> int | None:
        while state:
            top, state = self.stacks.top[state], self.stacks.below[state]
            if top not in self.table:
                return state if top == terminal else None
            production = self.table[top].get(terminal)
            if production is None:
                return None
            for symbol in reversed(self.view.grammar.productions[production].body):
                state = self.stacks.push(state, symbol)
        return None


class ShiftReduceMachine:
    def __init__(self, view: View, table: LRTable, root: int = 0) -> None:
        self.view = view
        self.table = table
        self.stacks = Stacks(0)
        self.start = self.stacks.of([root])
        self._actions: dict[tuple[int, Symbol], Action | None] = {}

    def action(self, state: int, terminal: Symbol) -> Action | None:
        if (state, terminal) not in self._actions:
            self._actions[state, terminal] = next(iter(self.table.actions(state, terminal)), None)
        return self._actions[state, terminal]

    def step(self, state: int, terminal: Symbol) -> int | None:
        top, below = self.stacks.top, self.stacks.below
        patience = MOST_IDLE_STEPS + 4 * len(top)
        while action := self.action(top[state], terminal):
            if action.kind == "reduce":
                head, body, _ = self.view.grammar.productions[action.target]
                for _ in body:
                    state = below[state]
                state = self.stacks.push(state, self.table.states.goto(top[state], head) or 0)
            else:
                state = self.stacks.push(state, action.target)
                if uses_up(action, terminal):
                    return state
            patience -= 1
            if patience < 0:
                raise endless()
        return None
