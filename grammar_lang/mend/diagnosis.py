"""Adds to each conflict its cause, the sentence that it loses, and its examples."""

from collections.abc import Sequence
from dataclasses import replace

from grammar_lang import checks
from grammar_lang.analysis.lr.conflict import Conflict, conflict_of
from grammar_lang.classes import TITLES
from grammar_lang.explain.examples import Effort
from grammar_lang.explain.explainer import LR_CODES, QUICK, Explainer, explainable
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.loss.search import Evidence
from grammar_lang.explain.loss.witnesses import USUAL_STEPS, rejection, without_search, witnesses_of
from grammar_lang.findings import Code, Finding, Severity, Subject
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.mend.cause import WHERE_NO_REWRITE_HELPS, Case, Wording
from grammar_lang.mend.causes import cause_of
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import capitalized

_OTHER_CAUSES = {
    Code.LEFT_RECURSION: "left recursion",
    Code.DUPLICATE_ALTERNATIVE: "two rules for the same text",
    Code.MISSING_PRECEDENCE: "operators without precedence",
    Code.PRECEDENCE_CONFLICT: "two terminals that meet in two ways",
    Code.UNARY_BINARY_OPERATOR: "an operator with two uses",
}
_SEARCHES = 20  # that the steps for a whole file are enough for


class Diagnoser:
    def __init__(self, study: Study, effort: Effort = QUICK) -> None:
        self._study = study
        self._explainer = Explainer(study, effort)
        self._steps = USUAL_STEPS if effort == QUICK else 3 * USUAL_STEPS
        self._steps_left = _SEARCHES * self._steps
        self._steps_left_for_tokens = _SEARCHES * self._steps
        self._evidence_on: dict[tuple[str, tuple[ProductionId, ...]], Evidence] = {}

    def explain(self, finding: Finding, terminal: Symbol | None = None) -> Explanation:
        """On the given terminal of an LR conflict, or else on all of them."""
        result = self._explainer.explain(finding, terminal)
        if finding.subject and finding.code in LR_CODES:
            conflict = conflict_of(result.view.analysis.lr(finding.subject.method), finding.subject.productions)
            self._lr(result, finding.subject, conflict, terminal)
        elif finding.subject and finding.code is Code.LL1_CONFLICT:
            result.cause = _ll_cause(result.view, finding.subject)
        else:
            result.cause = _OTHER_CAUSES.get(finding.code)
        return result

    def _lr(self, result: Explanation, subject: Subject, whole: Conflict, terminal: Symbol | None) -> None:
        view, document = result.view, self._study.document
        is_glr = document.notation.follows_every_choice(document)
        # A reduction that cannot be right loses nothing by giving way to a shift.
        can_lose = not document.has_broken_rule and not (subject.solved_by and whole.with_shift)
        if document.notation.refuses_reduce_reduce and not whole.with_shift:
            can_lose = False  # there is no parser
        plain = without_search(whole) if can_lose else None
        searched = self._searched(view, subject.method, whole) if can_lose and not plain else None
        evidence = plain or searched
        case = Case(view, subject.method, whole, evidence or Evidence())
        found = cause_of(case)
        if terminal is not None and whole.terminals != 1 << terminal:
            case = self._on_one_token(case, terminal, is_searched=searched is not None)
            found = cause_of(case) or found
        wording = Wording("", WHERE_NO_REWRITE_HELPS)
        if found:
            cause, wording = found
            result.cause = cause.name
        result.lead = capitalized(wording.cause)
        if is_glr:
            return
        advice = []
        result.lost = case.evidence.lost
        if result.lost is not None:
            parser = "parser" if self._study.required == (subject.method,) else f"{TITLES[subject.method]} parser"
            result.lead = (
                f"The {parser} {rejection(view, result.lost)}, which the grammar derives. {result.lead}".rstrip()
            )
        elif evidence:
            advice.append("No lost sentence was found.")
        if result.lost is not None or result.finding.severity is not Severity.HINT:
            may_declare = result.lost is None and document.notation.has_directives
            advice.append(wording.declare if may_declare and wording.declare else wording.rewrite)
            if found and found[0].steps and result.lost is not None:
                advice.append("If no quick fix does that, read both by one rule and tell them apart later.")
        result.advice = " ".join(filter(None, advice))

    def _searched(self, view: View, method: str, conflict: Conflict) -> Evidence | None:
        """None once the steps for the whole file are spent."""
        key = (method, conflict.productions)
        if key not in self._evidence_on and self._steps_left > 0:
            evidence = self._evidence_on[key] = witnesses_of(view, method).searched(conflict, self._steps)
            self._steps_left -= evidence.steps
        return self._evidence_on.get(key)

    def _on_one_token(self, whole: Case, terminal: Symbol, is_searched: bool) -> Case:
        """A sentence that this token loses is best. Failing that, one that the conflict loses still counts."""
        conflict = whole.conflict.on(1 << terminal)
        evidence = replace(whole.evidence, two_trees=whole.evidence.two_trees & conflict.terminals)
        if is_searched and self._steps_left_for_tokens > 0:
            own = witnesses_of(whole.view, whole.method).searched(conflict, USUAL_STEPS // 2)
            self._steps_left_for_tokens -= own.steps + USUAL_STEPS // 4
            evidence.two_trees |= own.two_trees
            if own.lost is not None:
                evidence.lost = own.lost
        return Case(whole.view, whole.method, conflict, evidence)


def _ll_cause(view: View, subject: Subject) -> str:
    if subject.same_first:
        return "alternatives that begin alike"
    bodies = (view.grammar.productions[each].body for each in subject.productions)
    if sum(1 for body in bodies if view.analysis.sets.all_nullable(body)) > 1:
        return "two ways to be empty"
    return "an optional part that begins like what follows"


def checked_with_examples(study: Study) -> list[Finding]:
    return with_examples(study, checks.check(study))


def with_examples(study: Study, findings: Sequence[Finding]) -> list[Finding]:
    diagnoser = Diagnoser(study)
    return joined(findings, [diagnoser.explain(finding) for finding in explainable(study, findings)])


def joined(findings: Sequence[Finding], explanations: Sequence[Explanation]) -> list[Finding]:
    better = {id(each.finding): each.explained_finding for each in explanations}
    return [better.get(id(finding), finding) for finding in findings]
