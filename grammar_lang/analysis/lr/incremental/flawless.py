"""A table that a forecast has found flawless. It is built only for a question that the forecast cannot answer."""

from collections import UserDict
from collections.abc import Iterator

from grammar_lang.analysis.lr.automaton import States
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.table import LRTable, Row
from grammar_lang.grammar import ProductionId, TerminalSet
from grammar_lang.memo import once


class _Settled(UserDict[ProductionId, TerminalSet]):
    """The forecast knows its entries, but their order is that of the textbook's states."""

    def __init__(self, forecast: Forecast, tables: LR0Tables) -> None:
        self.data = forecast.settled
        self._tables = tables

    def __iter__(self) -> Iterator[ProductionId]:
        return iter(self._tables.lalr1.settled if self.data else ())


class FlawlessTable(LRTable):
    is_known_flawless = True

    def __init__(self, forecast: Forecast, tables: LR0Tables) -> None:
        self._grammar = tables.sets.grammar
        self._tables = tables
        self._size = forecast.size
        self.lookahead = lambda state, production: tables.lookaheads.of(state, production)
        self.item_lookahead = lambda state, item: tables.lookaheads.of_item(state, item)
        self.settled = _Settled(forecast, tables)
        self.contested = {}
        self.unreachable = set()

    @once
    def states(self) -> States:
        return self._tables.automaton

    @once
    def choices(self) -> dict[StateId, Row]:
        return self._tables.lalr1.choices

    def row(self, state: StateId) -> Row:
        return self._tables.lalr1.row(state)

    @property
    def state_count(self) -> int:
        return self._size + self.implicit_states - 1
