"""A list whose element is itself a list can be cut into elements in many ways.

T -> ε | T W
W -> ε | W w
"""

from grammar_lang.analysis.lists import list_rule, stands_for
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import flatten

_MOST_LISTS = 40


def _recognise(case: Case) -> Wording | None:
    conflict, grammar = case.conflict, case.conflict.grammar
    around = [conflict.around(each) for each in conflict.productions]
    heads = [head for each in around for head in (*each.heads, *map(conflict.items.head, each.uses))]
    heads += map(conflict.items.head, conflict.shifting)
    lists = [rule for head in dict.fromkeys(heads) if (rule := list_rule(grammar, head)) and not rule.separators]
    for outer in lists[:_MOST_LISTS]:
        elements = {symbol for each in outer.rounds if len(each) == 1 for symbol in stands_for(grammar, each[0])}
        inners = (each for each in lists if each.head in elements and each is not outer and each.is_repetition)
        if inner := next(inners, None):
            return Wording(
                f"{case.name(outer.head)} repeats {case.name(inner.head)}, which is a repetition itself, "
                "so nothing says where one ends and the next begins.",
                f"Flatten it: let {case.name(outer.head)} repeat the elements of {case.name(inner.head)}.",
            )
    return None


CAUSE = Cause("a repetition of a repetition", _recognise, (flatten.steps,), prefers_rewrite=True)
