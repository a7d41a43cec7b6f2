"""An optional ending could belong to an inner use of a rule, or to the one around it.

S -> if S | if S else S | x
"""

from grammar_lang.grammar import in_display_order
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.wording import code


def _recognise(case: Case) -> Wording | None:
    conflict, grammar = case.conflict, case.conflict.grammar
    if not conflict.dangles:
        return None
    own, token = grammar.precedence_terminal(conflict.loser), in_display_order(conflict.terminals)[0]
    how = f"give the shorter alternative a `%prec` that binds less tightly than {case.name(token)}"
    if own and own != token and grammar.precedence[own] is None:
        plain = case.view.document.notation.plain_level(case.view.document)
        lower, upper = (code(f"%{plain} {grammar.names[each]}") for each in (own, token))
        how = f"declare {lower} and below it {upper}"
    return Wording(
        f"{case.tokens()} dangles: where {case.alternative(conflict.begun[0])} is nested, it can belong to "
        "the inner one or to the outer.",
        "Close the construct with a token of its own, or part the nested rule into a finished and an unfinished form.",
        f"If it belongs to the nearest candidate, {how}.",
    )


CAUSE = Cause("a dangling suffix", _recognise)
