"""Which findings have examples, and who finds them."""

from collections.abc import Sequence

from grammar_lang.budget import LimitExceeded
from grammar_lang.explain.examples import Effort, Examples
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.ll_conflicts import explain_ll
from grammar_lang.explain.lr_conflicts import explain_lr
from grammar_lang.explain.operator_cells import explain_operator
from grammar_lang.findings import Code, Finding, Subject
from grammar_lang.grammar import END, Symbol
from grammar_lang.study import Study

LL_CODES = (Code.LL1_CONFLICT, Code.LEFT_RECURSION, Code.DUPLICATE_ALTERNATIVE)
LR_CODES = (Code.SHIFT_REDUCE, Code.REDUCE_REDUCE)
OPERATOR_CODES = (Code.MISSING_PRECEDENCE, Code.PRECEDENCE_CONFLICT, Code.UNARY_BINARY_OPERATOR)

QUICK = Effort(4_000, 60_000)
THOROUGH = Effort(60_000, 1_500_000)


def explainable(study: Study, findings: Sequence[Finding]) -> list[Finding]:
    """While a rule is broken there are no whole sentences to show, but an LR conflict still has its cause."""
    codes = LR_CODES if study.document.has_broken_rule else LL_CODES + LR_CODES + OPERATOR_CODES
    return [each for each in findings if each.subject and each.stands_for == 1 and each.code in codes]


class Explainer:
    def __init__(self, study: Study, effort: Effort = QUICK) -> None:
        self._study = study
        self._examples = Examples(effort)

    def explain(self, finding: Finding, terminal: Symbol | None = None) -> Explanation:
        """On the given terminal of an LR conflict, or else on the most telling one."""
        subject = finding.subject or Subject("ll1")
        view = self._study.view(subject.method)
        terminals = subject.terminals if terminal is None else (terminal,)
        result = Explanation(finding, view, terminals[0] if terminals else END)
        if self._study.document.has_broken_rule:
            return result  # there are no whole sentences to show
        try:
            if finding.code in LL_CODES:
                explain_ll(self._examples, result, subject)
            elif finding.code in LR_CODES:
                explain_lr(self._examples, result, subject, terminals)
            else:
                explain_operator(self._examples, result, subject)
        except LimitExceeded as limit:
            lacking = "better example" if result.examples else "example"
            result.remarks.append(f"{limit}, so there is no {lacking}.")
        return result
