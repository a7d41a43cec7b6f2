"""The rewrites for one conflict, each carried out on a copy of the file, with the declarations that finish it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grammar_lang.analysis.lr.conflict import Conflict, conflicts_of
from grammar_lang.budget import Budget
from grammar_lang.editing.assist import about_result
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.settling import shift_declared
from grammar_lang.editing.vetting import vetted
from grammar_lang.explain.loss.witnesses import witnesses_of
from grammar_lang.mend.cause import Case
from grammar_lang.mend.causes import cause_of
from grammar_lang.mend.rewriting import Aim, Rewrite, rewrites
from grammar_lang.mend.trial import Trial
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document
from grammar_lang.text import apply_edits, edits_between
from grammar_lang.wording import listing


class Repair(NamedTuple):
    title: str  # begins in lower case
    result: Study
    caveats: Sequence[str]
    regains_the_sentence: bool  # that was lost


def case_of(study: Study, method: str, conflict: Conflict) -> Case:
    view = study.view(method)
    return Case(view, method, conflict, witnesses_of(view, method).evidence(conflict))


def _takes_declarations(document: Document) -> bool:
    """A GLR parser builds no one tree by default, so there is none to declare."""
    return document.notation.has_directives and not document.notation.follows_every_choice(document)


def can_be_declared(case: Case) -> bool:
    document, conflict, evidence = case.view.document, case.conflict, case.evidence
    if not conflict.with_shift or not _takes_declarations(document):
        return False
    return evidence.shows_plain_ambiguity(conflict.terminals)


def repairs(study: Study, case: Case, budget: Budget, has_consent: bool = False) -> Iterator[Repair]:
    document, found = study.document, cause_of(case)
    first_steps = found[0].steps if found else ()
    # A rewrite that ends in a declaration is no better than the declaration alone.
    may_leave_ambiguities = _takes_declarations(document) and not can_be_declared(case)
    aim = Aim(first_steps, case.evidence, may_leave_ambiguities, has_consent)
    for rewrite in rewrites(Trial(Draft(study), case.method), case.conflict, aim, budget):
        with suppress(Refused):
            repair = _carried_out(study, case.method, rewrite)
            has_fewer = repair.result.verdict(case.method).faults < study.verdict(case.method).faults
            if has_fewer or repair.regains_the_sentence:
                yield repair


def _carried_out(study: Study, method: str, rewrite: Rewrite) -> Repair:
    draft = rewrite.trial.draft
    result = study.edited(edits_for(draft))
    titles = [step.title for step in rewrite.steps]
    if rewrite.ambiguities:
        # The file has its own order of productions.
        wanted = {rewrite.trial.grammar.show(each.loser) for each in rewrite.ambiguities}
        grammar, table = result.view(method).grammar, result.view(method).analysis.lr(method)
        left = [each for each in conflicts_of(table) if each.with_shift and grammar.show(each.loser) in wanted]
        if not left:
            raise Refused("The rewritten rules have other conflicts than were foreseen.")
        result = result.edited(shift_declared(result, method, left))
        titles.append("declare that the longer reading wins")
    edits = vetted(study, edits_between(study.document.text, result.document.text)).edits
    if apply_edits(study.document.text, edits) != result.document.text:
        result = study.edited(edits)  # with a lower %expect
    clauses = [step.caveat for step in rewrite.steps if step.caveat] + draft.remarks
    return Repair(listing(dict.fromkeys(titles), most=20), result, about_result(clauses), rewrite.regains_the_sentence)


def size_of(study: Study, method: str) -> int:
    """What one trial of a rewrite costs."""
    view = study.view(method)
    return len(view.grammar.productions) + 2 * len(view.analysis.lr(method).states.kernels)


def prefers_rewrite(case: Case) -> bool:
    found = cause_of(case)
    return found is not None and found[0].prefers_rewrite
