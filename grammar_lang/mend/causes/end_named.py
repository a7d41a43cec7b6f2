"""One alternative names the end of the input, and another leaves it implicit.

%token END 0
s : a END | a
"""

from grammar_lang.grammar import END
from grammar_lang.mend.cause import Case, Cause, Wording


def _recognise(case: Case) -> Wording | None:
    if case.conflict.terminals != 1 << END or not case.conflict.shifting:
        return None
    return Wording(
        "One alternative names the end of the input, and the other leaves it implicit.", "Write both in one way."
    )


CAUSE = Cause("the end of the input, named and implicit", _recognise)
