"""Says why `mend-conflicts` has left a conflict, and what its author can do."""

from grammar_lang.explain.loss.witnesses import rejection
from grammar_lang.mend.cause import WHERE_NO_REWRITE_HELPS, Case
from grammar_lang.mend.repairs import Examined
from grammar_lang.wording import capitalized


def loss_of(case: Case) -> str:
    """Such as "rejects `a b`". Empty if no sentence was found, and for a GLR parser, which loses none."""
    document = case.view.document
    if case.evidence.lost is None or document.notation.follows_every_choice(document):
        return ""
    return rejection(case.view, case.evidence.lost)


def why(examined: Examined, refusal: str, was_searched: bool) -> str:
    """The refusal is that of its declaration, if one was tried."""
    case, cause, wording = examined.case, examined.cause, examined.wording
    line, _ = case.view.document.lines.locate(case.view.span(case.conflict.loser).start)
    parts = [f"the conflict of {case.reduced} on {case.tokens('and')}, on line {line + 1} of the result."]
    if wording:
        parts.append(capitalized(wording.cause))
    if lost := loss_of(case):
        parts.append(f"The parser {lost}, which a declaration would only hide.")
    elif examined.can_be_declared:
        parts.append(refusal)
    elif case.conflict.with_shift and examined.takes_declarations:
        parts.append("No ambiguity was proven, so nothing is declared.")
    parts.append("No safe rewrite was found within the budget." if was_searched else "No rewrite was tried.")
    if cause is None or wording is None:
        parts.append(WHERE_NO_REWRITE_HELPS)
    elif was_searched and cause.steps:
        parts.append(wording.last_resort)
    elif examined.can_be_declared and not refusal:
        parts.append(wording.declare or wording.rewrite)
    else:
        parts.append(wording.rewrite)
    return " ".join(filter(None, parts))
