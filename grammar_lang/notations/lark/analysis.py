"""The analyses of a Lark grammar. After an edit to a large one, Lark's table is built on the patched automaton."""

from collections.abc import Sequence

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.incremental.patched import PatchedAutomaton
from grammar_lang.analysis.lr.incremental.translated import TranslatedTable
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.analysis.sets import Sets
from grammar_lang.memo import once
from grammar_lang.notations.lark.lookaheads import WiderLookaheads
from grammar_lang.notations.lark.tables import LarkTable, LarkTables, priorities_of


class LarkAnalysis(Analysis):
    @once
    def _lr0_tables(self) -> LR0Tables:
        return LarkTables(self.sets)

    def _next_forecast(self) -> Forecast:
        return _LarkForecast(self.sets, self._forecast)

    def _translated(self, forecast: Forecast) -> LRTable:
        assert isinstance(forecast, _LarkForecast)
        priorities, symbols = priorities_of(self.grammar), forecast.renumbering.original_symbols
        ranked = {stable: priorities[original] for stable, original in symbols.items() if original in priorities}
        table = _PatchedLarkTable(forecast.automaton, forecast.wider.of, None, ranked)
        return TranslatedTable(forecast, self._lr0_tables, table)


class _LarkForecast(Forecast):
    """An edit disturbs Lark's lookaheads just where it disturbs the usual ones: from a head to what can end it."""

    def __init__(self, sets: Sets, earlier: Forecast | None) -> None:
        super().__init__(sets, earlier)
        known = None
        if self.is_patched and isinstance(earlier, _LarkForecast):
            known = earlier.wider.known_outside(self.automaton.disturbed)
        self.wider: WiderLookaheads = WiderLookaheads(self.automaton, known)


class _PatchedLarkTable(LarkTable):
    states: PatchedAutomaton

    @property
    def _all_states(self) -> Sequence[StateId]:
        return self.states.order
