"""The analyses of a Lark grammar. After an edit to a large one, Lark's table is built on the patched automaton."""

from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from typing import cast

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.incremental.patched import PatchedAutomaton
from grammar_lang.analysis.lr.incremental.patched_table import PatchedTable
from grammar_lang.analysis.lr.incremental.translated import TranslatedTable
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import ProductionId, TerminalSet
from grammar_lang.memo import once
from grammar_lang.notations.lark.lookaheads import WiderLookaheads
from grammar_lang.notations.lark.tables import LarkTable, LarkTables, priorities_of


class LarkAnalysis(Analysis):
    @once
    def _lr0_tables(self) -> LR0Tables:
        return LarkTables(self.sets)

    @once
    def lalr1(self) -> LRTable:
        if self._is_worth_a_forecast():
            with suppress(LimitExceeded):
                self._forecast = forecast = _LarkForecast(self.sets, cast("_LarkForecast | None", self._forecast))
                if forecast.is_within_limits:
                    return _TranslatedLarkTable(forecast, self._lr0_tables)
        return self._lr0_tables.lalr1


class _LarkForecast(Forecast):
    """An edit disturbs Lark's lookaheads just where it disturbs the usual ones: from a head to what can end it."""

    def __init__(self, sets: Sets, earlier: "_LarkForecast | None") -> None:
        super().__init__(sets, earlier)
        known = None
        if earlier and earlier._is_worth_patching(sets):
            known = earlier.wider.known_outside(self.automaton.disturbed)
        self.wider: WiderLookaheads = WiderLookaheads(self.automaton, known)


class _PatchedLarkTable(LarkTable):
    states: PatchedAutomaton

    @property
    def _all_states(self) -> Sequence[StateId]:
        return self.states.order


class _TranslatedLarkTable(TranslatedTable):
    def __init__(self, forecast: _LarkForecast, textbook: LR0Tables) -> None:
        priorities = priorities_of(textbook.sets.grammar)
        symbols = forecast.renumbering.original_symbols
        ranked = {stable: priorities[original] for stable, original in symbols.items() if original in priorities}
        self._usual = TranslatedTable(forecast, textbook)
        as_lark = copy(forecast)  # the next version builds on the usual table, so that stays in the forecast
        as_lark.table = cast(PatchedTable, _PatchedLarkTable(forecast.automaton, forecast.wider.of, None, ranked))
        super().__init__(as_lark, textbook)
        self.lookahead = lambda state, production: textbook.lalr1.lookahead(state, production)

    def textbook_lookahead(self, state: StateId, production: ProductionId) -> TerminalSet:
        return self._usual.textbook_lookahead(state, production)
