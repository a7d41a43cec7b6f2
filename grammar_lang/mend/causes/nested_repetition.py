"""A list whose element is itself a list can be cut into elements in many ways.

T -> ε | T W
W -> ε | W w
"""

from itertools import permutations

from grammar_lang.analysis.lists import list_rule, stands_for
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.steps import flatten


def _recognise(case: Case) -> Wording | None:
    conflict, grammar = case.conflict, case.conflict.grammar
    around = [conflict.around(each) for each in conflict.productions]
    heads = [head for each in around for head in (*each.heads, *map(conflict.items.head, each.uses))]
    heads += map(conflict.items.head, conflict.shifting)
    lists = [rule for head in dict.fromkeys(heads) if (rule := list_rule(grammar, head)) and not rule.separators]
    for outer, inner in permutations(lists, 2):
        if inner.is_repetition and any(
            len(each) == 1 and inner.head in stands_for(grammar, each[0]) for each in outer.rounds
        ):
            return Wording(
                f"{case.name(outer.head)} repeats {case.name(inner.head)}, which is a repetition itself, "
                "so nothing says where one ends and the next begins.",
                f"Flatten it: let {case.name(outer.head)} repeat the elements of {case.name(inner.head)}.",
            )
    return None


CAUSE = Cause("a repetition of a repetition", _recognise, (flatten.steps,), prefers_rewrite=True)
