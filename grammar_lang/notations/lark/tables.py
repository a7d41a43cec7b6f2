"""Lark's LALR(1) table, which differs from the textbook's in its lookaheads and in rule priorities."""

from dataclasses import dataclass

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.lookaheads import _SUPPLY, Lookaheads, Node
from grammar_lang.analysis.lr.table import LRTable, Row, follow_of_head
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, TerminalSet, members
from grammar_lang.memo import once

# (state, _UNDER_WAY - dot, A): what follows A in the states that an item of A has passed through, after its first.
_UNDER_WAY = -100


@dataclass(frozen=True)
class LarkGrammar(Grammar):
    priorities: tuple[tuple[Symbol, int], ...] = ()  # of the rules that have one


class LarkTable(LRTable):
    def _settled_row(self, state: StateId) -> Row:
        row = super()._settled_row(state)
        grammar, reductions = self.states.items.grammar, row.reductions
        if len(reductions) > 1 and isinstance(grammar, LarkGrammar) and grammar.priorities:
            priorities = dict(grammar.priorities)
            self._settle(reductions, {each: priorities.get(grammar.productions[each].head, 0) for each in reductions})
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


class LarkAnalysis(Analysis):
    @once
    def lalr1(self) -> LRTable:
        usual, wider = Lookaheads(self.automaton), _WiderLookaheads(self.automaton)
        return LarkTable(self.automaton, wider.of, usual.of_item, bound=follow_of_head(self.sets))


class _WiderLookaheads(Lookaheads):
    """With Lark's departure from DeRemer and Pennello (1982).

    Where a state expects A, they pass what follows it down the productions of A that begin there. Lark passes it
    down those that are under way there too. That can add lookaheads, and so conflicts, but none outside FOLLOW.
    """

    def _supply(self, state: StateId, expected: Symbol) -> tuple[TerminalSet, list[Node]]:
        terminals, included = super()._supply(state, expected)
        return terminals, [*included, *((where, _UNDER_WAY - dot, head) for where, dot, head in included)]

    def _inclusions(self, node: Node) -> tuple[TerminalSet, list[Node]]:
        state, kind, head = node
        dot = _UNDER_WAY - kind
        if dot < 1:
            return super()._inclusions(node)
        automaton = self._automaton
        terminals, sources = automaton.closures[state].flow.get(head, (0, ()))
        included = [(state, _SUPPLY, source) for source in sources]
        if dot > 1:
            included += [(before, kind + 1, head) for before in automaton.kernel_sources[state]]
        return terminals, included
