"""Whether %expect and %expect-rr state the right numbers."""

from collections.abc import Iterator

from grammar_lang.analysis.lr.counts import Count
from grammar_lang.classes import TITLES
from grammar_lang.findings import Code, Finding, Severity, replacement
from grammar_lang.study import Study
from grammar_lang.syntax.declarations import Expectation
from grammar_lang.verdicts import RuleMismatch, conflict_counts, rule_mismatches
from grammar_lang.view import View
from grammar_lang.wording import capitalized, count

_CODES = {"expect": Code.SHIFT_REDUCE, "expect-rr": Code.REDUCE_REDUCE}


def is_intended(study: Study, method: str, with_shift: bool) -> bool:
    expected = study.document.declarations.expected_conflicts
    if expected is None:
        return False
    kind = 0 if with_shift else 1
    # While a rule is broken the count is off, and the conflicts are no news.
    if study.document.has_broken_rule:
        return expected[kind] > 0
    return conflict_counts(study.view(method), method)[kind].allows(expected[kind])


def check(study: Study, method: str) -> Iterator[Finding]:
    document, view = study.document, study.view(method)
    counts = conflict_counts(view, method)
    if document.has_broken_rule:
        return
    for name, found in zip(_CODES, counts, strict=True):
        expectation = document.declarations.expected.get(name)
        has_effect = name == "expect" or document.notation.can_expect_reduce_reduce(document)
        if expectation and has_effect and not found.allows(expectation.number):
            yield _wrong_total(method, name, expectation, found)
    for mismatch in rule_mismatches(view, method):
        yield _wrong_in_rule(view, mismatch)


def _conflicts(number: int, name: str) -> str:
    return count(number, f"{_CODES[name].replace('-', '/')} conflict")


def _wrong_total(method: str, name: str, expectation: Expectation, found: Count) -> Finding:
    span, are_more = expectation.directive.span, found.least > expectation.number
    advice = "Mend the new ones, or write" if are_more else "Write"
    if found.exact is None:
        bound = f"at least {_conflicts(found.least, name)}" if are_more else f"at most {_conflicts(found.most, name)}"
        message = f"The IELR(1) table has {bound}, not {expectation.number}. {advice} the number that Bison reports."
        return Finding(_CODES[name], Severity.ERROR, span, message)
    message = (
        f"The {TITLES[method]} table has {_conflicts(found.exact, name)}, not {expectation.number}. "
        f"{advice} `%{name} {found.exact}`."
    )
    fix = replacement(f"Change to %{name} {found.exact}", expectation.directive.arguments[0].span, str(found.exact))
    return Finding(_CODES[name], Severity.ERROR, span, message, fixes=(fix,))


def _wrong_in_rule(view: View, mismatch: RuleMismatch) -> Finding:
    production, expectation, name, found = mismatch
    has = f"{capitalized(view.describe(production))} has {_conflicts(found, name)}"
    if written := expectation.numbers.get(name):
        advice = "Mend the new ones, or write" if found > int(written.value) else "Write"
        fix = replacement(f"Change to %{name} {found}", written.span, str(found))
        message = f"{has}, not {written.value}. {advice} `%{name} {found}`."
        return Finding(_CODES[name], Severity.ERROR, written.span, message, fixes=(fix,))
    ((other_name, other),) = expectation.numbers.items()
    if name == "expect" or view.document.notation.can_expect_reduce_reduce(view.document):
        way_out = f"add `%{name} {found}` beside it"
    else:
        way_out = f"delete this `%{other_name}`"
    message = f"{has}, but its `%{other_name}` alone allows none. Mend the conflict, or {way_out}."
    return Finding(_CODES[name], Severity.ERROR, other.span, message)
