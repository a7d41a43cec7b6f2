"""Nullable, FIRST and FOLLOW."""

from collections.abc import Iterable, Sequence

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.usefulness import deriving
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once


class Sets:
    """The sets of the given productions, by symbol. FIRST holds terminals only: ε is `nullable`."""

    def __init__(self, grammar: Grammar, productions: Sequence[ProductionId], nullable: Sequence[bool] = ()) -> None:
        self.grammar = grammar
        self.productions = productions
        self.nullable = list(nullable) or self._find_nullable()

    @once
    def without_terminals(self) -> list[ProductionId]:
        """The few productions that can be empty, or can derive one of their symbols alone."""
        productions, nonterminals = self.grammar.productions, set(self.grammar.nonterminals)
        return [each for each in self.productions if nonterminals.issuperset(productions[each].body)]

    def _find_nullable(self) -> list[bool]:
        vanishing = deriving((), map(self.grammar.productions.__getitem__, self.without_terminals))
        return list(map(vanishing.__contains__, range(len(self.grammar.names))))

    @once
    def productions_of(self) -> list[list[ProductionId]]:
        return self.grammar.by_head(self.productions)

    def left_edge(self, body: Sequence[Symbol]) -> Sequence[Symbol]:
        """The symbols that can come first: up to the first that is not nullable."""
        for position, symbol in enumerate(body):
            if not self.nullable[symbol]:
                return body[: position + 1]
        return body

    @once
    def first(self) -> list[TerminalSet]:
        return closure(*self._beginnings(self.productions))

    def _beginnings(self, productions: Iterable[ProductionId]) -> tuple[list[TerminalSet], list[list[Symbol]]]:
        """For each symbol, the terminals and the nonterminals that can come first in these productions."""
        # For A -> α X β with α nullable, FIRST(A) includes FIRST(X). FIRST of a terminal is itself.
        grammar, nullable, terminal_count = self.grammar, self.nullable, self.grammar.terminal_count
        base = [1 << symbol for symbol in range(terminal_count)] + [0] * len(grammar.nonterminals)
        includes: list[list[Symbol]] = [[] for _ in base]
        for production in productions:
            head, body, _ = grammar.productions[production]
            for symbol in body:
                if symbol < terminal_count:
                    base[head] |= base[symbol]
                else:
                    includes[head].append(symbol)
                if not nullable[symbol]:
                    break
        return base, includes

    @once
    def follow(self) -> list[TerminalSet]:
        # For A -> α B β, FOLLOW(B) includes FIRST(β), and FOLLOW(A) too if β is nullable.
        grammar, first, nullable = self.grammar, self.first, self.nullable
        base = [0] * len(grammar.names)
        includes: list[list[Symbol]] = [[] for _ in base]
        for start in grammar.starts:
            base[start] = 1 << END
        terminal_count = grammar.terminal_count
        for production in self.productions:
            head, body, _ = grammar.productions[production]
            after, at_end = 0, True
            for symbol in reversed(body):
                if symbol >= terminal_count:
                    base[symbol] |= after
                    if at_end:
                        includes[symbol].append(head)
                if nullable[symbol]:
                    after |= first[symbol]
                else:
                    after, at_end = first[symbol], False
        return closure(base, includes)

    def first_of(self, symbols: Iterable[Symbol]) -> TerminalSet:
        first = 0
        for symbol in symbols:
            first |= self.first[symbol]
            if not self.nullable[symbol]:
                break
        return first

    def all_nullable(self, symbols: Iterable[Symbol]) -> bool:
        return all(map(self.nullable.__getitem__, symbols))  # faster than a generator, and searches call this often

    def predict(self, production: ProductionId) -> TerminalSet:
        """The lookaheads on which a predictive parser chooses the production."""
        head, body, _ = self.grammar.productions[production]
        if self.all_nullable(body):
            return self.first_of(body) | self.follow[head]
        return self.first_of(body)
