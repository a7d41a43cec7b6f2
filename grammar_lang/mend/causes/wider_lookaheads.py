"""Lark's lookaheads are wider than the textbook's, and only those collide.

start: "x" a b
a: b | "y"
b: a a | "z" "z"
"""

from grammar_lang.checks.classes.lr_advice import is_beyond_textbook
from grammar_lang.mend.cause import Case, Cause, Wording


def _recognise(case: Case) -> Wording | None:
    conflict = case.conflict
    if case.method != "lalr1" or not is_beyond_textbook(case.view, conflict.productions, conflict.places):
        return None
    return Wording(
        f"No input needs both choices on {case.tokens()}, but this tool lets it follow a rule in more places "
        "than it can.",
        "A copy of one of the rules, under a new name for this use, may keep the places apart.",
    )


CAUSE = Cause("lookaheads wider than the textbook's", _recognise)
