"""A shortest sentence of each symbol (Knuth's generalisation of Dijkstra's algorithm, 1977)."""

from collections.abc import Iterable, Iterator, Mapping
from heapq import heappop, heappush
from itertools import repeat
from typing import TypeAlias

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol

MOST_NODES = 200_000

_Progress: TypeAlias = tuple[ProductionId, int, int]  # a position in its body, and the length of what is before that


class Shortest:
    def __init__(self, sets: Sets, costs: Mapping[Symbol, int] | None = None) -> None:
        """A terminal counts as one token, unless `costs` makes it dearer."""
        self._grammar = grammar = sets.grammar
        self.length: dict[Symbol, int] = dict.fromkeys(range(grammar.terminal_count), 1)
        self.length.update(costs or {})
        self.production: dict[Symbol, ProductionId] = {}
        productions, length = grammar.productions, self.length
        best: dict[Symbol, int] = {}  # only an improvement is worth queueing
        queue: list[tuple[int, ProductionId]] = []
        # Each production waits for the first of its symbols that has no length yet, and remembers its place.
        waiting: dict[Symbol, list[_Progress]] = {}
        woken: Iterable[_Progress] = zip(sets.productions, repeat(0), repeat(0))
        while True:
            for production, position, total in woken:
                head, body, _ = productions[production]
                if head in length:
                    continue
                while position < len(body) and body[position] in length:
                    total += length[body[position]]
                    position += 1
                if head in best and best[head] <= total:
                    continue
                if position < len(body):
                    waiting.setdefault(body[position], []).append((production, position, total))
                else:
                    best[head] = total
                    heappush(queue, (total, production))
            woken = ()
            if not queue:
                break
            total, production = heappop(queue)
            head = productions[production].head
            if head not in length:
                length[head], self.production[head] = total, production
                woken = sorted(waiting.pop(head, ()))

    def length_of(self, symbols: Iterable[Symbol]) -> int:
        total = 0
        for symbol in symbols:
            total += self.length[symbol]
        return total

    def _visited(self, symbols: Iterable[Symbol]) -> Iterator[Symbol]:
        budget = Budget(MOST_NODES, f"The shortest sentence takes more than {MOST_NODES:,} steps to derive")
        pending = list(symbols)[::-1]
        while pending:
            budget.spend()
            symbol = pending.pop()
            yield symbol
            if symbol in self.production:
                pending += reversed(self._grammar.productions[self.production[symbol]].body)

    def sentence(self, symbols: Iterable[Symbol]) -> list[Symbol]:
        """With each nonterminal replaced by its shortest sentence."""
        return [symbol for symbol in self._visited(symbols) if symbol not in self.production]

    def derivation(self, symbols: Iterable[Symbol]) -> list[ProductionId]:
        """The leftmost derivation of that sentence."""
        return [self.production[symbol] for symbol in self._visited(symbols) if symbol in self.production]
