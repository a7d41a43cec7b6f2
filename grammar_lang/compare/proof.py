"""Tries to prove that one grammar derives all that another does.

Each rule that both have is read as a finite automaton, over terminals and the rules that both have. Other rules are
written out in it, and recursion at either end becomes a loop (Arden's rule). If each automaton is within its
counterpart, so is the language. That covers left-factoring, inlining, removing left recursion and expanding EBNF.
"""

from collections.abc import Container, Iterable
from typing import TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.compare.matching import Side
from grammar_lang.grammar import Symbol

_States: TypeAlias = frozenset[int]

_STEPS_A_RULE = 20_000
_MOST_STEPS = 300_000
_MOST_ATTEMPTS = 3
_FINAL = 0


def is_within(part: Side, whole: Side) -> bool:
    """False means only that no proof was found."""
    shared = part.rules.keys() & whole.rules.keys()
    if part.start not in part.rules:
        return True  # it derives nothing
    steps_left = _MOST_STEPS
    for _ in range(_MOST_ATTEMPTS):
        failed = set()
        for head in sorted(shared):
            bodies = part.rules[head]
            if bodies <= whole.rules[head] and all(
                each in shared or each not in part.rules for body in bodies for each in body
            ):
                continue
            budget = Budget(min(_STEPS_A_RULE, steps_left), "")
            steps_left -= budget.left
            try:
                if not _Automaton(part, head, shared, budget).is_within(_Automaton(whole, head, shared, budget)):
                    failed.add(head)
            except LimitExceeded:
                failed.add(head)
            steps_left += max(0, budget.left)
        if not failed:
            return part.start in shared
        # A name may have been put to another use. Its rule is then written out like any other.
        shared -= failed - {part.start}
    return False


class _Automaton:
    def __init__(self, side: Side, root: Symbol, shared: Container[Symbol], budget: Budget) -> None:
        self._rules = side.rules
        self._shared = shared
        self._budget = budget
        self._moves: list[list[tuple[Symbol, int]]] = [[]]
        self._skips: list[list[int]] = [[]]
        self._entries: dict[tuple[Symbol, int], int] = {}  # of a rule that is to end in a state
        self._unbuilt: list[tuple[Symbol, int, int]] = []
        self._enclosing = 0  # as a bit set, the rules inside which the building goes on
        first = self._entry(root, _FINAL)
        for head, end, enclosing in self._unbuilt:
            self._enclosing = enclosing
            self._build(head, end)
        self._initial = self._closed([first])

    def _state(self) -> int:
        self._budget.spend()
        self._moves.append([])
        self._skips.append([])
        return len(self._moves) - 1

    def _entry(self, head: Symbol, end: int) -> int:
        if (head, end) not in self._entries:
            if self._enclosing >> head & 1:
                raise LimitExceeded("The rule nests in itself, so it would be written out for ever")
            self._entries[head, end] = self._state()
            self._unbuilt.append((head, end, self._enclosing | 1 << head))
        return self._entries[head, end]

    def _build(self, head: Symbol, end: int) -> None:
        entry, bodies = self._entries[head, end], sorted(self._rules[head])
        if any(body[:1] == (head,) for body in bodies):
            loop = self._state()
            self._skips[loop].append(end)
            end = loop
        for body in bodies:
            if body[:1] == (head,):
                self._skips[end].append(self._path(body[1:], end))
            else:
                self._skips[entry].append(self._path(body, end))

    def _path(self, symbols: tuple[Symbol, ...], end: int) -> int:
        """The state from which the symbols lead to the end."""
        self._budget.spend(len(symbols))
        for symbol in reversed(symbols):
            if (symbol, end) in self._entries or (symbol in self._rules and symbol not in self._shared):
                end = self._entry(symbol, end)
            else:
                before = self._state()
                self._moves[before].append((symbol, end))
                end = before
        return end

    def _closed(self, states: Iterable[int]) -> _States:
        closed = frozenset(reachable(states, lambda state: self._skips[state]))
        self._budget.spend(len(closed))
        return closed

    def _successors(self, states: _States) -> dict[Symbol, _States]:
        targets: dict[Symbol, list[int]] = {}
        for state in states:
            for symbol, target in self._moves[state]:
                targets.setdefault(symbol, []).append(target)
        return {symbol: self._closed(each) for symbol, each in targets.items()}

    def is_within(self, other: "_Automaton") -> bool:
        def successors(pair: tuple[_States, _States]) -> list[tuple[_States, _States]]:
            theirs = other._successors(pair[1])
            return [(own, theirs.get(symbol, frozenset())) for symbol, own in self._successors(pair[0]).items()]

        pairs = reachable([(self._initial, other._initial)], successors)
        return all(_FINAL in theirs for own, theirs in pairs if _FINAL in own)
