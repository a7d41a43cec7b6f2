"""Two rules can both be empty at one place.

S -> A x | B x
A -> a | ε
B -> b | ε
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    bodies = [conflict.grammar.productions[each].body for each in conflict.productions]
    if conflict.with_shift or not all(map(conflict.items.sets.all_nullable, bodies)):
        return None
    first, second = map(case.view.describe, conflict.productions)
    return Wording(
        f"There are two ways to be empty here: {first} and {second}.",
        "Leave one of them, or inline the empty alternatives so that neither has to be chosen.",
    )


CAUSE = Cause("two ways to be empty", _recognise, (inline.steps,))
