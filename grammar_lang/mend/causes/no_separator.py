"""Nothing parts the items of a list, and one can end where the next could begin.

L -> ε | L S
S -> n | n ( ) | ( n )
"""

from grammar_lang.analysis.lists import list_rule
from grammar_lang.mend.cause import Case, Cause, Wording


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if not conflict.shifting:
        return None
    for item in conflict.surroundings.suppliers:
        rule = list_rule(conflict.grammar, conflict.items.head(item))
        if rule is None or rule.head == conflict.head or rule.head not in conflict.after(item)[:2]:
            continue
        joints = (each[0] if rule.grows_left else each[-1] for each in rule.rounds)
        has_signs = (
            () not in rule.bases and min(map(len, rule.rounds)) > 1 and all(map(conflict.grammar.is_terminal, joints))
        )
        if not rule.separators and not has_signs:
            return Wording(
                f"Nothing parts the items of {case.name(rule.head)}, so {case.tokens()} can go on with one "
                "item, or begin the next.",
                f"Put a separator between the items of {case.name(rule.head)}, or end each with a token.",
                "If an item should take all that it can, declare that.",
            )
    return None


CAUSE = Cause("items with nothing between them", _recognise)
