"""An empty rule must be chosen before the parser has seen which alternative it is in.

M -> S n n | n ( )
S -> ε | static
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    for production in reversed(conflict.productions):
        head, body, _ = conflict.grammar.productions[production]
        if not body:
            uses = conflict.around(production).uses
            where = case.alternative(uses[0]) if uses else "its alternative"
            return Wording(
                f"An empty {case.name(head)} must be chosen before {case.tokens()} is read, which is too "
                f"early to know that {where} is the right alternative.",
                f"Inline {case.name(head)}, so that its absence needs no choice.",
            )
    return None


CAUSE = Cause("an empty rule chosen too early", _recognise, (inline.steps,))
