"""The operator-precedence parser, on the matrix or on f and g, with repairs derived from the matrix."""

from collections.abc import Iterator
from dataclasses import dataclass

from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import SIGNS, Matrix
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Symbol, members
from grammar_lang.parsing.handles import OPERAND, complaint, only_closes, operand_enders, role, shapes
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.run import STACK_SHOWN, TOKENS_BETWEEN_CHECKPOINTS, Run
from grammar_lang.trees import Node
from grammar_lang.wording import code

_LONGEST_INSERTION = 3


@dataclass
class _Entry:
    """A terminal on the stack, with the operand that stands after it."""

    terminal: Symbol  # as the matrix knows it
    relation: str  # to the terminal below
    token: Lexeme
    leaf: Node
    operand: Node | None = None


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
        """With the textbook's repairs. The run has no stray text."""
        run, stack = self._run, self._stack
        while not run.has_had_enough:
            token = self._inserted[-1] if self._inserted else run.tokens[self._position]
            terminal = token.terminal
            if self._previous not in self._enders:  # an operand is due
                terminal = self._matrix.unary.get(terminal, terminal)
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
        if self._position % TOKENS_BETWEEN_CHECKPOINTS == 0:
            checkpoint()

    def _relation(self, left: Symbol, right: Symbol) -> str:
        if self._functions is None or right not in self._functions.g or (left, right) in self._matrix.unchained:
            return self._matrix.cell(left, right)
        # Nothing may pop the bottom of the stack, or shift the end.
        if left == END:
            return "" if right == END else "<"
        if right == END:
            return ">"
        f, g = self._functions.f[left], self._functions.g[right]
        if f == g:
            return "="
        return "<" if f < g else ">"

    def _record(self, action: str) -> None:
        if not self._run.tracing:
            return
        names = self._matrix.names
        words = []
        operand = ""
        for entry in self._stack[-STACK_SHOWN:]:
            sign = SIGNS.get(entry.relation, "")
            if entry.relation == "<":  # a handle begins with the operand before its first terminal
                words += [sign, operand]
            else:
                words += [operand, sign]
            words.append(names[entry.terminal])
            operand = names[entry.operand.symbol] if entry.operand else ""
        words.append(operand)
        self._run.record(filter(None, words), self._position, action, self._inserted[::-1])

    def _handle_from(self, first: int) -> tuple[tuple[Symbol, ...], list[Node]]:
        """The symbols and the trees of the stack from this entry up, with the operand before it."""
        symbols, children = [], []
        if left_operand := self._stack[first - 1].operand:
            symbols.append(OPERAND)
            children.append(left_operand)
        for entry in self._stack[first:]:
            symbols.append(entry.terminal)
            children.append(entry.leaf)
            if entry.operand:
                symbols.append(OPERAND)
                children.append(entry.operand)
        return tuple(symbols), children

    def _reduce(self, lookahead: Symbol) -> None:
        run, stack, matrix = self._run, self._stack, self._matrix
        first = next(index for index in reversed(range(len(stack))) if stack[index].relation == "<")
        handle, children = self._handle_from(first)
        grammar = run.view.grammar
        action = ""
        if run.tracing:
            relation = matrix.in_words(stack[-1].terminal, ">", lookahead)
            action = f"{relation}: reduce {grammar.spell(each.symbol for each in children)}"
        if handle in self._shapes:
            production = self._shapes[handle][0]
            head = grammar.productions[production].head
        else:
            production, head = None, grammar.start
            message = complaint(matrix, list(self._shapes), handle)
            run.complain(stack[first].token, message, repair="reduced it all the same")
            action += f" (error: {message})"
        self._record(action)
        del stack[first:]
        stack[-1].operand = Node(head, children, production, step=len(run.steps))

    def _repair(self, top: _Entry, terminal: Symbol, token: Lexeme) -> bool:
        """Every repair but one insertion for each token shortens the stack or the input, so the parse ends."""
        matrix, run = self._matrix, self._run
        wanted = [matrix.written(each) for each in matrix.row(top.terminal)]

        def report(message: str, repair: str) -> None:
            run.complain(token, message, wanted, repair)
            self._record(f"error: {message}; {repair}")

        if (top.terminal, terminal) in matrix.unchained:
            report(
                f"{run.spell(token)} cannot be chained with {run.spell(top.token)}; use brackets",
                "grouped it to the left",
            )
            self._reduce(terminal)
        elif terminal == END and top.terminal != END:
            closer = next(members(matrix.rows["="][top.terminal]), None)
            message = "the input ends too soon" if closer is None else f"missing {code(matrix.names[closer])}"
            report(message, f"popped {run.spell(top.token)}")
            self._stack.pop()
            self._stack[-1].operand = top.operand or self._stack[-1].operand or top.leaf
        elif only_closes(matrix, terminal):
            report(f"unmatched {run.spell(token)}", "dropped it")
            self._advance()
        elif missing := self._insertion_between(top.terminal, terminal):
            spelled = code(" ".join(matrix.names[matrix.written(each)] for each in missing))
            report(f"missing {role(self._shapes, missing[0]) or spelled}", f"inserted {spelled}")
            self._inserted = [Lexeme(matrix.written(each), "", token.start) for each in reversed(missing)]
            self._repaired_at = self._position
        elif terminal == END:
            run.complain(token, "missing operand", wanted)
            return False
        else:
            report(f"unexpected {run.spell(token)}", "dropped it")
            self._advance()
        return True

    def _insertion_between(self, left: Symbol, right: Symbol) -> list[Symbol]:
        """The fewest terminals that relate the two. Empty if there are none, or this token had its insertion."""
        if self._repaired_at == self._position:
            return []
        preferred = "operator" if self._previous in self._enders else "operand"

        def steps(terminal: Symbol) -> Iterator[tuple[Symbol, Symbol]]:
            following = (each for each in self._matrix.row(terminal) if each != END)
            return ((each, each) for each in sorted(following, key=lambda each: role(self._shapes, each) != preferred))

        path = shortest_path(left, steps, lambda each: bool(self._matrix.cell(each, right))) or []
        return path if len(path) <= _LONGEST_INSERTION else []
