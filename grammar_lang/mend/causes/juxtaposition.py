"""Two operands stand side by side, so there is no token to give a precedence to.

E -> E E | E + E | n
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.wording import capitalized


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if not conflict.is_between_operators:
        return None
    operand, first = conflict.body[-1], conflict.items.sets.first
    for production in (conflict.loser, *(conflict.items.production[item] for item in conflict.begun)):
        body = conflict.grammar.productions[production].body
        # An operand begins as the whole does. Anything else is a postfix operator.
        if len(body) == 2 and body[0] == operand and not conflict.grammar.is_terminal(body[1]):
            if first[body[1]] & ~first[operand]:
                continue
            own_rule = f"give it a rule of its own, which repeats the simplest kinds of {case.name(operand)}"
            return Wording(
                f"{case.view.describe(production)} is an operator with no token, so nothing says how it groups.",
                f"{capitalized(own_rule)}.",
                "Declare how it groups, with a `%prec` and a level for the tokens that begin an operand, or "
                f"{own_rule}.",
            )
    return None


CAUSE = Cause("an operator with no token", _recognise)
