"""A mid-rule action is an empty rule, which the parser must choose before it has read on.

b : '{' { enter(); } D S '}' | '{' D '}'
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import move_action
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import capitalized


def _recognise(case: Case) -> Wording | None:
    for production in reversed(case.conflict.productions):
        if isinstance(case.view.origins[production].construct, Token):
            return Wording(
                f"{capitalized(case.view.describe(production))} must run before {case.tokens()} is read, which is too "
                "early to know that its alternative is the right one.",
                "Move the action past the symbols that the alternatives share; it then runs later.",
            )
    return None


CAUSE = Cause("a mid-rule action chosen too early", _recognise, (move_action.steps,))
