"""LALR(1) merges two states that have the same items, and their lookaheads then collide.

S -> a X c | a Y d | b X d | b Y c
X -> e
Y -> e
"""

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.explain.lanes import Lanes, Side
from grammar_lang.grammar import members
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline, split
from grammar_lang.wording import code

_MOST_STEPS = 20_000


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if conflict.with_shift or case.method == "lr1" or case.evidence.two_trees:
        return None
    lanes, budget = Lanes(case.view.analysis.automaton, conflict.table.predecessors), Budget(_MOST_STEPS, "")
    sides = [Side(conflict.items.completed(each), from_context=True) for each in conflict.productions]
    try:
        for terminal in members(conflict.terminals):
            if next(lanes.prefixes(conflict.places, sides, terminal, budget), None) is not None:
                return None
    except LimitExceeded:
        return None
    first, second = map(case.view.describe, conflict.productions)
    return Wording(
        f"What comes before tells {first} from {second}, but LALR(1) merges the states for those beginnings.",
        f"Inline one of the two, or ask for a stronger parser with {code(case.view.document.notation.lr1_directive)}.",
    )


CAUSE = Cause("states merged by LALR(1)", _recognise, (inline.steps, split.steps))
