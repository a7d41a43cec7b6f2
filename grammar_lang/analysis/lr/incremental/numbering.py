"""A grammar renumbered so that its symbols, productions and items keep the numbers of an earlier version."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import compress, count
from operator import ne
from typing import TypeAlias

from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item, Items
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import END, Grammar, Precedence, Production, ProductionId, Symbol

_Name: TypeAlias = str | tuple[str, int]
_PlainProduction: TypeAlias = tuple[Symbol, tuple[Symbol, ...], Symbol | None]  # quicker to make

SPARE = 256  # numbers for terminals yet to come, which must lie below those of the nonterminals


def _keys(names: tuple[str, ...]) -> list[_Name]:
    """One for each symbol, though helpers may share a name."""
    if len(set(names)) == len(names):
        return list(names)
    seen: Counter[str] = Counter()
    keys: list[_Name] = []
    for name in names:
        keys.append((name, seen[name]) if seen[name] else name)
        seen[name] += 1
    return keys


def _differing(now: Iterable[object], before: Iterable[object]) -> Iterator[int]:
    return compress(count(), map(ne, now, before))


class StableItems(Items):
    """What is new gets the next free number. What is gone keeps its own, and is left out of `sets.productions`.

    The useful productions of the original must all differ, and none may name the end marker.
    """

    def __init__(self, original: Sets, earlier: "StableItems | None") -> None:
        self._terminals: dict[_Name, Symbol] = dict(earlier._terminals) if earlier else {}
        self._nonterminals: dict[_Name, Symbol] = dict(earlier._nonterminals) if earlier else {}
        self._numbers: dict[_PlainProduction, ProductionId] = dict(earlier._numbers) if earlier else {}
        self._productions: list[Production] = list(earlier._productions) if earlier else []
        self._roots: dict[tuple[Symbol, ...], Item] = dict(earlier._roots) if earlier else {}
        self.next_symbol = list(earlier.next_symbol) if earlier else []
        self.production = list(earlier.production) if earlier else []
        self.dot = list(earlier.dot) if earlier else []
        self.initial = dict(earlier.initial) if earlier else {}
        terminal_count = earlier.grammar.terminal_count if earlier else original.grammar.terminal_count + SPARE
        symbols = self._number_symbols(original.grammar, terminal_count)
        self.original_terminals = {symbols[each]: each for each in range(original.grammar.terminal_count)}
        self.original_of = self._number_productions(original, symbols)
        self.grammar = self._renumbered(original.grammar, symbols, terminal_count)
        nullable = [False] * len(self.grammar.names)
        for symbol in compress(symbols, original.nullable):
            nullable[symbol] = True
        self.sets = Sets(self.grammar, list(self.original_of), nullable)
        bodies = self._root_bodies()
        self._roots |= {body: self._add(AUGMENTED, body) for body in bodies if body not in self._roots}
        self.roots = [self._roots[body] for body in bodies]
        self.changed_rests = self._patch_rests(earlier) if earlier else set()

    def has_room_for(self, grammar: Grammar) -> bool:
        """Whether its terminals fit, and what is gone does not yet outweigh what is there."""
        terminals = self._terminals.keys() | _keys(grammar.names[1 : grammar.terminal_count])
        return (
            len(terminals) < self.grammar.terminal_count
            and len(self._nonterminals) + len(self._roots) <= 2 * len(grammar.nonterminals) + SPARE
            and len(self._productions) <= 2 * len(grammar.productions) + SPARE
        )

    def changed_heads(self, earlier: "StableItems") -> set[Symbol]:
        """Of the productions that came or went."""
        return {self.grammar.productions[each].head for each in self.original_of.keys() ^ earlier.original_of.keys()}

    def _patch_rests(self, earlier: "StableItems") -> set[Item]:
        """Returns the items of both that differ in what can come after the dot."""
        first, nullable, next_symbol = self.sets.first, self.sets.nullable, self.next_symbol
        changed_symbols = {*_differing(first, earlier.sets.first), *_differing(nullable, earlier.sets.nullable)}
        added = range(len(earlier.dot), len(self.dot))
        firsts, nullables = earlier.rests
        firsts, nullables = self.rests = firsts + [0] * len(added), nullables + [True] * len(added)
        doubtful = {*compress(count(), map(changed_symbols.__contains__, next_symbol)), *added}
        changed = set()
        for last in sorted(doubtful, reverse=True):
            for item in range(last, last - self.dot[last] - 1, -1):
                symbol = next_symbol[item]
                if symbol == COMPLETE:
                    break
                rest = (first[symbol], False)
                if nullable[symbol]:
                    rest = (first[symbol] | firsts[item + 1], nullables[item + 1])
                if rest == (firsts[item], nullables[item]):
                    break
                firsts[item], nullables[item] = rest
                changed.add(item)
        return changed.difference(added)

    def _number_symbols(self, grammar: Grammar, terminal_count: int) -> list[Symbol]:
        terminals, nonterminals = self._terminals, self._nonterminals
        written = _keys(grammar.names[1 : grammar.terminal_count])
        symbols = [END] + [terminals.setdefault(key, len(terminals) + 1) for key in written]
        heads = _keys(grammar.names[grammar.terminal_count :])
        return symbols + [nonterminals.setdefault(key, terminal_count + len(nonterminals)) for key in heads]

    def _number_productions(self, original: Sets, symbols: list[Symbol]) -> dict[ProductionId, ProductionId]:
        numbers, renumber, productions = self._numbers, symbols.__getitem__, original.grammar.productions
        original_of = {}
        for production in original.productions:
            head, body, prec = productions[production]
            renumbered = (symbols[body[0]],) if len(body) == 1 else tuple(map(renumber, body))
            key = (symbols[head], renumbered, None if prec is None else symbols[prec])
            number = numbers.get(key)
            if number is None:
                number = numbers[key] = len(numbers)
                self._productions.append(Production(*key))
                self.initial[number] = self._add(number, renumbered)
            original_of[number] = production
        return original_of

    def _renumbered(self, grammar: Grammar, symbols: list[Symbol], terminal_count: int) -> Grammar:
        precedence: list[Precedence | None] = [None] * terminal_count
        for terminal, declared in enumerate(grammar.precedence):
            precedence[symbols[terminal]] = declared
        return replace(
            grammar,
            names=("",) * (terminal_count + len(self._nonterminals)),
            terminal_count=terminal_count,
            productions=tuple(self._productions),
            start=symbols[grammar.start],
            precedence=tuple(precedence),
            unfinished=tuple(symbols[each] for each in grammar.unfinished),
            mentioned_by_unfinished=tuple(symbols[each] for each in grammar.mentioned_by_unfinished),
            other_starts=tuple(symbols[each] for each in grammar.other_starts),
        )
