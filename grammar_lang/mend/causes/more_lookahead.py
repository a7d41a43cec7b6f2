"""One rule must be finished while another goes on, and only later tokens say which is right.

S -> A x y | a x z
A -> a
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if case.evidence.lost is None and not case.view.document.notation.follows_every_choice(case.view.document):
        return None
    rivals = [case.alternative(item) for item in conflict.shifting] or [case.view.describe(conflict.productions[0])]
    return Wording(
        f"Only what comes after {case.tokens()} tells {case.reduced} from {rivals[0]}, and the parser looks "
        "one token ahead.",
        f"Inline {case.name(conflict.head)}, so that the choice can wait.",
    )


CAUSE = Cause("more lookahead needed", _recognise, (inline.steps,))
