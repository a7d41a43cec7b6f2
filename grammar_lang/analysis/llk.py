"""FIRST and FOLLOW with k tokens, and the strong LL(k) condition.

Strong LL(k) chooses by FOLLOW_k of the head, whatever stands to the left. The full condition admits more grammars.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, ProductionId, Symbol

MOST_STEPS = 400_000
Strings: TypeAlias = set[tuple[Symbol, ...]]


class LookaheadSets:
    def __init__(self, sets: Sets, k: int) -> None:
        self._sets = sets
        self._k = k
        self._grammar = grammar = sets.grammar
        self._budget = self._new_budget()
        self.first: list[Strings] = [
            {(each,)} if grammar.is_terminal(each) else set() for each in range(len(grammar.names))
        ]
        self.follow: list[Strings] = [set() for _ in grammar.names]
        for start in grammar.starts:
            self.follow[start].add((END,))
        _repeat_while_growing(self.first, self._extend_first)
        _repeat_while_growing(self.follow, self._extend_follow)

    def _new_budget(self) -> Budget:
        return Budget(MOST_STEPS, f"The sets for {self._k} tokens of lookahead take more than {MOST_STEPS:,} steps")

    def _joined(self, parts: Iterable[Strings]) -> Strings:
        full: Strings = set()
        short: Strings = {()}
        for part in parts:
            self._budget.spend(1 + len(short) * len(part))
            longer = {(start + more)[: self._k] for start in short for more in part}
            short = {each for each in longer if len(each) < self._k}
            full |= longer - short
            if not short:
                break
        return full | short

    def _extend_first(self) -> None:
        for production in reversed(self._sets.productions):
            head, body, _ = self._grammar.productions[production]
            self.first[head] |= self._joined(self.first[symbol] for symbol in body)

    def _extend_follow(self) -> None:
        for production in self._sets.productions:
            head, body, _ = self._grammar.productions[production]
            after = self.follow[head]
            if not after:
                continue
            for symbol in reversed(body):
                if not self._grammar.is_terminal(symbol):
                    self.follow[symbol] |= after
                after = self._joined((self.first[symbol], after))

    def ahead(self, production: ProductionId, dot: int = 0) -> Strings:
        """What the next k tokens can be at this place in the production."""
        head, body, _ = self._grammar.productions[production]
        self._budget = self._new_budget()
        return self._joined([*(self.first[symbol] for symbol in body[dot:]), self.follow[head]])

    def shared(self, productions: Sequence[ProductionId]) -> Strings:
        seen: Strings = set()
        shared: Strings = set()
        for ahead in map(self.ahead, productions):
            shared |= seen & ahead
            seen |= ahead
        return shared

    @property
    def conflict_count(self) -> int:
        return sum(len(self.shared(own)) for own in self._sets.productions_of if len(own) > 1)


def _repeat_while_growing(sets: list[Strings], extend: Callable[[], None]) -> None:
    while True:
        size = sum(map(len, sets))
        extend()
        if sum(map(len, sets)) == size:
            return
