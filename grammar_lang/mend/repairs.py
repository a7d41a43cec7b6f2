"""The rewrites for one conflict, each carried out on a copy of the file, with the declarations that finish it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grammar_lang.analysis.lr.conflict import Conflict, conflicts_of
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.editing.assist import about_result
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.settling import shift_declared
from grammar_lang.editing.vetting import vetted_step
from grammar_lang.explain.loss.witnesses import witnesses_of
from grammar_lang.mend import costs
from grammar_lang.mend.cause import Case
from grammar_lang.mend.causes import cause_of
from grammar_lang.mend.rewriting import Aim, Rewrite, rewrites
from grammar_lang.mend.trial import Trial
from grammar_lang.study import Study
from grammar_lang.text import Edit, edits_between
from grammar_lang.wording import listing

_STEPS_TO_DECLARE = 40_000


class Repair(NamedTuple):
    title: str  # begins in lower case
    result: Study
    caveats: Sequence[str]
    regains_the_sentence: bool  # that was lost


class Examined:
    """A conflict of the file, with the evidence on it and its cause."""

    def __init__(self, study: Study, method: str, conflict: Conflict) -> None:
        view = study.view(method)
        self.study = study
        self.case = Case(view, method, conflict, witnesses_of(view, method).evidence(conflict))
        found = cause_of(self.case)
        self.cause = found[0] if found else None
        self.wording = found[1] if found else None
        notation = study.document.notation
        # A GLR parser builds no one tree by default, so there is none to declare.
        self.takes_declarations = notation.has_directives and not notation.follows_every_choice(study.document)

    @property
    def can_be_declared(self) -> bool:
        conflict = self.case.conflict
        return (
            self.takes_declarations
            and conflict.with_shift
            and self.case.evidence.shows_plain_ambiguity(conflict.terminals)
        )

    @property
    def needs_rewrite(self) -> bool:
        return not self.can_be_declared or (self.cause is not None and self.cause.prefers_rewrite)


def repairs(examined: Examined, budget: Budget, has_consent: bool = False) -> Iterator[Repair]:
    study, case = examined.study, examined.case
    first_steps = examined.cause.steps if examined.cause else ()
    # A rewrite that ends in a declaration is no better than the declaration alone.
    may_leave_ambiguities = examined.takes_declarations and not examined.can_be_declared
    aim = Aim(first_steps, case.evidence, may_leave_ambiguities, has_consent)
    for rewrite in rewrites(Trial(Draft(study), case.method, budget), case.conflict, aim):
        budget.left -= costs.of_edit(study, case.method)  # what has been found is carried out, even on credit
        with suppress(Refused):
            repair = _carried_out(study, case.method, rewrite, budget)
            has_fewer = repair.result.verdict(case.method).faults < study.verdict(case.method).faults
            if has_fewer or repair.regains_the_sentence:
                yield repair


def _carried_out(study: Study, method: str, rewrite: Rewrite, budget: Budget) -> Repair:
    draft = rewrite.trial.draft
    edits = edits_for(draft)
    result = study.edited(edits)
    titles = [step.title for step in rewrite.steps]
    if rewrite.ambiguities:
        # The file has its own order of productions.
        wanted = {rewrite.trial.grammar.show(each.loser) for each in rewrite.ambiguities}
        grammar, table = result.view(method).grammar, result.view(method).analysis.lr(method)
        left = [each for each in conflicts_of(table) if each.with_shift and grammar.show(each.loser) in wanted]
        if not left:
            raise Refused("The rewritten rules have other conflicts than were foreseen.")
        result = result.edited(_declared(result, method, left, budget))
        edits = edits_between(study.document.text, result.document.text)
        titles.append("declare that the longer reading wins")
    result = vetted_step(study, result, edits)
    clauses = [step.caveat for step in rewrite.steps if step.caveat] + draft.remarks
    return Repair(listing(dict.fromkeys(titles), most=20), result, about_result(clauses), rewrite.regains_the_sentence)


def _declared(study: Study, method: str, conflicts: Sequence[Conflict], budget: Budget) -> list[Edit]:
    """With steps of its own, since the search may have taken all the others. They are charged afterwards."""
    own = Budget(_STEPS_TO_DECLARE, "")
    try:
        return shift_declared(study, method, conflicts, costs.BudgetPayer(study, method, own))
    except LimitExceeded:
        raise Refused("The declarations take too long to check.") from None
    finally:
        budget.left -= _STEPS_TO_DECLARE - max(0, own.left)
