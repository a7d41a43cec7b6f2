"""The fewest tokens that must stand around each nonterminal in a sentence."""

from heapq import heappop, heappush

from grammar_lang.analysis import Analysis
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol


class Surroundings:
    def __init__(self, analysis: Analysis) -> None:
        self._grammar = grammar = analysis.grammar
        self._shortest = shortest = analysis.shortest
        self.length = {grammar.start: 0}
        self._place: dict[Symbol, tuple[ProductionId, int]] = {}
        queue = [(0, grammar.start)]
        while queue:
            around, head = heappop(queue)
            if around > self.length[head]:
                continue
            for production in analysis.sets.productions_of[head]:
                body = grammar.productions[production].body
                whole = around + shortest.length_of(body)
                for position, symbol in enumerate(body):
                    rest = whole - shortest.length[symbol]
                    if not grammar.is_terminal(symbol) and rest < self.length.get(symbol, rest + 1):
                        self.length[symbol], self._place[symbol] = rest, (production, position)
                        heappush(queue, (rest, symbol))

    def length_through(self, production: ProductionId) -> int:
        head, body, _ = self._grammar.productions[production]
        return self.length[head] + self._shortest.length_of(body)

    def form_through(self, production: ProductionId, budget: Budget) -> tuple[Symbol, ...]:
        """A string of symbols whose shortest sentence is a shortest one that uses the production."""
        head, symbols, _ = self._grammar.productions[production]
        while head in self._place:
            outer, position = self._place[head]
            head, body, _ = self._grammar.productions[outer]
            symbols = (*body[:position], *symbols, *body[position + 1 :])
            budget.spend(1 + len(symbols) // 50)
        return symbols
