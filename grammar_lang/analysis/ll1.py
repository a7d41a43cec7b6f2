"""The LL(1) table."""

from collections.abc import Sequence

from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members


class LL1Table:
    """M[A, a] holds A -> α if a is in FIRST(α), or if α is nullable and a is in FOLLOW(A)."""

    def __init__(self, sets: Sets) -> None:
        self._productions_of = sets.productions_of
        self.predict = {production: sets.predict(production) for production in sets.productions}
        self.contested: dict[Symbol, TerminalSet] = {}
        for nonterminal in sets.grammar.nonterminals:
            if contested := self._shared(sets.productions_of[nonterminal]):
                self.contested[nonterminal] = contested
        self.conflict_count = sum(terminals.bit_count() for terminals in self.contested.values())

    def _shared(self, productions: Sequence[ProductionId]) -> TerminalSet:
        seen = shared = 0
        for production in productions:
            shared |= seen & self.predict[production]
            seen |= self.predict[production]
        return shared

    def row(self, nonterminal: Symbol) -> dict[Symbol, list[ProductionId]]:
        cells: dict[Symbol, list[ProductionId]] = {}
        for production in self._productions_of[nonterminal]:
            for terminal in members(self.predict[production]):
                cells.setdefault(terminal, []).append(production)
        return cells

    def collisions(self, productions: Sequence[ProductionId]) -> dict[tuple[ProductionId, ...], TerminalSet]:
        """Each set of these productions that shares cells, with the terminals of those cells."""
        contested = self._shared(productions)
        if not contested:
            return {}
        # Each production splits every block into the terminals that predict it and those that do not.
        blocks: list[tuple[tuple[ProductionId, ...], TerminalSet]] = [((), contested)]
        for production in productions:
            predict = self.predict[production] & contested
            if not predict:
                continue
            split = []
            for rivals, terminals in blocks:
                if inside := terminals & predict:
                    split.append(((*rivals, production), inside))
                if outside := terminals & ~predict:
                    split.append((rivals, outside))
            blocks = split
        return dict(sorted(blocks))
