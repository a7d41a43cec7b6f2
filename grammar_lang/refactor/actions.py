"""What can be done at a place in the text: quick fixes for findings, and refactorings for rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.catalog import REFACTORINGS
from grammar_lang.refactor.draft import Draft
from grammar_lang.refactor.left_factor import shares_prefix
from grammar_lang.study import Study
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import Edit, Span


@dataclass(frozen=True)
class Action:
    title: str
    kind: str
    edits: Callable[[], Sequence[Edit]]  # may raise Refused
    finding: Finding | None = None


def actions_at(study: Study, span: Span, findings: Sequence[Finding]) -> Iterator[Action]:
    for finding in findings:
        for fix in finding.fixes:
            yield Action(fix.title, "quickfix", partial(list, fix.edits), finding)
        if finding.code is Code.LL1_CONFLICT and finding.subject:
            yield from _left_factor(study, study.main.grammar.productions[finding.subject.productions[0]].head, finding)
    rule = study.document.statement_at(span.start)
    if isinstance(rule, Rule) and not rule.broken and (head := study.document.head_of(rule)):
        yield from _left_factor(study, head, None)


def _left_factor(study: Study, head: Symbol, finding: Finding | None) -> Iterator[Action]:
    if head in study.document.rules_of and shares_prefix(Draft(study)[head]):
        edits = partial(REFACTORINGS["left-factor"], study, head)
        yield Action(
            f"Left-factor {study.main.grammar.names[head]}",
            "quickfix" if finding else "refactor.rewrite",
            edits,
            finding,
        )
