"""Alternatives that are written twice."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from grammar_lang.checks.severity import class_severity, conflict_severity_in_editor
from grammar_lang.findings import Code, Finding, Related, Severity, Subject
from grammar_lang.grammar import ProductionId
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Alternative, Rule
from grammar_lang.view import View


def check(study: Study) -> Iterator[Finding]:
    document = study.document
    if not document.ebnf and not study.main.analysis.has_repeats:
        return
    implied = set(document.implied_rules)
    choices = [
        [each for rule in rules if rule not in implied for each in rule.alternatives]
        for rules in document.rules_of.values()
        if _may_repeat(document, rules)
    ]
    if document.ebnf:
        with_groups = (rule for rule in document.rules if None in rule.plain_bodies)
        choices += [list(each.alternatives) for rule in with_groups for each in tree.constructs_in(rule.alternatives)]
    for alternatives in choices:
        seen: dict[Hashable, Alternative] = {}
        for alternative in alternatives:
            first = seen.setdefault(document.symbols.shape(alternative), alternative)
            if first is not alternative:
                yield _describe(study, first, alternative)


def _may_repeat(document: Document, rules: Sequence[Rule]) -> bool:
    """Most rules can be passed over without placing their alternatives."""
    bodies = [texts for rule in rules for texts in rule.plain_bodies]
    if len(bodies) > 1 and (None in bodies or not document.symbols.goes_by_text):
        return True
    return len({tuple(map(document.symbols.by_text.get, texts or ())) for texts in bodies}) < len(bodies)


def _describe(study: Study, first: Alternative, repeat: Alternative) -> Finding:
    severity, in_editor = Severity.WARNING, None
    message = "This alternative repeats an earlier one, so no parser can choose between them. Delete one."
    if study.document.notation.merges_duplicates:
        message = "This alternative repeats an earlier one, so it adds nothing. Delete one."
    elif study.targets != ("operator",) and study.document.declarations.expected_conflicts is None:
        # It is reported in place of the conflicts that it causes, so it weighs as much as they would.
        severity = min(severity, class_severity(study))
        in_editor = conflict_severity_in_editor(study, study.targets)
    related = (Related(first.span, "The same alternative"),)
    pair = tuple(study.main.production_of.get(each, 0) for each in (first, repeat))
    subject = Subject("ll1", pair) if pair[1] else None
    return Finding(
        Code.DUPLICATE_ALTERNATIVE, severity, repeat.span, message, related, subject=subject, editor_severity=in_editor
    )


def without_repeats(view: View, productions: Iterable[ProductionId]) -> list[ProductionId]:
    """Leaves out those that `check` reports."""
    if not view.analysis.has_repeats:
        return list(productions)
    kept: dict[Hashable, ProductionId] = {}
    result = []
    for production in productions:
        alternative = view.origins[production].alternative
        key = (view.grammar.productions[production][:2], view.document.symbols.shape(alternative))
        if view.origins[kept.setdefault(key, production)].alternative is alternative:
            result.append(production)
    return result
