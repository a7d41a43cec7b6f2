"""Which symbols derive a sentence, and which can be reached from the start."""

from collections.abc import Iterable, Iterator
from itertools import filterfalse

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Grammar, Production, Symbol, TerminalSet, set_of
from grammar_lang.memo import once


def deriving(given: Iterable[Symbol], productions: Iterable[Production]) -> set[Symbol]:
    """The given symbols, and the heads that derive a string of those."""
    derived = set(given)
    # Each production waits for just one symbol, and goes on through its body once that derives.
    waiting: dict[Symbol, list[tuple[Symbol, Iterator[Symbol]]]] = {}
    for head, body, _ in productions:
        if head in derived:
            continue
        pending: list[tuple[Symbol, Iterator[Symbol]]] = [(head, filterfalse(derived.__contains__, body))]
        while pending:
            candidate, lacking = entry = pending.pop()
            symbol = next(lacking, None)
            if symbol is not None:
                waiting.setdefault(symbol, []).append(entry)
            elif candidate not in derived:
                derived.add(candidate)
                pending += waiting.pop(candidate, ())
    return derived


class Usefulness:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        productions, everything = grammar.productions, range(len(grammar.productions))
        # Backwards, since a rule mostly comes before those that it uses.
        productive = deriving([*range(grammar.terminal_count), *grammar.unfinished], reversed(productions))
        self.productive = list(map(productive.__contains__, range(len(grammar.names))))
        self.reachable = self.useful = self._reached(productions)
        self.complete = self.productions = list(everything)
        if len(productive) < len(grammar.names):
            # Unproductive productions go first: what only they mention is of no use either.
            self.complete = [each for each in everything if productive.issuperset(productions[each].body)]
            self.useful = self._reached(productions[each] for each in self.complete)
        if self.complete is not self.productions or not self.useful.issuperset(grammar.nonterminals):
            self.productions = [each for each in self.complete if productions[each].head in self.useful]

    @once
    def terminals(self) -> TerminalSet:
        return set_of(filter(self._grammar.is_terminal, self.useful)) | 1 << END

    def _reached(self, productions: Iterable[Production]) -> set[Symbol]:
        checkpoint()
        grammar = self._grammar
        mentions: list[list[Symbol]] = [[] for _ in grammar.names]
        for head, body, _ in productions:
            mentions[head] += body
        return set(reachable([*grammar.starts, *grammar.mentioned_by_unfinished], mentions.__getitem__))
