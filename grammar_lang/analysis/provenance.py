"""Why a terminal is in FIRST or FOLLOW: the shortest chain of productions that puts it there."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.memo import once


class Occurrence(NamedTuple):
    production: ProductionId
    position: int


class Provenance:
    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self._grammar = sets.grammar

    @once
    def _productions(self) -> set[ProductionId]:
        return set(self._sets.productions)

    def occurrences(self, nonterminal: Symbol) -> Iterator[Occurrence]:
        for production in dict.fromkeys(self._grammar.users[nonterminal]):
            if production not in self._productions:
                continue
            for position, symbol in enumerate(self._grammar.productions[production].body):
                if symbol == nonterminal:
                    yield Occurrence(production, position)

    def in_first(self, nonterminal: Symbol, terminal: Symbol) -> list[Occurrence] | None:
        """Each occurrence can begin its production, and heads the next. The last is the terminal."""

        def steps(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
            for production in self._sets.productions_of[symbol]:
                for position, inner in enumerate(self._sets.left_edge(self._grammar.productions[production].body)):
                    if self._sets.first[inner] >> terminal & 1:
                        yield Occurrence(production, position), inner

        return shortest_path(nonterminal, steps, lambda symbol: symbol == terminal)

    def in_follow(self, nonterminal: Symbol, terminal: Symbol) -> list[Occurrence] | None:
        """Each occurrence can end its production, whose head occurs in the next.

        The last is followed by the terminal or, for the end marker, may end a production of a start symbol.
        """
        goals = {terminal, *self._grammar.starts} if terminal == END else {terminal}
        if nonterminal in goals:
            return []

        def steps(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
            for occurrence in self.occurrences(symbol):
                head, body, _ = self._grammar.productions[occurrence.production]
                rest = body[occurrence.position + 1 :]
                if self._sets.first_of(rest) >> terminal & 1:
                    yield occurrence, terminal
                elif self._sets.all_nullable(rest):
                    yield occurrence, head

        return shortest_path(nonterminal, steps, goals.__contains__)

    def start_that_ends(self, nonterminal: Symbol, terminal: Symbol) -> Symbol | None:
        """The start symbol that `in_follow` leads to. None if it leads to a terminal in a production."""
        chain = self.in_follow(nonterminal, terminal)
        if chain is None or terminal != END:
            return None
        if not chain:
            return nonterminal
        production, position = chain[-1]
        head, body, _ = self._grammar.productions[production]
        return None if self._sets.first_of(body[position + 1 :]) >> END & 1 else head
