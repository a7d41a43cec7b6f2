"""Finds the one wrong token behind a run of errors of the operator-precedence parser.

The textbook's repairs look at one cell of the matrix, so a wrong guess causes more errors further on. Here, as in
Burke and Fisher (1987), each edit of one token is tried at and before the error, and the one that lets the parse go
furthest wins.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.handles import OPERAND, Shape, only_closes, operand_enders, role, shapes
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.machines import Stacks, after, expected, input_terminals
from grammar_lang.parsing.run import INPUT_SHOWN, Run
from grammar_lang.view import View
from grammar_lang.wording import count

_FURTHEST_BACK = 200  # tokens before the error
_MOST_STEPS = 500_000
_STEPS_A_TOKEN = 10  # beyond those


class _Recogniser:
    """A state is the number of a stack of unfinished handles. Equal stacks have the same number."""

    start = 0

    def __init__(self, view: View, matrix: Matrix) -> None:
        self.view = view
        self.enders = operand_enders(matrix)
        self.stacks: Stacks[Shape] = Stacks((END,))
        self._matrix = matrix
        self.shapes = shapes(matrix)
        self._beginnings = {shape[: end + 1] for shape in self.shapes for end in range(len(shape))}

    def step(self, state: int, terminal: Symbol) -> int | None:
        top, below = self.stacks.top, self.stacks.below
        if top[state][-1] not in self.enders:
            terminal = self._matrix.unary.get(terminal, terminal)
        operand: Shape = ()
        while (relation := self._matrix.cell(top[state][-1], terminal)) == ">":
            if top[state] + operand not in self.shapes:
                return None
            state, operand = below[state], (OPERAND,)
        if terminal == END:
            return state if state == self.start and operand else None
        handle = (*operand, terminal)
        if relation == "=":
            state, handle = below[state], top[state] + handle
        return self.stacks.push(state, handle) if relation and handle in self._beginnings else None

    def is_unmatched(self, state: int, terminal: Symbol) -> bool:
        """Whether it is a closing bracket that nothing on the stack has opened."""
        if terminal not in self.enders or not only_closes(self._matrix, terminal):
            return False
        top, below = self.stacks.top, self.stacks.below
        while state != self.start and self._matrix.cell(top[state][-1], terminal) != "=":
            state = below[state]
        return state == self.start


class _Edit(NamedTuple):
    position: int
    deleted: int
    inserted: Symbol | None
    state: int  # after it


class Mender:
    def __init__(self, run: Run, matrix: Matrix) -> None:
        """The run still has its stray text, which may stand for a token."""
        self._run = run
        self._machine = _Recogniser(run.view, matrix)
        self._terminals = [each for each in input_terminals(run.view) if each != END]
        self._tokens = run.tokens
        self._budget = Budget(_MOST_STEPS + _STEPS_A_TOKEN * len(self._tokens), "")
        self._stops: dict[tuple[int, int], tuple[int, int]] = {}
        self._done = 0  # the tokens before this one are settled

    def mend(self) -> None:
        """Edits the run's tokens, with an error for each edit. What no edit mends is left to the parser."""
        run = self._run
        run.tokens = []
        state = self._machine.start
        with suppress(LimitExceeded):
            while not run.has_had_enough:
                states = self._states_from(state)
                failure = self._done + len(states) - 1
                edit = self._best_edit(states, failure) if failure < len(self._tokens) else None
                if edit is None:
                    break
                self._report(edit, failure, states[-1])
                self._apply(edit)
                state = edit.state
        run.take_all_but_strays(self._tokens[self._done :])

    def _states_from(self, state: int) -> list[int]:
        """The state before each token that is not settled, up to the first that cannot come."""
        states = [state]
        for token in self._tokens[self._done :]:
            self._budget.spend()
            following = after(self._machine, states[-1], token)
            if following is None:
                break
            states.append(following)
        return states

    def _best_edit(self, states: list[int], failure: int) -> _Edit | None:
        """Of those that go equally far: the nearest to the error, then the one that leaves the least open."""
        best, best_merit = None, (failure, failure + 1, 0)
        for position in range(failure, max(self._done, failure - _FURTHEST_BACK) - 1, -1):
            for edit in self._edits_at(position, states[position - self._done]):
                stop, state = self._stop(position + edit.deleted, edit.state)
                if stop == len(self._tokens):
                    return edit
                merit = (stop, position, -self._machine.stacks.depth[state])
                if merit > best_merit:
                    best, best_merit = edit, merit
        return best

    def _edits_at(self, position: int, state: int) -> Iterator[_Edit]:
        found = self._tokens[position].terminal
        self._budget.spend(len(self._terminals))
        steps = ((terminal, self._machine.step(state, terminal)) for terminal in self._terminals)
        fitting = [(terminal, reached) for terminal, reached in steps if reached is not None]
        if found != END:
            yield _Edit(position, 1, None, state)
        yield from (_Edit(position, 0, terminal, reached) for terminal, reached in fitting)
        if found != END:
            # The textbook counts two mistakes in `id + )`: the operand is missing, and the bracket closes nothing.
            unmatched = self._machine.is_unmatched(state, found)
            for terminal, reached in fitting:
                if not (unmatched and role(self._machine.shapes, terminal) == "operand"):
                    yield _Edit(position, 1, terminal, reached)

    def _stop(self, position: int, state: int) -> tuple[int, int]:
        """Where the parse stops if it goes on from here, and in which state. Most edits soon lead to the same path."""
        path = []
        while position < len(self._tokens) and (position, state) not in self._stops:
            self._budget.spend()
            following = after(self._machine, state, self._tokens[position])
            if following is None:
                break
            path.append((position, state))
            position, state = position + 1, following
        stop = self._stops.get((position, state), (position, state))
        self._stops.update(dict.fromkeys(path, stop))
        return stop

    def _report(self, edit: _Edit, failure: int, state: int) -> None:
        """It marks the first token that cannot come, even if the edit is before it."""
        run, token = self._run, self._tokens[failure]
        repair = self._in_words(edit, failure)
        if token.is_stray:
            run.unexpected(token, (), repair)
            return
        wanted = expected(self._machine, state)
        if edit.position == failure and edit.inserted is not None and not edit.deleted:
            run.complain(
                token, f"missing {role(self._machine.shapes, edit.inserted) or run.name(edit.inserted)}", wanted, repair
            )
        elif self._machine.is_unmatched(state, token.terminal):
            run.complain(token, f"unmatched {run.spell(token)}", wanted, repair)
        else:
            run.unexpected(token, wanted, repair)

    def _in_words(self, edit: _Edit, failure: int) -> str:
        old, where = "it", ""
        if edit.position < failure:
            old = self._run.spell(self._tokens[edit.position])
            where = f", {count(failure - edit.position, 'token')} back"
        if edit.inserted is None:
            return f"dropped {old}{where}"
        new = self._run.name(edit.inserted)
        return f"replaced {old} by {new}{where}" if edit.deleted else f"inserted {new}{where}"

    def _apply(self, edit: _Edit) -> None:
        """After its report."""
        run, error = self._run, self._run.errors[-1]
        run.tokens += self._tokens[self._done : edit.position]
        ahead = self._tokens[edit.position : edit.position + INPUT_SHOWN + 1]
        typed = [each for each in ahead if not each.is_stray]
        run.note_repair(len(run.tokens), f"{error.message}; {error.repair}", typed)
        if edit.inserted is not None:
            run.tokens.append(Lexeme(edit.inserted, "", self._tokens[edit.position].start))
        self._done = edit.position + edit.deleted
