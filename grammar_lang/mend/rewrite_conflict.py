"""Rewriting the rules so that one conflict is gone. The steps come from its cause.

M -> S n n | n ( )      M -> n n | static n n | n ( )
S -> ε | static
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from grammar_lang.analysis.lr.conflict import conflict_of
from grammar_lang.budget import Budget
from grammar_lang.editing.answers import Answers
from grammar_lang.editing.assist import QUICK_FIX, Action, Assist, Outcome, Site
from grammar_lang.findings import Code, Finding, Subject
from grammar_lang.mend import costs
from grammar_lang.mend.repairs import Examined, repairs
from grammar_lang.study import Study
from grammar_lang.text import edits_between
from grammar_lang.wording import capitalized, shortened

_BUDGET = 40_000
_LEAST_TRIALS = 4
_MOST_OFFERS = 2
_LONGEST_TITLE = 120

_answers: Answers[list[Action]] = Answers()


def _fixes(site: Site, finding: Finding) -> list[Action]:
    study, subject = site.study, finding.subject
    if subject is None or site.document.has_broken_rule:
        return []
    return _answers.to(study, subject, lambda: list(_search(study, subject)))


def _search(study: Study, subject: Subject) -> Iterator[Action]:
    method = subject.method
    examined = Examined(study, method, conflict_of(study.view(method).analysis.lr(method), subject.productions))
    if not examined.needs_rewrite:
        return
    few_trials = _LEAST_TRIALS * costs.of_table(study, method)
    budget = Budget(max(_BUDGET, few_trials), "")
    texts = set()
    for repair in islice(repairs(examined, budget, has_consent=True), _MOST_OFFERS):
        text = repair.result.document.text
        if text not in texts and repair.result.verdict(method).faults < study.verdict(method).faults:
            texts.add(text)
            outcome = Outcome(edits_between(study.document.text, text), remarks=repair.caveats)
            yield Action(shortened(capitalized(repair.title), _LONGEST_TITLE), QUICK_FIX, partial(_given, outcome))
        # A second way is worth a few trials only.
        budget.left = min(budget.left, few_trials)


def _given(outcome: Outcome) -> Outcome:
    return outcome


ASSIST = Assist(
    on="An LR conflict",
    does="Tries the [rewrites](conflicts.md#rewrites) that its cause suggests, and offers those that remove it.",
    mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE),
    fixes=_fixes,
)
