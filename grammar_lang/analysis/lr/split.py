"""A table that acts as LR(1) does, for grammars whose canonical collection is too large."""

from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.canonical import CanonicalAutomaton
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import Item
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.grammar import TerminalSet


def split_table(lr0: Automaton, lalr1: LRTable) -> LRTable:
    """Keeps states apart only by the terminals on which LALR(1) has a conflict, or drops a shift.

    Whether an item has one lookahead does not depend on the others, so on these the table is that of LR(1).
    """
    telling = lalr1.sensitive_terminals
    states = CanonicalAutomaton(lr0, telling)

    def of_item(state: StateId, item: Item) -> TerminalSet:
        merged = lalr1.item_lookahead(states.cores[state], item) if lalr1.item_lookahead else 0
        return states.item_lookahead(state, item) | merged & ~telling

    return LRTable(states, lambda state, production: of_item(state, lr0.items.completed(production)), of_item)
