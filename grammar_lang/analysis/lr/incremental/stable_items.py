"""The sets and items of a renumbered grammar, patched where they differ from those of the earlier version."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count
from operator import ne

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.lr.incremental.renumbering import Renumbering
from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item, Items
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import Symbol, TerminalSet


def _differing(now: Iterable[object], before: Iterable[object]) -> Iterator[int]:
    return compress(count(), map(ne, now, before))


class _PatchedSets(Sets):
    def __init__(self, renumbering: Renumbering, earlier: "_PatchedSets | None") -> None:
        grammar = renumbering.grammar
        super().__init__(grammar, list(renumbering.original_of), renumbering.nullable)
        known = len(earlier.nullable) if earlier else grammar.terminal_count
        self.changed_heads = set(range(known, len(grammar.names)))  # their productions differ, or their order does
        self._base: list[TerminalSet]
        self._includes: list[list[Symbol]]
        if earlier is None:
            self._base, self._includes = self._beginnings(self.productions)
        else:
            self.changed_heads.update(_differing(self.productions_of, earlier.productions_of))
            self._patch_beginnings(earlier)
        self.first = closure(self._base, self._includes)

    def _patch_beginnings(self, earlier: "_PatchedSets") -> None:
        if self.nullable != earlier.nullable:
            self._base, self._includes = self._beginnings(self.productions)
            return
        base, includes = self._beginnings(each for head in self.changed_heads for each in self.productions_of[head])
        self._base, self._includes = list(earlier._base), list(earlier._includes)
        for head in self.changed_heads:
            self._base[head], self._includes[head] = base[head], includes[head]


class StableItems(Items):
    """The items of a production that is gone keep their numbers too."""

    sets: _PatchedSets

    def __init__(self, renumbering: Renumbering, earlier: "StableItems | None") -> None:
        self.grammar = grammar = renumbering.grammar
        self.original_of = renumbering.original_of
        self.sets = _PatchedSets(renumbering, earlier.sets if earlier else None)
        self.next_symbol = list(earlier.next_symbol) if earlier else []
        self.production = list(earlier.production) if earlier else []
        self.dot = list(earlier.dot) if earlier else []
        self.initial = dict(earlier.initial) if earlier else {}
        self._roots: dict[tuple[Symbol, ...], Item] = dict(earlier._roots) if earlier else {}
        for production in range(len(self.initial), len(grammar.productions)):
            self.initial[production] = self._add(production, grammar.productions[production].body)
        bodies = self._root_bodies()
        self._roots |= {body: self._add(AUGMENTED, body) for body in bodies if body not in self._roots}
        self.roots = [self._roots[body] for body in bodies]
        self.changed_rests = self._patch_rests(earlier) if earlier else set()

    def before_any(self, symbols: set[Symbol]) -> Sequence[Item]:
        """Those whose dot stands before one of the symbols."""
        return list(compress(count(), map(symbols.__contains__, self.next_symbol))) if symbols else ()

    def _patch_rests(self, earlier: "StableItems") -> set[Item]:
        """Returns the items of both that differ in what can come after the dot."""
        first, nullable, next_symbol = self.sets.first, self.sets.nullable, self.next_symbol
        changed_symbols = {*_differing(first, earlier.sets.first), *_differing(nullable, earlier.sets.nullable)}
        added = range(len(earlier.dot), len(self.dot))
        firsts, nullables = earlier.rests
        firsts, nullables = self.rests = firsts + [0] * len(added), nullables + [True] * len(added)
        changed = set()
        for last in sorted({*self.before_any(changed_symbols), *added}, reverse=True):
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
