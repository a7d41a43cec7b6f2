"""All analyses of one grammar, each computed on demand, once."""

from contextlib import suppress

from grammar_lang.analysis import recursion
from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.ll1 import LL1Table
from grammar_lang.analysis.llk import LookaheadSets
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.canonical import CanonicalAutomaton
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.incremental.translated import TranslatedTable
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.split import split_table
from grammar_lang.analysis.lr.table import LRTable, follow_of_head
from grammar_lang.analysis.precedence.verdict import OperatorAnalysis
from grammar_lang.analysis.provenance import Provenance
from grammar_lang.analysis.sets import Sets
from grammar_lang.analysis.shortest import Shortest
from grammar_lang.analysis.usefulness import Usefulness
from grammar_lang.budget import LimitExceeded, checkpoint
from grammar_lang.grammar import Grammar, TerminalSet, set_of
from grammar_lang.memo import once

FEWEST_PRODUCTIONS_WORTH_A_FORECAST = 500  # below this, the table itself takes a few milliseconds
_MOST_CORES_WORTH_TRYING = 2_000  # beyond this, the canonical collection all but always hits its limit


class Analysis:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.is_edited = False  # later versions will follow, so it pays to prepare for them
        self._forecast: Forecast | None = None  # the latest: of this version, or of an earlier one

    def succeed(self, earlier: "Analysis") -> None:
        """Takes over what an earlier version of the grammar can pass on, but keeps no hold on that version."""
        self._forecast = earlier._forecast

    @once
    def usefulness(self) -> Usefulness:
        return Usefulness(self.grammar)

    @once
    def has_repeats(self) -> bool:
        distinct = {(head, body) for head, body, _ in self.grammar.productions}
        return len(distinct) < len(self.grammar.productions)

    @once
    def sets(self) -> Sets:
        """Of the useful productions alone. The tables are built on these."""
        return Sets(self.grammar, self.usefulness.productions)

    @once
    def sets_as_written(self) -> Sets:
        """Of all productions, so that a rule has its FIRST before anything uses it."""
        everything = range(len(self.grammar.productions))
        return self.sets if len(self.sets.productions) == len(everything) else Sets(self.grammar, everything)

    @once
    def productive_sets(self) -> Sets:
        """Of the productions that derive something, reachable or not. Refactorings work on these."""
        complete = self.usefulness.complete
        return self.sets if len(complete) == len(self.sets.productions) else Sets(self.grammar, complete)

    @once
    def provenance(self) -> Provenance:
        return Provenance(self.sets)

    @once
    def provenance_as_written(self) -> Provenance:
        return Provenance(self.sets_as_written)

    @once
    def shortest(self) -> Shortest:
        return Shortest(self.productive_sets)

    @once
    def left_corners(self) -> list[int]:
        """For each symbol, as a bit set, the symbols that what it derives can begin with."""
        edges: list[list[int]] = [[] for _ in self.grammar.names]
        for production in self.sets.productions:
            head, body, _ = self.grammar.productions[production]
            edges[head] += self.sets.left_edge(body)
        return closure([set_of(each) for each in edges], edges)

    @once
    def _two_tokens(self) -> LookaheadSets:
        return LookaheadSets(self.sets, 2)

    @once
    def _three_tokens(self) -> LookaheadSets:
        return LookaheadSets(self.sets, 3)

    def lookahead_sets(self, k: int) -> LookaheadSets:
        return self._two_tokens if k == 2 else self._three_tokens

    @once
    def left_recursion(self) -> recursion.Recursion:
        return recursion.left_recursion(self.sets)

    @once
    def productive_left_recursion(self) -> recursion.Recursion:
        if self.productive_sets is self.sets:
            return self.left_recursion
        return recursion.left_recursion(self.productive_sets)

    @once
    def cycles(self) -> recursion.Recursion:
        return recursion.cycles(self.sets)

    @once
    def ll1(self) -> LL1Table:
        return LL1Table(self.sets)

    @once
    def _lr0_tables(self) -> LR0Tables:
        return LR0Tables(self.sets)

    @once
    def automaton(self) -> Automaton:
        return self._lr0_tables.automaton

    @once
    def lr0(self) -> LRTable:
        everything: TerminalSet = self.usefulness.terminals
        return LRTable(self.automaton, lambda state, production: everything)

    @once
    def slr1(self) -> LRTable:
        return LRTable(self.automaton, follow_of_head(self.sets))

    @once
    def lalr1(self) -> LRTable:
        if self._is_worth_a_forecast():
            with suppress(LimitExceeded):
                self._forecast = forecast = self._next_forecast()
                checkpoint()
                if forecast.is_within_limits:
                    return self._translated(forecast)
        return self._lr0_tables.lalr1

    def _next_forecast(self) -> Forecast:
        return Forecast(self.sets, self._forecast)

    def _translated(self, forecast: Forecast) -> LRTable:
        return TranslatedTable(forecast, self._lr0_tables)

    def _is_worth_a_forecast(self) -> bool:
        return (
            (self._forecast.is_within_limits if self._forecast else self.is_edited)
            and len(self.grammar.productions) >= FEWEST_PRODUCTIONS_WORTH_A_FORECAST
            and "automaton" not in vars(self)
            and not self.grammar.reads_end
        )

    @once
    def lr1(self) -> LRTable:
        if not self.grammar.may_merge_lr1_states:
            return self._canonical_table()
        if len(self.automaton.kernels) <= _MOST_CORES_WORTH_TRYING:
            with suppress(LimitExceeded):
                return self._canonical_table()
        return split_table(self.automaton, self.lalr1)

    def _canonical_table(self) -> LRTable:
        automaton = CanonicalAutomaton(self.automaton)
        return LRTable(automaton, automaton.lookahead, automaton.item_lookahead)

    def lr(self, method: str) -> LRTable:
        table: LRTable = getattr(self, method)
        return table

    @once
    def operator(self) -> OperatorAnalysis:
        return OperatorAnalysis(self.grammar, self.usefulness.productions)

    def belongs_to(self, method: str) -> bool:
        if method == "ll1":
            return not self.ll1.conflict_count
        if method == "operator":
            return self.operator.ok
        return not self.lr(method).contested
