"""A rule derives itself, so the parser can go round without reading anything.

S -> A | a
A -> S
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import drop_covered


def _recognise(case: Case) -> Wording | None:
    cycles = case.view.analysis.cycles
    for production in case.conflict.productions:
        if production in cycles.productions and len(case.conflict.grammar.productions[production].body) == 1:
            head = case.conflict.grammar.productions[production].head
            return Wording(
                f"{case.name(head)} derives itself, through {case.view.describe(production)}.",
                "Remove the cycle.",
                last_resort="Remove the cycle, as `remove-cycles` does.",
            )
    return None


CAUSE = Cause("a rule that derives itself", _recognise, (drop_covered.steps,))
