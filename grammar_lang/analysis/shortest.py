"""A shortest sentence of each symbol (Knuth's generalisation of Dijkstra's algorithm, 1977)."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol

MOST_NODES = 200_000


class Shortest:
    def __init__(self, sets: Sets) -> None:
        self._grammar = grammar = sets.grammar
        self.length: dict[Symbol, int] = dict.fromkeys(range(grammar.terminal_count), 1)
        self.production: dict[Symbol, ProductionId] = {}
        productions, counts = grammar.productions, grammar.nonterminal_counts
        missing = {each: counts[each] for each in sets.productions}
        known = {each: len(productions[each].body) - counts[each] for each in sets.productions}  # of each length
        best: dict[Symbol, int] = {}  # only an improvement is worth queueing
        ready: list[tuple[int, ProductionId]] = []
        complete = [each for each, count in missing.items() if not count]
        while complete or ready:
            for production in complete:
                head, length = productions[production].head, known[production]
                if head not in best or length < best[head]:
                    best[head] = length
                    heappush(ready, (length, production))
            complete = []
            if ready:
                length, production = heappop(ready)
                if (head := productions[production].head) not in self.length:
                    self.length[head], self.production[head] = length, production
                    for user in filter(missing.__contains__, grammar.users[head]):
                        known[user] += length
                        missing[user] -= 1
                        if not missing[user]:
                            complete.append(user)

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
