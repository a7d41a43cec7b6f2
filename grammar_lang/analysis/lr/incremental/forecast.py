"""What one version of a grammar hands to the next: its LALR(1) table in numbers that edits do not change."""

from grammar_lang.analysis.lr.automaton import MOST_STEPS
from grammar_lang.analysis.lr.incremental.patched import PatchedAutomaton
from grammar_lang.analysis.lr.incremental.patched_table import PatchedTable
from grammar_lang.analysis.lr.incremental.renumbering import SPARE, Renumbering
from grammar_lang.analysis.lr.incremental.stable_items import StableItems
from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import checkpoint


class Forecast:
    """It changes nothing of the earlier one, and does not refer to it. No production may name the end marker."""

    def __init__(self, sets: Sets, earlier: "Forecast | None") -> None:
        if earlier and not earlier._is_worth_patching(sets):
            earlier = None
        self.is_patched = earlier is not None
        self.renumbering: Renumbering = Renumbering(sets, earlier.renumbering if earlier else None)
        checkpoint()
        items = StableItems(self.renumbering, earlier.automaton.items if earlier else None)
        checkpoint()
        self.automaton: PatchedAutomaton = PatchedAutomaton(items, earlier.automaton if earlier else None)
        checkpoint()
        self.table: PatchedTable = PatchedTable(self.automaton, earlier.table if earlier else None)
        new_kernels = self.automaton.kernels[len(earlier.automaton.kernels) if earlier else 0 :]
        self._kernel_items: int = (earlier._kernel_items if earlier else 0) + sum(map(len, new_kernels))
        self.is_within_limits = self._most_steps() <= MOST_STEPS

    def _is_worth_patching(self, sets: Sets) -> bool:
        is_mostly_in_use = len(self.automaton.kernels) <= 2 * len(self.automaton.order) + SPARE
        return is_mostly_in_use and self.renumbering.has_room_for(sets.grammar)

    def _most_steps(self) -> int:
        """No fewer than the textbook's automaton would spend."""
        steps = self._kernel_items
        for (closure, _), states in self.automaton.cohorts.items():
            steps += len(states) * (4 * len(closure.nonterminals) + len(closure.moves))
        return steps
