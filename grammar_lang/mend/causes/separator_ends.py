"""The token between the elements of a list can also stand after the last one.

A -> [ I C ]
I -> n | n , I
C -> ε | ,
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import turn_list


def _recognise(case: Case) -> Wording | None:
    rule = case.continued_list
    if rule is None or not any(
        case.conflict.items.sets.first[each] & case.conflict.terminals for each in rule.separators
    ):
        return None
    name = case.name(rule.head)
    advice = f"Write what follows into the alternative that uses {name}, so that the token is read before the choice."
    if not rule.grows_left:
        advice = f"Make {name} left-recursive, so that the token is read before the choice."
    return Wording(
        f"{case.tokens()} both separates the elements of {name} and follows the last one, in {case.follower}.", advice
    )


CAUSE = Cause("a token that both separates and ends", _recognise, (turn_list.steps,))
