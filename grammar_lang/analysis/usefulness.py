"""Which symbols derive a sentence, and which can be reached from the start."""

from collections.abc import Iterable

from grammar_lang.analysis.graph import reachable
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, TerminalSet, set_of
from grammar_lang.memo import once


def deriving(grammar: Grammar, missing: dict[ProductionId, int], given: Iterable[Symbol] = ()) -> list[bool]:
    """For each symbol, whether it is given, or has a production in which nothing stays missing.

    `missing` has a count for each production that takes part. It falls with each nonterminal there that derives.
    """
    derives, users = [False] * len(grammar.names), grammar.users
    complete_heads = {grammar.productions[each].head for each, count in missing.items() if not count}
    pending = [*given, *complete_heads]
    for symbol in pending:
        if not derives[symbol]:
            derives[symbol] = True
            for production in users[symbol]:
                if production in missing:
                    missing[production] -= 1
                    if not missing[production]:
                        pending.append(grammar.productions[production].head)
    return derives


class Usefulness:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        missing = dict(enumerate(grammar.nonterminal_counts))
        self.productive = deriving(grammar, missing, [*range(grammar.terminal_count), *grammar.unfinished])
        # Unproductive productions go first: what only they mention is of no use either.
        self.complete = [each for each, count in missing.items() if not count]
        self.useful = self._reached(self.complete)
        self.reachable = self.useful if len(self.complete) == len(missing) else self._reached(missing)
        self.productions = [each for each in self.complete if grammar.productions[each].head in self.useful]

    @once
    def terminals(self) -> TerminalSet:
        return set_of(filter(self._grammar.is_terminal, self.useful)) | 1 << END

    def _reached(self, productions: Iterable[ProductionId]) -> set[Symbol]:
        grammar = self._grammar
        mentions: list[list[Symbol]] = [[] for _ in grammar.names]
        for production in productions:
            head, body, _ = grammar.productions[production]
            mentions[head] += body
        return set(reachable([*grammar.starts, *grammar.mentioned_by_unfinished], lambda head: mentions[head]))
