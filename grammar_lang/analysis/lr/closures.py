"""The non-kernel part of LR(0) states.

It depends only on which nonterminals the kernel expects, so many states share one, with its transitions.
"""

from typing import TypeAlias

from grammar_lang.analysis.graph import closure, reachable
from grammar_lang.analysis.lr.items import COMPLETE, Item, Items
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members, set_of
from grammar_lang.memo import once

StateId: TypeAlias = int
Kernel: TypeAlias = tuple[Item, ...]


class Openings:
    """How the productions of one nonterminal begin."""

    def __init__(self, items: Items, nonterminal: Symbol) -> None:
        self.empty: list[ProductionId] = []
        grouped: dict[Symbol, list[Item]] = {}
        for production in items.sets.productions_of[nonterminal]:
            item = items.initial[production]
            symbol = items.next_symbol[item]
            if symbol == COMPLETE:
                self.empty.append(production)
            else:
                grouped.setdefault(symbol, []).append(item + 1)
        # The items after moving over each first symbol.
        self.moves = {symbol: tuple(moved) for symbol, moved in grouped.items()}
        self.symbols = set_of(self.moves)
        self.nonterminals = [symbol for symbol in self.moves if not items.grammar.is_terminal(symbol)]


class Closure:
    def __init__(self, items: Items, openings: dict[Symbol, Openings], expected: tuple[Symbol, ...]) -> None:
        self._items = items
        self._openings = openings
        self.expected = expected
        # Breadth first, as the textbook lists the items.
        self.nonterminals = reachable(expected, lambda symbol: openings[symbol].nonterminals)
        self.moves: dict[Symbol, Kernel] = {}
        self.empty: list[ProductionId] = []
        self.symbols = 0
        for nonterminal in self.nonterminals:
            own = openings[nonterminal]
            joined = {symbol: self.moves[symbol] + own.moves[symbol] for symbol in members(self.symbols & own.symbols)}
            self.moves.update(own.moves)
            self.moves.update(joined)
            self.symbols |= own.symbols
            self.empty += own.empty
        # Filled in by the automaton. A state whose kernel moves over a symbol too has its own target for it.
        self.targets: dict[Symbol, StateId] = {}

    @once
    def flow(self) -> dict[Symbol, tuple[TerminalSet, tuple[Symbol, ...]]]:
        """For each nonterminal, the lookaheads that arise inside the closure, and the expected
        nonterminals whose lookaheads reach it as well."""
        firsts, nullables = self._items.rests
        terminal_count = self._items.grammar.terminal_count
        number = {nonterminal: index for index, nonterminal in enumerate(self.nonterminals)}
        # The bits above the terminals stand for the expected nonterminals, so one pass carries both.
        base = [0] * len(self.nonterminals)
        for index in range(len(self.expected)):  # these come first among the nonterminals
            base[index] = 1 << (terminal_count + index)
        includes: list[list[int]] = [[] for _ in base]
        for index, nonterminal in enumerate(self.nonterminals):
            own = self._openings[nonterminal]
            for inner in own.nonterminals:
                for item in own.moves[inner]:
                    base[number[inner]] |= firsts[item]
                    if nullables[item]:
                        includes[number[inner]].append(index)
        terminals = (1 << terminal_count) - 1
        flow = {}
        for nonterminal, bits in zip(self.nonterminals, closure(base, includes), strict=True):
            sources = tuple(self.expected[index] for index in members(bits >> terminal_count))
            flow[nonterminal] = (bits & terminals, sources)
        return flow
