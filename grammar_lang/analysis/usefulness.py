"""Which symbols derive a sentence, and which can be reached from the start."""

from collections.abc import Iterable

from grammar_lang.analysis.graph import reachable
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, set_of


def deriving(grammar: Grammar, productions: Iterable[ProductionId], given: Iterable[Symbol]) -> list[bool]:
    """For each symbol, whether it derives a string of the `given` symbols alone."""
    derives = [False] * len(grammar.names)
    waiting: list[list[ProductionId]] = [[] for _ in grammar.names]
    missing = [0] * len(grammar.productions)
    pending = list(given)
    for production in productions:
        head, body, _ = grammar.productions[production]
        missing[production] = len(body)
        for symbol in body:
            waiting[symbol].append(production)
        if not body:
            pending.append(head)
    for symbol in pending:
        if not derives[symbol]:
            derives[symbol] = True
            for production in waiting[symbol]:
                missing[production] -= 1
                if not missing[production]:
                    pending.append(grammar.productions[production].head)
    return derives


class Usefulness:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        everything = range(len(grammar.productions))
        self.productive = deriving(grammar, everything, [*range(grammar.terminal_count), *grammar.unfinished])
        # Unproductive productions go first: what only they mention is of no use either.
        complete = [
            each for each in everything if all(map(self.productive.__getitem__, grammar.productions[each].body))
        ]
        self.complete = complete
        self.useful = self._reached(complete)
        self.reachable = self.useful if len(complete) == len(everything) else self._reached(everything)
        self.productions = [each for each in complete if grammar.productions[each].head in self.useful]
        self.terminals = set_of(filter(grammar.is_terminal, self.useful)) | 1 << END

    def _reached(self, productions: Iterable[ProductionId]) -> set[Symbol]:
        grammar = self._grammar
        mentions: list[list[Symbol]] = [[] for _ in grammar.names]
        for production in productions:
            head, body, _ = grammar.productions[production]
            mentions[head] += body
        return set(reachable([grammar.start, *grammar.mentioned_by_unfinished], mentions.__getitem__))
