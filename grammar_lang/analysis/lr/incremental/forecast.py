"""Whether an edited grammar's LALR(1) table is flawless, found without the textbook's numbering.

A flawless table has no conflict, no state that precedence cuts off, and no production that it never reduces.
No finding then names a state, so the textbook's automaton can wait until something shows it or runs it.
"""

from grammar_lang.analysis.lr.automaton import MOST_STEPS
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.dead import never_reduced
from grammar_lang.analysis.lr.incremental.numbering import SPARE, StableItems
from grammar_lang.analysis.lr.incremental.patched import PatchedAutomaton
from grammar_lang.analysis.lr.lookaheads import Lookaheads
from grammar_lang.analysis.lr.table import LRTable, follow_of_head
from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import members, set_of
from grammar_lang.memo import once


def has_no_flaw(table: LRTable) -> bool:
    return not (table.contested or table.unreachable or never_reduced(table, by_default_too=True))


class _PatchedTable(LRTable):
    states: PatchedAutomaton

    @once
    def unreachable(self) -> set[StateId]:
        states, depth = self.states, self.states.depth
        for state, gone in self._removed_shifts.items():
            targets = (states.goto(state, terminal) for terminal in members(gone))
            # A move that leads no deeper is on no shortest way.
            if any(target is not None and depth[target] > depth[state] for target in targets):
                return set(depth).difference(self._reached_from(states.roots))
        return set()


class Forecast:
    """It is finished when it is made, and refers to no earlier one."""

    def __init__(self, sets: Sets, earlier: "Forecast | None") -> None:
        before = earlier._automaton if earlier and earlier._is_worth_patching(sets) else None
        items = StableItems(sets, before.items if before else None)
        checkpoint()
        self._automaton: PatchedAutomaton = PatchedAutomaton(items, before)
        known = earlier._lookaheads.known_outside(self._automaton.disturbed) if earlier and before else None
        self._lookaheads: Lookaheads = Lookaheads(self._automaton, known)
        table = _PatchedTable(self._automaton, self._lookaheads.of, bound=follow_of_head(items.sets))
        self.size = len(self._automaton.depth)
        self.is_within_limits = self._most_steps() <= MOST_STEPS
        self.is_flawless = self.is_within_limits and has_no_flaw(table)
        self.settled = {
            items.original_of[production]: set_of(items.original_terminals[each] for each in members(terminals))
            for production, terminals in table.settled.items()
        }

    def _is_worth_patching(self, sets: Sets) -> bool:
        is_mostly_in_use = len(self._automaton.kernels) <= 2 * self.size + SPARE
        return is_mostly_in_use and self._automaton.items.has_room_for(sets.grammar)

    def _most_steps(self) -> int:
        """What the textbook's automaton would spend if none of its states shared a closure."""
        automaton = self._automaton
        steps = sum(map(len, automaton.kernels))
        for (closure, _), states in automaton.cohorts.items():
            steps += len(states) * (4 * len(closure.nonterminals) + len(closure.moves))
        return steps
