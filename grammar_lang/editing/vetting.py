"""The one rule for every quick fix and refactoring: its result is read back and analysed before it is offered."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_lang import checks
from grammar_lang.checks.classes import never_reduced
from grammar_lang.classes import LR_METHODS, TITLES
from grammar_lang.editing.draft import Refused
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.study import Study
from grammar_lang.syntax.declarations import Expectation
from grammar_lang.text import Edit, edits_between, merged, moved_span
from grammar_lang.verdicts import conflict_counts, rule_mismatches
from grammar_lang.wording import code_listing, count

_EXPECTATIONS = ("expect", "expect-rr")
# Without a target, nobody asked for an operator grammar, and any new empty alternative would end one.
_WATCHED_BY_DEFAULT = ("ll1", "slr1")


class Vetted(NamedTuple):
    edits: list[Edit]
    remarks: list[str]  # what else changes, each as a clause about the result


# Editors ask again whenever the cursor moves.
_known: WeakKeyDictionary[Study, dict[tuple[Edit, ...], Vetted | str]] = WeakKeyDictionary()


def vetted(study: Study, edits: Sequence[Edit]) -> Vetted:
    """The edits, with an %expect lowered to fit. Raises Refused if they would do harm."""
    known, key = _known.setdefault(study, {}), tuple(edits)
    if key not in known:
        try:
            known[key] = _vet(study, merged(edits))
        except Refused as refusal:
            known[key] = str(refusal)
    answer = known[key]
    if isinstance(answer, str):
        raise Refused(answer)
    return answer


def _vet(study: Study, edits: list[Edit]) -> Vetted:
    if not edits:
        return Vetted([], [])
    result = study.edited(edits)
    errors = _errors(study)
    _refuse_new_errors(study, errors, result, edits)
    # What a broken statement hid is no fault of the edit that mends it.
    if not study.has_grammar or len(result.document.problems) < len(study.document.problems):
        return Vetted(edits, [])
    _refuse_useless_rules(study, result)
    if errors or result.targets != study.targets:
        return Vetted(edits, [])  # the tables before and after are not comparable
    lowered: list[tuple[Expectation, int]] = []
    if methods := [each for each in LR_METHODS if each in study.targets and study.verdict(each).ok is not None]:
        _refuse_unreduced_rules(study, result, methods[-1])
        lowered = _lowered_expectations(study, result, methods[-1])
    if not lowered:
        return Vetted(edits, _class_changes(study, result))
    result = result.edited(Edit(each.directive.arguments[0].span, str(number)) for each, number in lowered)
    return Vetted(edits_between(study.document.text, result.document.text), _class_changes(study, result))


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


def _class_changes(study: Study, result: Study) -> list[str]:
    remarks = []
    for method in study.required or _WATCHED_BY_DEFAULT:
        before, after = study.verdict(method), result.verdict(method)
        if before.fits and not after.fits:
            remarks.append(f"is no longer {TITLES[method]}: {after.reason}")
        elif method in study.required and method in LR_METHODS and after.faults > before.faults:
            remarks.append(f"has {count(after.faults - before.faults, f'more {TITLES[method]} conflict')}")
    return remarks
