"""Two rules derive the same text, and the next token does not say which is meant.

L -> V ( ) = n | F ( )
V -> n
F -> n
"""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import inline, merge


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if not conflict.with_shift:
        first, second = (conflict.grammar.productions[each] for each in conflict.productions)
        if first.body != second.body and not case.evidence.two_trees:
            return None
        rivals = " and ".join(map(case.view.describe, conflict.productions))
        return Wording(
            f"{rivals} can stand for the same text, and {case.tokens()} does not tell which is meant.",
            "Merge the two, or inline them where they are used.",
        )
    if not case.evidence.two_trees or not conflict.shifting:
        return None
    longer = case.alternative(conflict.shifting[0])
    return Wording(
        f"The same text can be read by {longer}, and by {case.reduced} within {case.follower}.",
        f"Inline {case.name(conflict.head)} there, and delete what is then written twice.",
        f"If {longer} is the reading that you mean, declare that.",
    )


CAUSE = Cause("two rules for the same text", _recognise, (merge.steps, inline.steps))
