"""The productions that a table never reduces, and what beats them. Bison calls them useless in the parser."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import ProductionId, TerminalSet

if TYPE_CHECKING:
    from grammar_lang.analysis.lr.table import LRTable


@dataclass
class Defeat:
    """The terminals on which a production loses. There are none if no state that reduces it can be reached."""

    by_precedence: TerminalSet = 0
    by_shift: TerminalSet = 0
    by_earlier: dict[ProductionId, TerminalSet] = field(default_factory=dict)


def find_defeats(table: LRTable, by_default_too: bool) -> dict[ProductionId, Defeat]:
    reductions = table.states.reductions
    doubtful = set(table.settled)
    for state in table.unreachable:
        doubtful.update(reductions[state])
    for state, row in table.choices.items():
        if row.errors or (by_default_too and state in table.contested):
            doubtful.update(reductions[state])
    defeats = {production: Defeat() for production in sorted(doubtful)}
    for state in table.choices:
        if not defeats.keys().isdisjoint(reductions[state]) and state not in table.unreachable:
            _judge(table, state, defeats, by_default_too)
    if defeats:
        checkpoint()
        _strike_out_unrivalled(table, defeats)
    return defeats


def _strike_out_unrivalled(table: LRTable, defeats: dict[ProductionId, Defeat]) -> None:
    grammar = table.states.items.grammar
    # Unless a rule is broken, every reduction has some lookahead, so that need not be computed.
    is_whole = not grammar.unfinished and not grammar.mentioned_by_unfinished
    for state, reductions in enumerate(table.states.reductions):
        for production in reductions:
            is_unrivalled = production in defeats and state not in table.choices and state not in table.unreachable
            if is_unrivalled and (is_whole or table.lookahead(state, production)):
                del defeats[production]


def _judge(table: LRTable, state: StateId, defeats: dict[ProductionId, Defeat], by_default_too: bool) -> None:
    """Strikes out the productions that the state reduces, and notes why the others lose."""
    shifts, reductions, errors = table.row(state)
    taken = shifts if by_default_too else 0
    winners: dict[ProductionId, TerminalSet] = {}
    for production, terminals in reductions.items():
        terminals &= ~errors
        if won := terminals & ~taken:
            winners[production] = won
            defeats.pop(production, None)
        elif defeat := defeats.get(production):
            defeat.by_precedence |= table.lookahead(state, production) & ~terminals
            defeat.by_shift |= terminals & shifts
            for winner, theirs in winners.items():
                if terminals & theirs:
                    defeat.by_earlier[winner] = defeat.by_earlier.get(winner, 0) | terminals & theirs
        if by_default_too:
            taken |= terminals
