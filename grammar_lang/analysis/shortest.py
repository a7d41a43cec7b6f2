"""A shortest sentence of each symbol (Knuth's generalisation of Dijkstra's algorithm, 1977)."""

from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol

MOST_NODES = 200_000


class Shortest:
    def __init__(self, sets: Sets) -> None:
        self._grammar = grammar = sets.grammar
        self.length: dict[Symbol, int] = dict.fromkeys(range(grammar.terminal_count), 1)
        self.production: dict[Symbol, ProductionId] = {}
        waiting: list[list[ProductionId]] = [[] for _ in grammar.names]
        missing: dict[ProductionId, int] = {}
        ready = []
        for production in sets.productions:
            body = grammar.productions[production].body
            nonterminals = [symbol for symbol in body if not grammar.is_terminal(symbol)]
            missing[production] = len(nonterminals)
            for symbol in nonterminals:
                waiting[symbol].append(production)
            if not nonterminals:
                ready.append((len(body), production))
        heapify(ready)
        while ready:
            length, production = heappop(ready)
            head = grammar.productions[production].head
            if head not in self.length:
                self.length[head], self.production[head] = length, production
                for user in waiting[head]:
                    missing[user] -= 1
                    if not missing[user]:
                        heappush(ready, (self.length_of(grammar.productions[user].body), user))

    def length_of(self, symbols: Iterable[Symbol]) -> int:
        return sum(map(self.length.__getitem__, symbols))

    def _visited(self, symbols: Iterable[Symbol]) -> Iterator[Symbol]:
        budget = Budget(MOST_NODES, f"The shortest sentence takes more than {MOST_NODES:,} steps to derive")
        pending = list(symbols)[::-1]
        while pending:
            budget.spend()
            yield (symbol := pending.pop())
            if symbol in self.production:
                pending += reversed(self._grammar.productions[self.production[symbol]].body)

    def sentence(self, symbols: Iterable[Symbol]) -> list[Symbol]:
        """With each nonterminal replaced by its shortest sentence."""
        return [symbol for symbol in self._visited(symbols) if symbol not in self.production]

    def derivation(self, symbols: Iterable[Symbol]) -> list[ProductionId]:
        """The leftmost derivation of that sentence."""
        return [self.production[symbol] for symbol in self._visited(symbols) if symbol in self.production]
