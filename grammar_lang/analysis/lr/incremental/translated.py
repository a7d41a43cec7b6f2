"""A forecast's table in the textbook's numbers.

What verdicts and findings ask is translated. Only for any other question is the textbook's table built.
"""

from collections.abc import Mapping
from itertools import count

from grammar_lang.analysis.lr.automaton import States
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.dead import Defeat
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.items import AUGMENTED, Item, Items
from grammar_lang.analysis.lr.lr0_tables import LR0Tables
from grammar_lang.analysis.lr.table import ContestedCell, LRTable, Row, Way
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members, set_of
from grammar_lang.memo import once


class TranslatedTable(LRTable):
    def __init__(self, forecast: Forecast, textbook: LR0Tables, own: LRTable | None = None) -> None:
        """A notation may have its `own` table on the forecast's automaton."""
        self._grammar = textbook.sets.grammar
        self._textbook = textbook
        self._forecast, self._patched, self._order = forecast, own or forecast.table, forecast.automaton.order
        self._productions, self._symbols = forecast.renumbering.original_of, forecast.renumbering.original_symbols
        self._known_terminals: dict[TerminalSet, TerminalSet] = {}
        self.lookahead = lambda state, production: textbook.lalr1.lookahead(state, production)
        self.item_lookahead = lambda state, item: textbook.lookaheads.of_item(state, item)
        self.settled = self._by_production(self._patched.settled)
        self.contested = self._by_state(self._patched.contested)
        self.unreachable = {self._numbers[state] for state in self._patched.unreachable}
        self.cutting_terminals = self._terminals(self._patched.cutting_terminals)
        self.shift_reduce, self.reduce_reduce = self._patched.shift_reduce, self._patched.reduce_reduce

    @once
    def states(self) -> States:
        return self._textbook.automaton

    @once
    def choices(self) -> dict[StateId, Row]:
        return self._textbook.lalr1.choices

    def row(self, state: StateId) -> Row:
        return self._textbook.lalr1.row(state)

    @property
    def items(self) -> Items:
        return self._textbook.items

    @property
    def state_count(self) -> int:
        return self._patched.state_count

    @once
    def collisions(self) -> dict[tuple[ProductionId, ...], dict[StateId, TerminalSet]]:
        return {
            tuple(self._productions[each] for each in productions): self._by_state(places)
            for productions, places in self._patched.collisions.items()
        }

    @once
    def conflicts(self) -> list[ContestedCell]:
        return sorted(
            ContestedCell(
                self._numbers[state], self._symbols[terminal], shift, tuple(self._productions[each] for each in rivals)
            )
            for state, terminal, shift, rivals in self._patched.conflicts
        )

    def never_reduced(self, by_default_too: bool) -> dict[ProductionId, Defeat]:
        defeats = {
            self._productions[production]: Defeat(
                self._terminals(defeat.by_precedence),
                self._terminals(defeat.by_shift),
                self._by_production(defeat.by_earlier),
            )
            for production, defeat in self._patched.never_reduced(by_default_too).items()
        }
        return dict(sorted(defeats.items()))

    def textbook_lookahead(self, state: StateId, production: ProductionId) -> TerminalSet:
        return self._terminals(self._forecast.table.lookahead(self._order[state], self._stable_productions[production]))

    def way_to(self, state: StateId) -> Way:
        start, symbols = self._patched.way_to(self._order[state])
        return Way(self._symbols[start], [self._symbols[each] for each in symbols])

    def items_before(self, state: StateId, symbol: Symbol) -> list[Item]:
        return list(map(self._item, self._patched.items_before(self._order[state], self._stable_symbols[symbol])))

    @once
    def _numbers(self) -> dict[StateId, StateId]:
        return dict(zip(self._order, count()))

    @once
    def _stable_symbols(self) -> list[Symbol]:
        return list(self._symbols)

    @once
    def _stable_productions(self) -> dict[ProductionId, ProductionId]:
        return {original: stable for stable, original in self._productions.items()}

    def _item(self, item: Item) -> Item:
        stable = self._patched.items
        production, dot = stable.production[item], stable.dot[item]
        if production == AUGMENTED:
            return self.items.roots[stable.roots.index(item - dot)] + dot
        return self.items.initial[self._productions[production]] + dot

    def _terminals(self, stable: TerminalSet) -> TerminalSet:
        if stable not in self._known_terminals:  # most rows have one of a few sets
            self._known_terminals[stable] = set_of(self._symbols[each] for each in members(stable))
        return self._known_terminals[stable]

    def _by_state(self, stable: Mapping[StateId, TerminalSet]) -> dict[StateId, TerminalSet]:
        return {self._numbers[state]: self._terminals(terminals) for state, terminals in stable.items()}

    def _by_production(self, stable: Mapping[ProductionId, TerminalSet]) -> dict[ProductionId, TerminalSet]:
        return {self._productions[each]: self._terminals(terminals) for each, terminals in stable.items()}
