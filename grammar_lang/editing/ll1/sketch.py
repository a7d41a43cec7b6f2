"""A grammar as bare numbers, which is cheap to copy and to analyse while a search tries rewrites on it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, product
from math import prod
from typing import TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.ll1 import LL1Table
from grammar_lang.analysis.recursion import left_recursion
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import Grammar, Production, Symbol

Body: TypeAlias = tuple[Symbol, ...]
Meaning: TypeAlias = frozenset[Body]

_MOST_STRINGS = 64


@dataclass
class Sketch:
    """No rewrite changes what a nonterminal derives. So a rule that has fallen out of use is kept, and may return."""

    grammar: Grammar  # as it was written
    rules: dict[Symbol, tuple[Body, ...]]
    fixed: frozenset[Symbol]  # rules that may be neither changed nor copied
    models: dict[Symbol, Symbol]  # for each new nonterminal, the one that it was made from
    # What a new nonterminal stands for, in older symbols, and the way back. Meeting it again closes a loop.
    meanings: dict[Symbol, Meaning]
    known: dict[Meaning, Symbol]

    def copy(self) -> "Sketch":
        return Sketch(
            self.grammar, dict(self.rules), self.fixed, dict(self.models), dict(self.meanings), dict(self.known)
        )

    def put(self, head: Symbol, bodies: Iterable[Body]) -> None:
        self.rules[head] = tuple(dict.fromkeys(map(self._without_doubled_loops, bodies)))

    def add(self, model: Symbol) -> Symbol:
        head = len(self.grammar.names) + len(self.models)
        self.models[head] = model
        self.rules[head] = ()
        return head

    def is_open(self, symbol: Symbol) -> bool:
        return symbol in self.rules and symbol not in self.fixed

    def is_loop(self, symbol: Symbol) -> bool:
        """Whether it is `L -> x L | y L | ε`."""
        bodies = self.rules.get(symbol, ())
        return () in bodies and all(body[-1] == symbol for body in bodies if body)

    def _without_doubled_loops(self, body: Body) -> Body:
        """`x* x*` is `x*`."""
        return tuple(
            symbol
            for position, symbol in enumerate(body)
            if not (position and body[position - 1] == symbol and self.is_open(symbol) and self.is_loop(symbol))
        )

    def meaning_of(self, bodies: Sequence[Body]) -> Meaning:
        choices = [[self.meanings.get(symbol, [(symbol,)]) for symbol in body] for body in bodies]
        if sum(prod(map(len, each)) for each in choices) > _MOST_STRINGS:
            return frozenset(bodies)
        strings = (tuple(chain.from_iterable(parts)) for each in choices for parts in product(*each))
        return frozenset(map(self._without_doubled_loops, strings))

    def named(self, model: Symbol, meaning: Meaning, bodies: Iterable[Body]) -> Symbol:
        """A nonterminal with this meaning. If there is none yet, it gets the bodies."""
        if meaning not in self.known:
            head = self.known[meaning] = self.add(model)
            self.meanings[head] = meaning
            self.put(head, bodies)
        return self.known[meaning]

    def used_by(self, head: Symbol) -> list[Symbol]:
        return [symbol for body in self.rules[head] for symbol in body if symbol in self.rules]

    def live(self) -> list[Symbol]:
        return sorted(reachable((each for each in self.grammar.starts if each in self.rules), self.used_by))


class Faults:
    """What keeps a sketch from being LL(1)."""

    def __init__(self, sketch: Sketch, live: list[Symbol]) -> None:
        self.live = live
        productions = tuple(Production(head, body) for head in self.live for body in sketch.rules[head])
        names = sketch.grammar.names + ("",) * len(sketch.models)
        self.sets = Sets(replace(sketch.grammar, names=names, productions=productions), range(len(productions)))
        self.recursion = left_recursion(self.sets)
        self.contested = LL1Table(self.sets).contested
        self.heads = sorted({*self.contested, *self.recursion.steps})
        self.size = sum(len(production.body) + 1 for production in productions)
