"""What precedence makes of a choice between a shift and a reduction, for all terminals at once."""

from collections.abc import Sequence
from typing import NamedTuple

from grammar_lang.grammar import Precedence, TerminalSet, settle


class Outcome(NamedTuple):
    """The terminals on which a production of some precedence is reduced, gives way, or is an error."""

    reduce: TerminalSet
    shift: TerminalSet
    neither: TerminalSet


class Outcomes:
    def __init__(self, of_terminals: Sequence[Precedence | None]) -> None:
        self._of_terminals = of_terminals
        self._known: dict[Precedence, Outcome] = {}

    def of(self, precedence: Precedence) -> Outcome:
        if precedence not in self._known:
            won: dict[str | None, TerminalSet] = {"left": 0, "right": 0, "neither": 0, None: 0}
            for terminal, other in enumerate(self._of_terminals):
                if other:
                    won[settle(precedence, other)] |= 1 << terminal
            self._known[precedence] = Outcome(won["left"], won["right"], won["neither"])
        return self._known[precedence]
