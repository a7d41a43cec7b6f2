"""What follows a list begins as its elements do.

S -> P n =
P -> p L
L -> ε | L n :
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import turn_list


def _recognise(case: Case) -> Wording | None:
    rule = case.continued_list
    if rule is None:
        return None
    name = case.name(rule.head)
    return Wording(
        f"{case.tokens()} can begin another element of {name}, and also what follows that list in {case.follower}.",
        f"End {name} with a token, or inline the rules between it and what follows, so that the choice can wait.",
        f"If {name} should take all that it can, declare that.",
    )


CAUSE = Cause("a list followed by what begins like its element", _recognise, (turn_list.steps,))
