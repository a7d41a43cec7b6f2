"""Whether a grammar is in a class, and why. Text, JSON, the lens and the view all show these."""

from typing import NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.precedence.verdict import OperatorAnalysis
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, STRONG_LL, TITLES
from grammar_lang.view import View
from grammar_lang.wording import count, listing


class Verdict(NamedTuple):
    method: str
    ok: bool | None  # None past a limit, or if the language is empty
    faults: int
    reason: str
    intended: bool = False  # the conflicts are just those of %expect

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


def verdict_of(view: View, method: str) -> Verdict:
    if not all(view.analysis.usefulness.productive[start] for start in view.grammar.starts):
        which = "a" if view.grammar.other_starts else "the"
        return Verdict(method, None, 0, f"{which} start symbol derives no sentence")
    try:
        if method in LR_METHODS:
            return _shift_reduce(view, method)
        if method == "operator":
            return _operator(view.analysis.operator)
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
            reason += ", once the precedence declarations are applied"
        return Verdict(method, True, 0, reason)
    verdict = _against(method, troubles)
    if (table.shift_reduce, table.reduce_reduce) == view.document.declarations.expected_conflicts:
        return verdict._replace(reason=f"{verdict.reason}, as %expect declares", intended=True)
    return verdict


def _operator(operator: OperatorAnalysis) -> Verdict:
    contested = operator.matrix.conflicts.values() if operator.matrix else ()
    troubles = {
        "adjacent pair": len(operator.adjacent),
        "empty production": len(operator.empty),
        "contested cell": sum(row.bit_count() for row in contested),
        "doubly used operator": sum(1 for use in operator.double_uses if use.harmful),
    }
    if any(troubles.values()):
        return _against("operator", troubles)
    return Verdict("operator", True, 0, "an operator grammar, with one relation at most in each cell")


def _against(method: str, troubles: dict[str, int]) -> Verdict:
    reasons = [count(number, kind) for kind, number in troubles.items() if number]
    return Verdict(method, False, sum(troubles.values()), listing(reasons))
