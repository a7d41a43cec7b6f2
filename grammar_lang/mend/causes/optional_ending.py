"""An optional part begins with a token that can also follow it.

S -> A ( n )
A -> n | n ( )
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    own = [item for item in conflict.shifting if conflict.items.head(item) == conflict.head]
    longer = next((item for item in own if conflict.before(item) == conflict.body), None)
    if longer is None:
        return None
    name = case.name(conflict.head)
    return Wording(
        f"{case.tokens_that_begin(longer)} can begin the optional part of {case.alternative(longer)}, "
        f"and also what follows it in {case.follower}.",
        f"Inline {name}, so that the token is read before the choice.",
        f"If {name} should take all that it can, declare that.",
    )


CAUSE = Cause("an optional part that begins like what follows", _recognise, (inline.steps,))
