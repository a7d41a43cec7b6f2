"""Lark's LALR(1) table, which differs from the textbook's in its lookaheads and in rule priorities."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import Item
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.table import Lookahead, LRTable, Row, follow_of_head
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, TerminalSet, members
from grammar_lang.memo import once
from grammar_lang.notations.lark.lookaheads import WiderLookaheads


@dataclass(frozen=True)
class LarkGrammar(Grammar):
    priorities: tuple[tuple[Symbol, int], ...] = ()  # of the rules that have one


def priorities_of(grammar: Grammar) -> dict[Symbol, int]:
    return dict(grammar.priorities) if isinstance(grammar, LarkGrammar) else {}


class LarkTable(LRTable):
    def __init__(
        self,
        automaton: Automaton,
        wider: Lookahead,
        usual: Callable[[StateId, Item], TerminalSet] | None,
        priorities: Mapping[Symbol, int],
    ) -> None:
        self._priorities = priorities
        super().__init__(automaton, wider, usual, bound=follow_of_head(automaton.items.sets))

    def _settled_row(self, state: StateId) -> Row:
        row = super()._settled_row(state)
        productions, reductions = self._grammar.productions, row.reductions
        if len(reductions) > 1 and self._priorities:
            self._settle(reductions, {each: self._priorities.get(productions[each].head, 0) for each in reductions})
        at_end = [each for each, terminals in reductions.items() if terminals & row.shifts & 1 << END]
        if len(at_end) == 1:  # accepting is no shift to Lark, so it has no conflict there
            reductions[at_end[0]] &= ~(1 << END)
        return row

    def _settle(self, reductions: dict[ProductionId, TerminalSet], priority: dict[ProductionId, int]) -> None:
        """A reduction wins a cell only if it outranks all the others there."""
        rivals: dict[Symbol, list[ProductionId]] = {}
        for production in sorted(reductions, key=lambda each: -priority[each]):
            for terminal in members(reductions[production]):
                rivals.setdefault(terminal, []).append(production)
        for terminal, (best, *others) in rivals.items():
            if others and priority[best] > priority[others[0]]:
                for loser in others:
                    reductions[loser] &= ~(1 << terminal)
                    self.settled[loser] = self.settled.get(loser, 0) | 1 << terminal


class LarkTables(LR0Tables):
    @once
    def lalr1(self) -> LRTable:
        automaton, priorities = self.automaton, priorities_of(self.sets.grammar)
        return LarkTable(automaton, WiderLookaheads(automaton).of, self.lookaheads.of_item, priorities)
