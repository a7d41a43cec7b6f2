"""Lark's LALR(1) table, which differs from the textbook's in its lookaheads and in rule priorities."""

from dataclasses import dataclass

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, COMPLETE, Item
from grammar_lang.analysis.lr.lookaheads import Lookaheads
from grammar_lang.analysis.lr.table import LRTable, Row
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, Grammar, ProductionId, Symbol, TerminalSet, members
from grammar_lang.memo import once

_MOST_STEPS = 20_000_000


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
        return LarkTable(self.automaton, wider.of, usual.of_item)


class _WiderLookaheads:
    """DeRemer and Pennello (1982), with Lark's departure from them.

    Where a state expects A, they pass what follows it down the productions of A that begin there. Lark passes it
    down those that are under way there too. That can add lookaheads, and so conflicts.
    """

    def __init__(self, automaton: Automaton) -> None:
        self._items = items = automaton.items
        self._budget = Budget(_MOST_STEPS, f"Lark's lookaheads take more than {_MOST_STEPS:,} steps")
        self._moves = [automaton.transitions(state) for state in range(len(automaton.kernels))]
        expected = [[each for each in moves if not items.grammar.is_terminal(each)] for moves in self._moves]
        pairs = [(state, head) for state, heads in enumerate(expected) for head in heads]
        self._nodes = {pair: node for node, pair in enumerate(pairs)}
        targets = [self._moves[state][head] for state, head in pairs]
        reads = [[self._nodes[to, each] for each in expected[to] if items.sets.nullable[each]] for to in targets]
        self._includes: list[list[int]] = [[] for _ in pairs]
        self._lookbacks: dict[tuple[StateId, ProductionId], list[int]] = {}
        for node, (state, head) in enumerate(pairs):
            productions = items.sets.productions_of[head]
            self._budget.spend(len(productions))
            for production in productions:
                end = self._follow(node, state, items.initial[production])
                self._lookbacks.setdefault((end, production), []).append(node)
            for item in automaton.kernels[state]:
                if items.production[item] != AUGMENTED and items.head(item) == head:
                    self._follow(node, state, item)
        self._sets = closure(closure([automaton.shifts[each] for each in targets], reads), self._includes)

    def _follow(self, node: int, state: StateId, item: Item) -> StateId:
        """To the state that reduces the item. What can end it on the way gets the lookaheads of the node."""
        next_symbol, (_, nullables) = self._items.next_symbol, self._items.rests
        while (symbol := next_symbol[item]) != COMPLETE:
            item += 1
            if nullables[item] and (state, symbol) in self._nodes:
                self._includes[self._nodes[state, symbol]].append(node)
            state = self._moves[state][symbol]
        return state

    def of(self, state: StateId, production: ProductionId) -> TerminalSet:
        terminals = 0
        for node in self._lookbacks.get((state, production), ()):
            terminals |= self._sets[node]
        return terminals
