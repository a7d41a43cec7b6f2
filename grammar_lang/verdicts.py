"""Whether the grammar is in each class, and how much it matters if not."""

from collections.abc import Iterable
from typing import NamedTuple

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, STRONG_LL, TITLES
from grammar_lang.findings import Severity
from grammar_lang.study import Study
from grammar_lang.wording import count, listing


class Verdict(NamedTuple):
    method: str
    ok: bool | None  # None past a limit, or if the language is empty
    faults: int
    reason: str
    intended: bool = False  # the conflicts are just those of %expect


def expected_conflicts(study: Study) -> tuple[int, int] | None:
    """Shift/reduce and reduce/reduce. As in Bison, declaring one expects none of the other."""
    expected = study.document.declarations.expected
    if not expected:
        return None
    shift_reduce, reduce_reduce = (expected[name].number if name in expected else 0 for name in ("expect", "expect-rr"))
    return shift_reduce, reduce_reduce


def verdict(study: Study, method: str) -> Verdict:
    analysis = study.view(method).analysis
    if not analysis.usefulness.productive[analysis.grammar.start]:
        return Verdict(method, None, 0, "the start symbol derives no sentence")
    intended = False
    try:
        if method == "ll1" or method in STRONG_LL:
            faults = (analysis.ll1 if method == "ll1" else analysis.lookahead_sets(STRONG_LL[method])).conflict_count
            reasons = [f"{count(faults, 'cell')} with several productions"] * bool(faults)
            reasons += ["left recursion"] * bool(analysis.left_recursion.groups)
            faults = faults or len(analysis.left_recursion.groups)  # a broken rule can hide the cells
            fine = "no cell has two productions"
        elif method in LR_METHODS:
            table = analysis.lr(method)
            counts = (table.shift_reduce, table.reduce_reduce)
            faults, intended = sum(counts), counts == expected_conflicts(study) and any(counts)
            kinds = zip(counts, ("shift/reduce conflict", "reduce/reduce conflict"), strict=True)
            reasons = [count(number, kind) for number, kind in kinds if number]
            fine = f"no conflict in {count(table.state_count, 'state')}"
            fine += ", once the precedence declarations are applied" * bool(table.settled)
        else:
            operator = analysis.operator
            cells = sum(map(int.bit_count, operator.matrix.conflicts.values())) if operator.matrix else 0
            troubles = {
                "adjacent pair": len(operator.adjacent),
                "empty production": len(operator.empty),
                "contested cell": cells,
                "doubly used operator": sum(use.harmful for use in operator.double_uses),
            }
            faults = sum(troubles.values())
            reasons = [count(number, kind) for kind, number in troubles.items() if number]
            fine = "an operator grammar, with one relation at most in each cell"
    except LimitExceeded as limit:
        return Verdict(method, None, 0, str(limit))
    reason = listing(reasons) + (", as %expect declares" if intended else "") if faults else fine
    return Verdict(method, not faults, faults, reason, intended)


def summary(study: Study, methods: Iterable[str]) -> str:
    """Such as `LL(1) ✗ 4 · SLR(1) ✓`."""

    def brief(each: Verdict) -> str:
        mark = "?" if each.ok is None else "✓" if each.ok else f"✗ {each.faults:,}"
        mark = f"✓ {each.faults:,} expected" if each.intended else mark
        return f"{'operator' if each.method == 'operator' else TITLES[each.method]} {mark}"

    return " · ".join(brief(verdict(study, method)) for method in methods)


def class_severity(study: Study) -> Severity:
    if study.required:
        return Severity.ERROR
    verdicts = (verdict(study, method) for method in study.targets)
    return Severity.INFORMATION if any(each.ok or each.intended for each in verdicts) else Severity.WARNING
