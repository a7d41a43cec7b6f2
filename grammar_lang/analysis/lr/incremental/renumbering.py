"""A grammar in which symbols and productions keep the numbers that they had in an earlier version."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import compress, count, filterfalse
from typing import TypeAlias

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Grammar, Precedence, Production, ProductionId, Symbol

_PlainProduction: TypeAlias = tuple[Symbol, tuple[Symbol, ...], Symbol | None]  # quicker to make

SPARE = 256  # numbers for terminals yet to come, which must lie below those of the nonterminals


def _distinct(keys: Sequence[Hashable]) -> Sequence[Hashable]:
    """Helpers may share a name, and an alternative may be written twice. Each repeat gets its count."""
    if len(set(keys)) == len(keys):
        return keys
    seen: Counter[Hashable] = Counter()
    distinct: list[Hashable] = []
    for key in keys:
        distinct.append((key, seen[key]) if seen[key] else key)
        seen[key] += 1
    return distinct


def _numbered(names: Sequence[str], earlier: dict[Hashable, Symbol], lowest: Symbol) -> dict[Hashable, Symbol]:
    """A new name takes the lowest number that is free. So a symbol that is renamed mostly keeps its own."""
    keys = _distinct(names)
    numbers = {key: earlier.get(key, END) for key in keys}
    free = filterfalse(set(numbers.values()).__contains__, count(lowest))
    for key in filterfalse(earlier.__contains__, keys):
        numbers[key] = next(free)
    return numbers


class Renumbering:
    """A production that is gone keeps its number, and is left out of `original_of`."""

    def __init__(self, original: Sets, earlier: "Renumbering | None") -> None:
        grammar = original.grammar
        terminal_count = earlier.grammar.terminal_count if earlier else grammar.terminal_count + SPARE
        terminals, nonterminals = grammar.names[1 : grammar.terminal_count], grammar.names[grammar.terminal_count :]
        self._terminals: dict[Hashable, Symbol] = _numbered(terminals, earlier._terminals if earlier else {}, 1)
        self._nonterminals: dict[Hashable, Symbol] = _numbered(
            nonterminals, earlier._nonterminals if earlier else {}, terminal_count
        )
        symbols = [END, *self._terminals.values(), *self._nonterminals.values()]
        self.original_symbols = dict(zip(symbols, count()))
        self._numbers: dict[Hashable, ProductionId] = dict(earlier._numbers) if earlier else {}
        productions = list(earlier.grammar.productions) if earlier else []
        self.original_of = self._number_productions(original, symbols, productions)  # in the order of the file
        size = max(max(symbols) + 1, len(earlier.grammar.names) if earlier else 0)
        self.grammar: Grammar = _renumbered(grammar, symbols, size, terminal_count, productions)
        self.nullable = [False] * size
        for symbol in compress(symbols, original.nullable):
            self.nullable[symbol] = True

    def has_room_for(self, grammar: Grammar) -> bool:
        """Whether its terminals fit, and what is gone does not yet outweigh what is there."""
        return (
            grammar.terminal_count <= self.grammar.terminal_count
            and len(self.grammar.productions) <= 2 * len(grammar.productions) + SPARE
        )

    def _number_productions(
        self, original: Sets, symbols: list[Symbol], productions: list[Production]
    ) -> dict[ProductionId, ProductionId]:
        """Adds the new ones to `productions`."""
        checkpoint()
        renumber = symbols.__getitem__
        renumbered: list[_PlainProduction] = [
            (symbols[head], tuple(map(renumber, body)), prec and symbols[prec])
            for head, body, prec in map(original.grammar.productions.__getitem__, original.productions)
        ]
        checkpoint()
        # Hashing them takes long, so repeats are looked for only once their numbers give them away.
        numbers = self._numbers_of(renumbered, renumbered, productions)
        if len(set(numbers)) < len(numbers):
            numbers = self._numbers_of(_distinct(renumbered), renumbered, productions)
        return dict(zip(numbers, original.productions, strict=True))

    def _numbers_of(
        self, keys: Sequence[Hashable], renumbered: list[_PlainProduction], productions: list[Production]
    ) -> list[ProductionId]:
        numbers = []
        for key, production in zip(keys, renumbered, strict=True):
            number = self._numbers.setdefault(key, len(productions))
            if number == len(productions):
                productions.append(Production(*production))
            numbers.append(number)
        return numbers


def _renumbered(
    grammar: Grammar, symbols: list[Symbol], size: int, terminal_count: int, productions: list[Production]
) -> Grammar:
    precedence: list[Precedence | None] = [None] * terminal_count
    for terminal, declared in enumerate(grammar.precedence):
        precedence[symbols[terminal]] = declared
    return replace(
        grammar,
        names=("",) * size,
        terminal_count=terminal_count,
        productions=tuple(productions),
        start=symbols[grammar.start],
        precedence=tuple(precedence),
        unfinished=tuple(symbols[each] for each in grammar.unfinished),
        mentioned_by_unfinished=tuple(symbols[each] for each in grammar.mentioned_by_unfinished),
        other_starts=tuple(symbols[each] for each in grammar.other_starts),
    )
