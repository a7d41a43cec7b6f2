"""The non-kernel part of LR(0) states.

It depends only on which nonterminals the kernel expects, so many states share one, with its transitions.
Nothing here refers to a whole grammar, so a later version can keep it without keeping the earlier one alive.
"""

from typing import TypeAlias

from grammar_lang.analysis.graph import closure, reachable
from grammar_lang.analysis.lr.items import COMPLETE, Item, Items
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members, set_of
from grammar_lang.memo import once

StateId: TypeAlias = int
Kernel: TypeAlias = tuple[Item, ...]
Flow: TypeAlias = dict[Symbol, tuple[TerminalSet, tuple[Symbol, ...]]]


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
        terminal_count = items.grammar.terminal_count
        self.nonterminals = [symbol for symbol in self.moves if symbol >= terminal_count]
        # Each of those, with FIRST of what follows it, and whether that can vanish.
        self.corners: list[tuple[Symbol, TerminalSet, bool]] = []
        firsts, nullables = items.rests
        for inner in self.nonterminals:
            terminals, vanishes = 0, False
            for item in self.moves[inner]:
                terminals |= firsts[item]
                vanishes |= nullables[item]
            self.corners.append((inner, terminals, vanishes))


class Closure:
    def __init__(self, items: Items, openings: dict[Symbol, Openings], expected: tuple[Symbol, ...]) -> None:
        self._terminal_count = items.grammar.terminal_count
        self.expected = expected
        # Breadth first, as the textbook lists the items.
        self.nonterminals = reachable(expected, lambda symbol: openings[symbol].nonterminals)
        self.moves: dict[Symbol, Kernel] = {}
        self.empty: list[ProductionId] = []
        self.symbols = 0
        self.joint = 0  # the symbols that begin productions of several nonterminals
        moves = self.moves
        self._openings = [openings[nonterminal] for nonterminal in self.nonterminals]
        joined: dict[Symbol, list[Item]] = {}
        for own in self._openings:
            if both := self.symbols & own.symbols:
                self.joint |= both
                for symbol in members(both):
                    if symbol not in joined:
                        joined[symbol] = list(moves[symbol])
                    joined[symbol] += own.moves[symbol]
            moves.update(own.moves)
            self.symbols |= own.symbols
            self.empty += own.empty
        moves.update((symbol, tuple(moved)) for symbol, moved in joined.items())
        # Filled in by the automaton. A state whose kernel moves over a symbol too has its own target for it.
        self.targets: dict[Symbol, StateId] = {}

    @once
    def flow(self) -> Flow:
        """For each nonterminal, the lookaheads that arise inside the closure, and the expected
        nonterminals whose lookaheads reach it as well."""
        terminal_count = self._terminal_count
        number = {nonterminal: index for index, nonterminal in enumerate(self.nonterminals)}
        # The bits above the terminals stand for the expected nonterminals, so one pass carries both.
        base = [0] * len(self.nonterminals)
        for index in range(len(self.expected)):  # these come first among the nonterminals
            base[index] = 1 << (terminal_count + index)
        includes: list[list[int]] = [[] for _ in base]
        for index, own in enumerate(self._openings):
            for inner, following, vanishes in own.corners:
                base[number[inner]] |= following
                if vanishes:
                    includes[number[inner]].append(index)
        terminals = (1 << terminal_count) - 1
        flow = {}
        sources = {0: self.expected[:0]}
        for nonterminal, bits in zip(self.nonterminals, closure(base, includes), strict=True):
            reaching = bits >> terminal_count
            if reaching not in sources:
                sources[reaching] = tuple([self.expected[index] for index in members(reaching)])
            flow[nonterminal] = (bits & terminals, sources[reaching])
        return flow
