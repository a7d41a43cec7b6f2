"""What follows a list is one more of its elements.

S -> L a
L -> a | a L
"""

from grammar_lang.analysis.lists import stands_for
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import turn_list


def _recognise(case: Case) -> Wording | None:
    rule, conflict = case.continued_list, case.conflict
    if rule is None:
        return None
    elements = {symbol for each in rule.rounds if len(each) == 1 for symbol in stands_for(conflict.grammar, each[0])}
    for item in conflict.surroundings.suppliers:
        if not elements.isdisjoint(stands_for(conflict.grammar, conflict.after(item)[1])):
            name = case.name(rule.head)
            advice = f"Put a token after {name}, or inline the rules between it and what follows."
            return Wording(
                f"The list {name} can be followed by its own element, in {case.alternative(item)}, so the parser "
                "cannot tell which one is the last.",
                advice if rule.grows_left else f"Make {name} left-recursive.",
                f"If {name} should take all that it can, declare that.",
            )
    return None


CAUSE = Cause("a list followed by its own element", _recognise, (turn_list.steps,))
