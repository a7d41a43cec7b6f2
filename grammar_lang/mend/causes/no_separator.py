"""Nothing parts the items of a list, and one can end where the next could begin.

L -> ε | L S
S -> n | n ( ) | ( n )
"""

from grammar_lang.analysis.lists import list_rule
from grammar_lang.mend.cause import Case, Cause, Wording


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    for item in conflict.surroundings.suppliers:
        rule = list_rule(conflict.grammar, conflict.items.head(item))
        if rule and not rule.separators and rule.head in (conflict.after(item)[0], conflict.after(item)[1]):
            if conflict.with_shift and not conflict.shifting:
                continue
            return Wording(
                f"Nothing parts the items of {case.name(rule.head)}, so {case.tokens()} can go on with one "
                "item, or begin the next.",
                f"Put a separator between the items of {case.name(rule.head)}, or end each with a token.",
                "If an item should take all that it can, declare that.",
            )
    return None


CAUSE = Cause("items with nothing between them", _recognise)
