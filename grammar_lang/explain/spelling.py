"""Shortest sentences, for a search that must pay for them."""

from collections.abc import Sequence

from grammar_lang.analysis.shortest import Shortest
from grammar_lang.budget import Budget
from grammar_lang.grammar import Grammar, Symbol


class Speller:
    """A short sentence can have a huge derivation, through empty rules or a long chain."""

    def __init__(self, grammar: Grammar, shortest: Shortest) -> None:
        self._shortest = shortest
        self._nodes = [1] * len(grammar.names)
        for head, production in shortest.production.items():  # each comes after the symbols of its body
            self._nodes[head] += self._nodes_under(grammar.productions[production].body)

    def _nodes_under(self, symbols: Sequence[Symbol]) -> int:
        return sum(map(self._nodes.__getitem__, symbols))

    def sentence(self, symbols: Sequence[Symbol], budget: Budget) -> list[Symbol]:
        budget.spend(min(self._nodes_under(symbols), budget.left + 1))
        return self._shortest.sentence(symbols)
