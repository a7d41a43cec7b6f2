"""A shortest sentence of each symbol (Knuth's generalisation of Dijkstra's algorithm, 1977)."""

from collections.abc import Iterable, Iterator, Mapping
from heapq import heappop, heappush

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol

MOST_NODES = 200_000


class Shortest:
    def __init__(self, sets: Sets, costs: Mapping[Symbol, int] | None = None) -> None:
        """A terminal counts as one token, unless `costs` makes it dearer."""
        self._grammar = grammar = sets.grammar
        self.length: dict[Symbol, int] = dict.fromkeys(range(grammar.terminal_count), 1)
        self.production: dict[Symbol, ProductionId] = {}
        productions, counts = grammar.productions, grammar.nonterminal_counts
        # For each production, how many of its nonterminals have no length yet, and the length of all the rest.
        missing = {each: counts[each] for each in sets.productions}
        length_so_far = {each: len(productions[each].body) - counts[each] for each in sets.productions}
        for terminal, cost in (costs or {}).items():
            self.length[terminal] = cost
            for each in sets.productions:
                length_so_far[each] += (cost - 1) * productions[each].body.count(terminal)
        best: dict[Symbol, int] = {}  # only an improvement is worth queueing
        queue: list[tuple[int, ProductionId]] = []
        complete = [each for each, count in missing.items() if not count]
        while True:
            for production in complete:
                head, length = productions[production].head, length_so_far[production]
                if head not in best or length < best[head]:
                    best[head] = length
                    heappush(queue, (length, production))
            complete = []
            if not queue:
                break
            length, production = heappop(queue)
            head = productions[production].head
            if head in self.length:
                continue
            self.length[head], self.production[head] = length, production
            for user in grammar.users[head]:
                if user in missing:
                    length_so_far[user] += length
                    missing[user] -= 1
                    if not missing[user]:
                        complete.append(user)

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
