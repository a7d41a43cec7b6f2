"""Nothing says which of two operators takes the operand between them.

E -> E + E | E * E | n
"""

from grammar_lang.grammar import END, Symbol, in_display_order, members, set_of
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.wording import code


def _declaration(case: Case, own: Symbol | None) -> str:
    grammar = case.conflict.grammar
    if own is None and not grammar.default_precedence:
        return (
            "Under `%no-default-prec` an alternative has no precedence of its own. End it with `%prec` and its "
            "operator."
        )
    if own is None:
        return "End the alternative with `%prec` and a level, and declare the precedence of what can follow."
    undeclared = set_of(each for each in (own, *members(case.conflict.terminals)) if grammar.precedence[each] is None)
    if not undeclared:
        return "`%precedence` gives no associativity. Declare that level with `%left`, `%right` or `%nonassoc`."
    first = grammar.names[in_display_order(undeclared)[0] or case.view.document.symbols.end_token or END]
    return (
        f"Declare the precedence and associativity of {case.view.terminals(undeclared)}, as in "
        f"{code(f'%left {first}')}; later lines bind tighter."
    )


def _recognise(case: Case) -> Wording | None:
    conflict, grammar = case.conflict, case.conflict.grammar
    if not conflict.is_between_operators:
        return None
    operand = case.name(conflict.body[-1])
    return Wording(
        f"No precedence says whether {case.reduced} or a following {case.tokens()} takes the {operand} between them.",
        f"Give each level of operators a rule of its own, since {case.tokens()} can also belong to {case.follower}.",
        _declaration(case, grammar.precedence_terminal(conflict.loser)),
    )


CAUSE = Cause("operators without precedence", _recognise)
