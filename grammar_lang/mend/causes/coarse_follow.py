"""SLR(1) reduces on all of FOLLOW, though only a part can follow here.

S -> L = R | R
L -> * R | id
R -> L
"""

from grammar_lang.checks.classes.lr_advice import solving_method
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline, split


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if solving_method(case.view, case.method, conflict.productions, conflict.places) != "lalr1":
        return None
    return Wording(
        f"FOLLOW is too coarse for SLR(1): {case.tokens()} can follow in other places only, "
        "and SLR(1) does not tell the places apart."
    )


CAUSE = Cause("FOLLOW too coarse for SLR(1)", _recognise, (inline.steps, split.steps))
