"""Whether a grammar is an operator-precedence grammar, and what stands in the way."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.analysis.precedence.functions import Cycle, Functions, precedence_functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import Grammar, ProductionId, Symbol, members
from grammar_lang.memo import once


class DoubleUse(NamedTuple):
    """A terminal that is a prefix operator, and an infix or postfix one too."""

    terminal: Symbol
    prefix: ProductionId
    infix: ProductionId  # or else the postfix one
    cell: tuple[Symbol, Symbol] | None  # one in which its uses may need different relations

    @property
    def harmful(self) -> bool:
        return self.cell is not None


class OperatorAnalysis:
    def __init__(self, grammar: Grammar, productions: Sequence[ProductionId]) -> None:
        self._grammar = grammar
        self._productions = productions

    @once
    def empty(self) -> list[ProductionId]:
        return list(self._find_empty())

    def _find_empty(self) -> Iterator[ProductionId]:
        return (each for each in self._productions if not self._grammar.productions[each].body)

    @once
    def adjacent(self) -> list[Occurrence]:
        terminal_count = self._grammar.terminal_count
        return [
            Occurrence(production, position)
            for production in self._productions
            for position, (left, right) in enumerate(pairwise(self._grammar.productions[production].body))
            if left >= terminal_count and right >= terminal_count
        ]

    @once
    def matrix(self) -> Matrix | None:
        """None if this is no operator grammar."""
        has_empty = next(self._find_empty(), None) is not None  # a hover asks, so it stops at the first
        return None if has_empty or self.adjacent else Matrix(self._grammar, self._productions)

    @property
    def matrix_within_limit(self) -> Matrix | None:
        """For those who can do without."""
        try:
            return self.matrix
        except LimitExceeded:
            return None

    @once
    def double_uses(self) -> list[DoubleUse]:
        matrix = self.matrix
        if matrix is None:
            return []
        uses: dict[str, dict[Symbol, ProductionId]] = {"tN": {}, "NtN": {}, "Nt": {}}
        for production, body in matrix.bodies.items():
            shape = matrix.shape(production)
            if shape in uses:
                operator = body[shape.index("t")]
                uses[shape].setdefault(operator, production)
        prefix, infix, postfix = uses["tN"], uses["NtN"], uses["Nt"]

        def contested_cell(terminal: Symbol) -> tuple[Symbol, Symbol] | None:
            column = ((left, terminal) for left, rights in matrix.contested.items() if rights >> terminal & 1)
            row = ((terminal, right) for right in members(matrix.contested.get(terminal, 0)))
            return next(column, None) or next(row, None)

        # A postfix use counts only where the terminal is contested with itself.
        for terminal, production in postfix.items():
            if matrix.contested.get(terminal, 0) >> terminal & 1:
                infix.setdefault(terminal, production)
        return [
            DoubleUse(terminal, production, infix[terminal], contested_cell(terminal))
            for terminal, production in prefix.items()
            if terminal in infix
        ]

    @once
    def ok(self) -> bool:
        if self.matrix is None or self.matrix.conflicts:
            return False
        return not any(use.harmful for use in self.double_uses)

    @once
    def functions(self) -> Functions | Cycle | None:
        """None unless each cell of the matrix has one relation at most."""
        return None if self.matrix is None or self.matrix.conflicts else precedence_functions(self.matrix)
