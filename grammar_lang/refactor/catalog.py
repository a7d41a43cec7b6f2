"""The refactorings that have a name on the command line."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from grammar_lang.editing.draft import Draft, Refused, too_large
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import check_actions, check_precedence
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.inline import inline
from grammar_lang.refactor.left_factor import left_factor
from grammar_lang.refactor.remove_cycles import remove_cycles
from grammar_lang.refactor.remove_epsilon import remove_epsilon
from grammar_lang.refactor.remove_left_recursion import remove_left_recursion
from grammar_lang.refactor.remove_useless import remove_useless
from grammar_lang.refactor.stratify import stratify
from grammar_lang.refactor.to_ll1 import to_ll1
from grammar_lang.refactor.to_operator import to_operator
from grammar_lang.study import Study
from grammar_lang.text import Edit
from grammar_lang.verdicts import verdict

MOST_NEW_SYMBOLS = 20_000


class Outcome(NamedTuple):
    edits: list[Edit]
    left_out: list[str]  # why parts of the file were not rewritten


def drafted(study: Study, change: Callable[[Draft], object], keeps_precedence: bool = False) -> Draft:
    """Raises Refused if the change is unsafe, or if all its parts were refused."""
    draft = Draft(study)
    try:
        change(draft)
    except RecursionError:
        raise too_large("rules that nest too deeply") from None
    if draft.refusals and not draft.changed:
        raise draft.refusals[0]
    check_actions(draft)
    if not keeps_precedence:
        check_precedence(draft)
    before = sum(
        len(option.words) for head in draft.changed if head not in draft.models for option in draft.written(head)
    )
    if sum(len(option.words) for options in draft.changed.values() for option in options) > before + MOST_NEW_SYMBOLS:
        raise too_large(f"the grammar more than {MOST_NEW_SYMBOLS:,} new symbols")
    return draft


def _run(change: Callable[..., None], study: Study, head: Symbol | None, keeps_precedence: bool = False) -> Outcome:
    draft = drafted(study, lambda draft: change(draft, head), keeps_precedence)
    return Outcome(edits_for(draft), list(dict.fromkeys(map(str, draft.refusals))))


def _stratify(study: Study, head: Symbol | None) -> Outcome:
    """Operators that recur through another rule are beyond the levels. They show as new conflicts."""
    outcome = _run(stratify, study, head, keeps_precedence=True)
    if outcome.edits:
        before, after = (verdict(each, "lalr1") for each in (study, study.edited(outcome.edits)))
        if after.faults > before.faults:
            raise Refused(
                f"The declarations also settle conflicts with other rules, so the result would have {after.reason}. "
                "Inline the rules that begin or end with this one first."
            )
    return outcome


REFACTORINGS: dict[str, Callable[[Study, Symbol | None], Outcome]] = {
    "left-factor": partial(_run, left_factor, keeps_precedence=True),
    "remove-left-recursion": partial(_run, remove_left_recursion),
    "remove-epsilon": partial(_run, remove_epsilon),
    "remove-cycles": partial(_run, remove_cycles),
    "remove-useless": partial(_run, remove_useless),
    "inline": partial(_run, inline),
    "to-operator": partial(_run, to_operator),
    "to-ll1": lambda study, _: Outcome(to_ll1(study), []),
    "stratify": _stratify,
}
