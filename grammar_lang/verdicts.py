"""Whether a grammar is in a class, and why. Text, JSON, the lens and the view all show these."""

from typing import NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr import counts
from grammar_lang.analysis.lr.counts import Count, Counts
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, STRONG_LL, TITLES
from grammar_lang.grammar import ProductionId
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import RuleExpectation
from grammar_lang.syntax.tree import Element
from grammar_lang.view import View
from grammar_lang.wording import count, listing


class Verdict(NamedTuple):
    method: str
    ok: bool | None  # None past a limit, or if the language is empty
    faults: int
    reason: str
    intended: bool = False  # the conflicts are just those of %expect
    needs_declarations: bool = False  # the rules alone are not in the class

    @property
    def fits(self) -> bool:
        return bool(self.ok) or self.intended

    @property
    def brief(self) -> str:
        title = "operator" if self.method == "operator" else TITLES[self.method]
        if self.intended:
            return f"{title} ✓ {self.faults:,} expected"
        if self.ok is None:
            return f"{title} ?"
        return f"{title} ✓" if self.ok else f"{title} ✗ {self.faults:,}"


class RuleMismatch(NamedTuple):
    production: ProductionId
    expectation: RuleExpectation
    name: str  # of the directive that is wrong, or missing
    found: int


def with_declarations(document: Document) -> str:
    return f"with its {document.notation.precedence_name} declarations"


def verdict_of(view: View, method: str) -> Verdict:
    if not all(view.analysis.usefulness.productive[start] for start in view.grammar.starts):
        which = "a" if view.grammar.other_starts else "the"
        return Verdict(method, None, 0, f"{which} start symbol derives no sentence")
    try:
        if method in LR_METHODS:
            return _shift_reduce(view, method)
        if method == "operator":
            return _operator(view)
        return _predictive(view.analysis, method)
    except LimitExceeded as limit:
        return Verdict(method, None, 0, str(limit))


def _predictive(analysis: Analysis, method: str) -> Verdict:
    table = analysis.ll1 if method == "ll1" else analysis.lookahead_sets(STRONG_LL[method])
    cells, recursions = table.conflict_count, len(analysis.left_recursion.groups)
    reasons = []
    if cells:
        reasons.append(f"{count(cells, 'cell')} with several productions")
    if recursions:
        reasons.append("left recursion")
    if not reasons:
        return Verdict(method, True, 0, "no cell has two productions")
    return Verdict(method, False, cells or recursions, listing(reasons))  # a broken rule can hide the cells


def _shift_reduce(view: View, method: str) -> Verdict:
    table = view.analysis.lr(method)
    troubles = {"shift/reduce conflict": table.shift_reduce, "reduce/reduce conflict": table.reduce_reduce}
    if not any(troubles.values()):
        reason = f"no conflict in {count(table.state_count, 'state')}"
        if table.settled:
            reason += f", {with_declarations(view.document)}"
        return Verdict(method, True, 0, reason, needs_declarations=bool(table.settled))
    verdict = _against(method, troubles)
    expected = view.document.declarations.expected_conflicts
    if expected is None or rule_mismatches(view, method):
        return verdict
    found = conflict_counts(view, method)
    if not all(map(Count.allows, found, expected)):
        return verdict
    if expected == (table.shift_reduce, table.reduce_reduce):
        return verdict._replace(reason=f"{verdict.reason}, as %expect declares", intended=True)
    reason = f"{verdict.reason}, which IELR(1) may merge into as many as %expect declares"
    return Verdict(method, False, sum(expected), reason, intended=True)


def conflict_counts(view: View, method: str) -> Counts:
    """What the file's %expect and %expect-rr must state. Each is `exact`, except with IELR(1)."""
    table = view.analysis.lr(method)
    if method == "lr1" and view.grammar.may_merge_lr1_states:
        return counts.after_merging(table)
    return counts.exactly(table.shift_reduce, table.reduce_reduce)


def rule_mismatches(view: View, method: str) -> list[RuleMismatch]:
    """The alternatives whose own %expect or %expect-rr the file's tool would refuse."""
    document = view.document
    expectations = document.notation.rule_expectations(document)
    if not expectations or not document.notation.builds_despite_conflicts(document, method):
        return []
    table = view.analysis.lr(method)
    if table.contested and view.grammar.may_merge_lr1_states:
        return []  # they cannot be counted
    by_place: dict[tuple[int, Element | None], RuleExpectation] = {
        (each.alternative.start, each.action): each for each in expectations
    }
    by_production = {}
    for production in view.analysis.sets.productions:
        origin = view.origins[production]
        if expectation := by_place.get((origin.alternative.start, origin.construct)):
            by_production[production] = expectation
    mismatches = []
    for production, found in counts.of_productions(table, by_production).items():
        expectation = by_production[production]
        for name, number in zip(("expect", "expect-rr"), found, strict=True):
            written = expectation.numbers.get(name)
            if number != (int(written.value) if written else 0):
                mismatches.append(RuleMismatch(production, expectation, name, number))
    return mismatches


def _operator(view: View) -> Verdict:
    operator = view.analysis.operator
    contested = operator.matrix.conflicts.values() if operator.matrix else ()
    troubles = {
        "adjacent pair": len(operator.adjacent),
        "empty production": len(operator.empty),
        "contested cell": sum(row.bit_count() for row in contested),
        "doubly used operator": sum(1 for use in operator.double_uses if use.harmful),
    }
    if any(troubles.values()):
        return _against("operator", troubles)
    reason = "an operator grammar, with one relation at most in each cell"
    if operator.matrix and operator.matrix.contested:
        return Verdict("operator", True, 0, f"{reason}, {with_declarations(view.document)}", needs_declarations=True)
    return Verdict("operator", True, 0, reason)


def _against(method: str, troubles: dict[str, int]) -> Verdict:
    reasons = [count(number, kind) for kind, number in troubles.items() if number]
    return Verdict(method, False, sum(troubles.values()), listing(reasons))
