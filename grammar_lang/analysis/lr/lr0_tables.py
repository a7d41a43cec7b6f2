"""The textbook's LR(0) automaton with its LALR(1) table."""

from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.items import Items
from grammar_lang.analysis.lr.lookaheads import Lookaheads
from grammar_lang.analysis.lr.table import LRTable, follow_of_head
from grammar_lang.analysis.sets import Sets
from grammar_lang.memo import once


class LR0Tables:
    """Apart from `Analysis`, so that a table can ask for these later without a cycle of references."""

    def __init__(self, sets: Sets) -> None:
        self.sets = sets

    @once
    def items(self) -> Items:
        return Items(self.sets)

    @once
    def automaton(self) -> Automaton:
        return Automaton(self.items)

    @once
    def lookaheads(self) -> Lookaheads:
        return Lookaheads(self.automaton)

    @once
    def lalr1(self) -> LRTable:
        return LRTable(self.automaton, self.lookaheads.of, self.lookaheads.of_item, bound=follow_of_head(self.sets))
