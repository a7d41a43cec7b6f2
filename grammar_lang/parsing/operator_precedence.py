"""The operator-precedence parser, on the matrix or on f and g, with repairs derived from the matrix."""

from collections.abc import Iterator
from dataclasses import dataclass

from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import SIGNS, Matrix
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Symbol, members
from grammar_lang.parsing.handles import OPERAND, complaint, shapes
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.run import STACK_SHOWN, Run
from grammar_lang.trees import Node
from grammar_lang.wording import code

_LONGEST_INSERTION = 3
_KINDS = {(True, True): "operator", (False, False): "operand", None: ""}


@dataclass
class _Entry:
    """A terminal on the stack, with the operand that stands after it."""

    terminal: Symbol  # as the matrix knows it
    relation: str  # to the terminal below
    token: Lexeme
    leaf: Node
    operand: Node | None = None


def operand_enders(matrix: Matrix) -> set[Symbol]:
    """After any other token an operand is due, so a terminal with two uses is the prefix one."""
    return {body[-1] for body in matrix.bodies.values() if matrix.is_terminal(body[-1])}


class OperatorParser:
    def __init__(self, run: Run, matrix: Matrix, functions: Functions | None) -> None:
        self._run = run
        self._matrix = matrix
        self._functions = functions
        self._shapes = shapes(matrix)
        self._enders = operand_enders(matrix)
        self._stack = [_Entry(END, "", run.tokens[-1], Node(END))]
        self._position = 0
        self._inserted: list[Lexeme] = []  # to be read before the input, last first
        self._repaired_at = -1
        self._previous = END

    def parse(self) -> bool:
        run, stack = self._run, self._stack
        while not run.has_had_enough:
            token = self._inserted[-1] if self._inserted else run.tokens[self._position]
            terminal = (
                token.terminal
                if self._previous in self._enders
                else self._matrix.unary.get(token.terminal, token.terminal)
            )
            top = stack[-1]
            if top.terminal == terminal == END and top.operand:
                self._record("accept")
                run.trees = [top.operand]
                return True
            relation = self._relation(top.terminal, terminal)
            if relation == ">":
                self._reduce(terminal)
            elif relation:
                self._record(f"{self._matrix.in_words(top.terminal, relation, terminal)}: shift")
                stack.append(_Entry(terminal, relation, token, run.leaf(token)))
                self._previous = terminal
                self._advance()
            elif not self._repair(top, terminal, token):
                return False
        return False

    def _advance(self) -> None:
        if self._inserted:
            self._inserted.pop()
        else:
            self._position += 1
        if not self._position & 4095:
            checkpoint()

    def _relation(self, left: Symbol, right: Symbol) -> str:
        if self._functions is None or right not in self._functions.g or (left, right) in self._matrix.unchained:
            return self._matrix.cell(left, right)
        if END in (left, right):  # nothing may pop the bottom of the stack, or shift the end
            return "" if left == right else "<" if left == END else ">"
        difference = self._functions.f[left] - self._functions.g[right]
        return "<" if difference < 0 else ">" if difference else "="

    def _record(self, action: str) -> None:
        if self._run.tracing:
            names = self._matrix.names
            words: list[str] = []
            operand: list[str] = []
            for each in self._stack[-STACK_SHOWN:]:
                # A handle begins with the operand before its first terminal.
                words += [SIGNS["<"], *operand] if each.relation == "<" else [*operand, SIGNS.get(each.relation, "")]
                words.append(names[each.terminal])
                operand = [names[each.operand.symbol]] if each.operand else []
            self._run.record(filter(None, words + operand), self._position, action, self._inserted[::-1])

    def _reduce(self, lookahead: Symbol) -> None:
        run, stack, matrix = self._run, self._stack, self._matrix
        first = next(index for index in reversed(range(len(stack))) if stack[index].relation == "<")
        parts = [(OPERAND, stack[first - 1].operand)]
        parts += [part for entry in stack[first:] for part in ((entry.terminal, entry.leaf), (OPERAND, entry.operand))]
        handle, children = tuple(symbol for symbol, node in parts if node), [node for _, node in parts if node]
        action = (
            (
                f"{matrix.in_words(stack[-1].terminal, '>', lookahead)}: "
                f"reduce {run.view.grammar.spell(each.symbol for each in children)}"
            )
            if run.tracing
            else ""
        )
        production = self._shapes[handle][0] if handle in self._shapes else None
        head = run.view.grammar.start if production is None else run.view.grammar.productions[production].head
        if production is None:
            message = complaint(matrix, list(self._shapes), handle)
            run.complain(stack[first].token, message, repair="reduced it all the same")
            action += f" (error: {message})"
        self._record(action)
        del stack[first:]
        stack[-1].operand = Node(head, children, production, step=len(run.steps))

    def _repair(self, top: _Entry, terminal: Symbol, token: Lexeme) -> bool:
        """Every repair but one insertion for each token shortens the stack or the input, so the parse ends."""
        matrix, run = self._matrix, self._run
        equal = matrix.rows["="]
        wanted = [matrix.written(each) for each in matrix.row(top.terminal)]

        def report(message: str, repair: str, at: Lexeme = token) -> None:
            run.complain(at, message, wanted, repair)
            self._record(f"error: {message}; {repair}")

        if (top.terminal, terminal) in matrix.unchained:
            report(
                f"{run.spell(token)} cannot be chained with {run.spell(top.token)}; use brackets",
                "grouped it to the left",
            )
            self._reduce(terminal)
        elif terminal == END and top.terminal != END:
            closers = [matrix.names[each] for each in members(equal[top.terminal])]
            report(
                f"missing {code(closers[0])}" if closers else "the input ends too soon",
                f"popped {run.spell(top.token)}",
            )
            self._stack.pop()
            self._stack[-1].operand = top.operand or self._stack[-1].operand or top.leaf
        elif any(row >> terminal & 1 for row in equal.values()) and not any(
            row >> terminal & 1 for row in matrix.rows["<"].values()
        ):
            report(f"unmatched {run.spell(token)}", "dropped it")
            self._advance()
        elif self._repaired_at != self._position and (run_between := self._shortest_run(top.terminal, terminal)):
            kind = _KINDS.get(self._sides(run_between[0]))
            spelled = code(" ".join(matrix.names[matrix.written(each)] for each in run_between))
            report(f"missing {kind or spelled}", f"inserted {spelled}")
            self._inserted = [Lexeme(matrix.written(each), "", token.start) for each in reversed(run_between)]
            self._repaired_at = self._position
        elif terminal == END:
            run.complain(token, "missing operand", wanted)
            return False
        else:
            report(f"unexpected {run.spell(token)}", "dropped it")
            self._advance()
        return True

    def _sides(self, terminal: Symbol) -> tuple[bool, bool] | None:
        """Whether the terminal, as a whole production, takes an operand on its left and on its right."""
        shape = next(
            (each for each in self._shapes if [symbol for symbol in each if symbol != OPERAND] == [terminal]), None
        )
        return None if shape is None else (shape[0] == OPERAND, shape[-1] == OPERAND)

    def _shortest_run(self, left: Symbol, right: Symbol) -> list[Symbol]:
        """Terminals that relate the two. After an operand an operator is tried first, and otherwise an operand."""
        preferred = (self._previous in self._enders,) * 2

        def steps(terminal: Symbol) -> Iterator[tuple[Symbol, Symbol]]:
            following = (each for each in self._matrix.row(terminal) if each != END)
            return ((each, each) for each in sorted(following, key=lambda each: self._sides(each) != preferred))

        path = shortest_path(left, steps, lambda each: bool(self._matrix.cell(each, right))) or []
        return path if len(path) <= _LONGEST_INSERTION else []
