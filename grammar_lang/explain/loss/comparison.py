"""Looks for a sentence that one parser accepts and another rejects. Both settle their conflicts by default."""

from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from heapq import heappop, heappush
from itertools import count

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.explain.loss.readers import ACCEPTED, Stack, TooManyStacks, default_reader
from grammar_lang.explain.loss.search import MOVES_A_STEP, LossFinder, Sentence
from grammar_lang.grammar import END, Symbol, members

_COST_OF_A_REPEAT = 8  # of two stacks whose tops have been seen together
_STEPS_A_POSITION = 20


class _Parser:
    def __init__(self, table: LRTable) -> None:
        self.reader = default_reader(table)
        self.stacks = self.reader.stacks

    def tops(self, stack: Stack) -> tuple[StateId, StateId]:
        return self.stacks.top[stack], self.stacks.top[self.stacks.below[stack]]

    def moves(self, stack: Stack) -> dict[Symbol, Stack]:
        """The stack from which each terminal is shifted."""
        return {terminal: ready for ready, terminals in self.reader.ready(stack) for terminal in members(terminals)}


def lost_between(old: LossFinder, new: LRTable, beginnings: Iterable[Sentence], steps: int) -> Sentence | None:
    """Both read the same input: first the `beginnings`, then whatever leads to states not yet seen together.

    The two grammars must have the same terminals, though perhaps under other numbers.
    """
    with suppress(LimitExceeded):
        return _Comparison(old, new, steps).run(beginnings)
    return None


class _Comparison:
    def __init__(self, old: LossFinder, new: LRTable, steps: int) -> None:
        self._contexts = old.contexts
        self._old, self._new = _Parser(old.table), _Parser(new)
        self._budget = Budget(steps, "")
        self._move_budget = Budget(MOVES_A_STEP * steps, "")
        self._grammar, new_grammar = old.table.states.items.grammar, new.states.items.grammar
        numbers = {name: terminal for terminal, name in enumerate(new_grammar.names[: new_grammar.terminal_count])}
        self._in_new = [numbers.get(name, END) for name in self._grammar.names[: self._grammar.terminal_count]]
        self._queue: list[tuple[int, int, StateId, Sentence, Stack, Stack]] = []
        self._order = count()
        self._seen: set[tuple[Stack, Stack]] = set()
        self._tops: Counter[Hashable] = Counter()

    def run(self, beginnings: Iterable[Sentence]) -> Sentence | None:
        for root in range(len(self._grammar.starts)):
            self._enter(root, (), self._old.stacks.of([root]), self._new.stacks.of([root]), 0)
        for beginning in beginnings:
            with suppress(TooManyStacks):
                self._enter_after(beginning)
        while self._queue:
            _, _, root, tokens, old, new = heappop(self._queue)
            with suppress(TooManyStacks):
                if (lost := self._advance(root, tokens, old, new)) is not None:
                    return lost
        return None

    def _pay_for_moves(self) -> None:
        self._old.reader.charge(self._move_budget)
        self._new.reader.charge(self._move_budget)

    def _enter_after(self, tokens: Sentence) -> None:
        old, new = self._old.stacks.of([0]), self._new.stacks.of([0])
        for length, terminal in enumerate(tokens, 1):
            self._pay_for_moves()
            old_moves, new_moves = self._old.moves(old), self._new.moves(new)
            self._move_budget.spend(1 + (len(old_moves) + length) // 20)
            if terminal == END or terminal not in old_moves or self._in_new[terminal] not in new_moves:
                return
            old = self._old.reader.after(old_moves[terminal], terminal)
            new = self._new.reader.after(new_moves[self._in_new[terminal]], self._in_new[terminal])
            self._enter(0, tokens[:length], old, new, -length)

    def _enter(self, root: StateId, tokens: Sentence, old: Stack, new: Stack, bonus: int) -> None:
        if (old, new) not in self._seen:
            self._seen.add((old, new))
            tops = (self._old.tops(old), self._new.tops(new))
            rank = bonus + len(tokens) + _COST_OF_A_REPEAT * self._tops[tops]
            self._tops[tops] += 1
            heappush(self._queue, (rank, next(self._order), root, tokens, old, new))

    def _advance(self, root: StateId, tokens: Sentence, old: Stack, new: Stack) -> Sentence | None:
        self._pay_for_moves()
        old_moves = self._old.moves(old)
        self._budget.spend(_STEPS_A_POSITION + len(old_moves))
        new_moves = self._new.moves(new)
        for terminal, ready in old_moves.items():
            after, own = self._old.reader.after(ready, terminal), self._in_new[terminal]
            new_after = self._new.reader.after(new_moves[own], own) if own in new_moves else None
            if after == ACCEPTED:
                if new_after != ACCEPTED and self._is_lost(root, tokens):
                    return tokens
            elif new_after is None:
                sentence = (
                    *tokens,
                    terminal,
                    *self._contexts.ending(self._old.stacks.states(after), self._move_budget),
                )
                if self._is_lost(root, sentence):
                    return sentence
            elif new_after != ACCEPTED:
                self._enter(root, (*tokens, terminal), after, new_after, 0)
        return None

    def _is_lost(self, root: StateId, sentence: Sentence) -> bool:
        self._budget.spend(5 * len(sentence))
        translated = [self._in_new[terminal] for terminal in sentence]
        return self._old.reader.accepts(root, sentence) and not self._new.reader.accepts(root, translated)
