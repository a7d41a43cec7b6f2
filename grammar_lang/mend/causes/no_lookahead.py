"""LR(0) reduces without looking at the next token.

S -> a | a b
"""

from grammar_lang.checks.classes.lr_advice import solving_method
from grammar_lang.mend.cause import Case, Cause, Wording


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if solving_method(case.view, case.method, conflict.productions, conflict.places) != "slr1":
        return None
    return Wording(f"LR(0) finishes {case.reduced} without looking at the next token.")


CAUSE = Cause("no lookahead in LR(0)", _recognise)
