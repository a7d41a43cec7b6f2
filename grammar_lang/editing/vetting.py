"""The one rule for every quick fix and refactoring: its result is read back and analysed before it is offered."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from grammar_lang import checks
from grammar_lang.analysis.lr.conflict import conflicts_of
from grammar_lang.checks.classes import never_reduced
from grammar_lang.classes import DEFAULT_TARGETS, LR_METHODS, TITLES
from grammar_lang.editing.answers import Answers
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.settling import check_declaration, is_declaration
from grammar_lang.explain.loss.witnesses import rejection, witnesses_of
from grammar_lang.findings import ABOUT_CODE, Code, Finding, Severity
from grammar_lang.study import Study
from grammar_lang.syntax.declarations import Expectation
from grammar_lang.text import Edit, edits_between, merged, moved_span
from grammar_lang.verdicts import conflict_counts, rule_mismatches
from grammar_lang.view import View
from grammar_lang.wording import code_listing, count

_EXPECTATIONS = ("expect", "expect-rr")
# Without a target, nobody asked for an operator grammar, and any new empty alternative would end one.
_WATCHED_BY_DEFAULT = ("ll1", "slr1")
_MOST_CONFLICTS_SEARCHED = 20
# The editor's menu waits for these, and a chain of operators that %nonassoc rules out is short.
_STEPS_FOR_CHAINS = 48_000


class Remark(NamedTuple):
    brief: str  # for a title
    whole: str


class Vetted(NamedTuple):
    edits: list[Edit]
    remarks: Sequence[Remark] = ()  # what else changes
    removed: int = 0  # of the file's LR conflicts
    conflicts: int = 0  # that it had


_answers: Answers[Vetted] = Answers()
_errors_before: Answers[list[Finding]] = Answers()


def vetted(study: Study, edits: Sequence[Edit], settles: bool = False) -> Vetted:
    """The edits, with an %expect lowered to fit. Raises Refused if they would do harm.

    With `settles`, they are meant to mend a conflict, so a declaration among them must not hide what it loses.
    """
    return _answers.to(study, (tuple(edits), settles), lambda: _vet(study, merged(edits), settles))


def _vet(study: Study, edits: list[Edit], settles: bool) -> Vetted:
    if not edits:
        return Vetted([])
    edited = study.edited(edits)
    result, methods, remarks = _harmless(study, edited, edits, settles)
    if result is not edited:
        edits = edits_between(study.document.text, result.document.text)
    if methods is not None:
        remarks += _class_changes(study, result)
    if methods:
        remarks += _accepted_loss(study, result, methods[-1])
    clauses = study.document.notation.side_effects(study.document, edited.document)
    remarks += (Remark(each.partition(": ")[0], f"{each}.") for each in clauses)
    if not methods:
        return Vetted(edits, remarks)
    removed = max(study.verdict(each).faults - result.verdict(each).faults for each in methods)
    return Vetted(edits, remarks, removed, max(study.verdict(each).faults for each in methods))


def vetted_step(study: Study, result: Study, edits: list[Edit]) -> Study:
    """The same for one of many steps, whose result is at hand. Nothing is remarked on, which saves tables."""
    return _harmless(study, result, merged(edits), settles=False).result


class _Harmless(NamedTuple):
    result: Study  # with its %expect lowered
    methods: list[str] | None  # the LR targets; None if the tables before and after are not comparable
    remarks: list[Remark]


def _harmless(study: Study, result: Study, edits: list[Edit], settles: bool) -> _Harmless:
    errors = _errors_before.to(study, None, lambda: _errors(study))
    _refuse_new_errors(study, errors, result, edits)
    # What a broken statement hid is no fault of the edit that mends it.
    if not study.has_grammar or len(result.document.problems) < len(study.document.problems):
        return _Harmless(result, None, [])
    _refuse_useless_rules(study, result)
    is_doubtful = not settles and any(each.code not in ABOUT_CODE for each in errors)
    if result.targets != study.targets or study.document.has_broken_rule or is_doubtful:
        return _Harmless(result, None, [])
    methods = [each for each in LR_METHODS if each in study.targets and study.verdict(each).ok is not None]
    if not methods:
        return _Harmless(result, methods, [])
    method = methods[-1]
    remarks = _checked_declaration(study.view(method), result.view(method), method) if settles else []
    _refuse_unreduced_rules(study, result, method)
    if lowered := _lowered_expectations(study, result, method):
        result = result.edited(Edit(each.directive.arguments[0].span, str(number)) for each, number in lowered)
    return _Harmless(result, methods, remarks)


def _checked_declaration(before: View, after: View, method: str) -> list[Remark]:
    if not is_declaration(before.grammar, after.grammar):
        return []
    lost = check_declaration(before, after, method, steps_for_chains=_STEPS_FOR_CHAINS)
    if lost is None:
        return []
    brief = f"%nonassoc then {rejection(before, lost)}"
    return [Remark(brief, f"{brief}.")]


def _errors(study: Study) -> list[Finding]:
    return [each for each in checks.text_findings(study) if each.severity is Severity.ERROR]


def _refuse_new_errors(study: Study, errors: list[Finding], result: Study, edits: list[Edit]) -> None:
    if study.has_grammar and not result.has_grammar:
        raise Refused("No rule would be left.")
    allowed = Counter(each.code for each in errors)
    were_broken = [moved_span(each.span, edits) for each in study.document.statements if each.broken]
    for error in _errors(result):
        if error.code is not Code.SYNTAX_ERROR and any(span.touches(error.span) for span in were_broken):
            continue
        allowed[error.code] -= 1
        if allowed[error.code] < 0:
            raise Refused(f"The result would have a new error. {error.message}")


def _useless(study: Study) -> set[str]:
    view = study.main
    return {
        view.grammar.names[each] for each in view.written_nonterminals if each not in view.analysis.usefulness.useful
    }


def _refuse_useless_rules(study: Study, result: Study) -> None:
    before = _useless(study)
    new = _useless(result) - before
    if before:  # a part that is taken out of a useless rule is useless too
        new.intersection_update(study.document.symbols.names)
    if new:
        raise Refused(f"No sentence would use {code_listing(sorted(new), 'or')} any more.")


def _unreduced(study: Study, method: str) -> list[str]:
    view = study.view(method)
    return [view.describe(each) for each in never_reduced.defeats(study, method)]


def _refuse_unreduced_rules(study: Study, result: Study, method: str) -> None:
    after = _unreduced(result, method)
    if not after:
        return
    before, view = _unreduced(study, method), study.view(method)
    new = Counter(after) - Counter(before)
    written = {view.describe(each) for each in range(len(view.grammar.productions))}
    # An alternative that was never reduced may have changed its form.
    if len(after) > len(before) or not written.isdisjoint(new):
        raise Refused(f"The {TITLES[method]} parser would never reduce {next(iter(new))}.")


def _lowered_expectations(study: Study, result: Study, method: str) -> list[tuple[Expectation, int]]:
    """A parser generator refuses a file whose %expect is too high, as well as one whose %expect is too low."""
    view, declarations = result.view(method), result.document.declarations
    if len(rule_mismatches(view, method)) > len(rule_mismatches(study.view(method), method)):
        raise Refused("The `%expect` of a single rule would no longer be right. Take that out first.")
    if declarations.expected_conflicts is None:
        return []
    before, after = conflict_counts(study.view(method), method), conflict_counts(view, method)
    declared_before = study.document.declarations.expected_conflicts
    lowered = []
    for kind, (name, declared) in enumerate(zip(_EXPECTATIONS, declarations.expected_conflicts, strict=True)):
        had, has = before[kind], after[kind]
        is_new = declared_before is None or declared_before[kind] != declared
        if (has == had and not is_new) or has.exact == declared:
            continue
        if has.exact is not None and has.exact < declared:
            lowered.append((declarations.expected[name], has.exact))
        elif is_new or has.exact is None or has.exact > had.most:
            raise Refused(
                f"The result would have {result.verdict(method).reason}, which is more than `%expect` allows. "
                "Take that line out first."
            )
    return lowered


def _class_changes(study: Study, result: Study) -> list[Remark]:
    remarks = []
    is_default = not study.required and study.targets == DEFAULT_TARGETS
    for method in _WATCHED_BY_DEFAULT if is_default else study.targets:
        before = study.verdict(method)
        if before.ok is None or (not before.fits and (is_default or method not in LR_METHODS)):
            continue  # nothing could be said of the result
        after = result.verdict(method)
        if before.fits and not after.fits:
            brief = f"the result is no longer {TITLES[method]}"
            remarks.append(Remark(brief, f"{brief}: {after.reason}."))
        elif not is_default and method in LR_METHODS and after.faults > before.faults:
            brief = f"the result has {count(after.faults - before.faults, f'more {TITLES[method]} conflict')}"
            remarks.append(Remark(brief, f"{brief}."))
    return remarks


def _accepted_loss(study: Study, result: Study, method: str) -> list[Remark]:
    """A new %expect silences the conflicts, so it must say what they cost."""
    document, view = study.document, study.view(method)
    is_new = result.document.declarations.expected_conflicts != document.declarations.expected_conflicts
    if not is_new or result.view(method).grammar != view.grammar or document.notation.follows_every_choice(document):
        return []
    for conflict in conflicts_of(view.analysis.lr(method))[:_MOST_CONFLICTS_SEARCHED]:
        if (lost := witnesses_of(view, method).evidence(conflict).lost) is not None:
            brief = f"the parser {rejection(view, lost)}"
            return [Remark(brief, f"{brief}.")]
    return []
