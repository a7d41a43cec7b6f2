"""The productions that a table never reduces, and what beats them. Bison calls them useless in the parser."""

from dataclasses import dataclass, field
from itertools import chain

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import ProductionId, TerminalSet


@dataclass
class Defeat:
    """The terminals on which a production loses. There are none if no state that reduces it can be reached."""

    by_precedence: TerminalSet = 0
    by_shift: TerminalSet = 0
    by_earlier: dict[ProductionId, TerminalSet] = field(default_factory=dict)


def never_reduced(table: LRTable, by_default_too: bool) -> dict[ProductionId, Defeat]:
    """With `by_default_too`, a conflict goes to the shift, or else to the earliest production."""
    if table.is_known_flawless:
        return {}
    reductions = table.states.reductions
    doubtful = set(table.settled)
    for state in table.unreachable:
        doubtful.update(reductions[state])
    for state, row in table.choices.items():
        if row.errors or (by_default_too and state in table.contested):
            doubtful.update(reductions[state])
    grammar = table.states.items.grammar
    if doubtful and not grammar.unfinished and not grammar.mentioned_by_unfinished:
        # Every reduction then has some lookahead, so one without a rival wins, whichever that is.
        unrivalled = set(range(len(reductions))).difference(table.choices, table.unreachable)
        doubtful.difference_update(chain.from_iterable(map(reductions.__getitem__, unrivalled)))
    defeats = {production: Defeat() for production in sorted(doubtful)}
    if defeats:
        checkpoint()
        for state, own in enumerate(reductions):
            if not doubtful.isdisjoint(own) and state not in table.unreachable:
                _judge(table, state, defeats, by_default_too)
    return defeats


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
