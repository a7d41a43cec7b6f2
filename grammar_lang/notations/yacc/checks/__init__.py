"""The findings that only a yacc file has: what Bison reports by default, where Bison reports it."""

from collections.abc import Hashable
from functools import lru_cache

from grammar_lang.budget import checkpoint
from grammar_lang.findings import Finding
from grammar_lang.notations.yacc.checks import (
    actions,
    alternatives,
    definitions,
    destructors,
    directives,
    signs,
    symbols,
    values,
)
from grammar_lang.notations.yacc.checks.file import File
from grammar_lang.syntax.document import Document


def check(document: Document) -> list[Finding]:
    """A rule that had no finding is not looked at again while it and the declarations stay as they are."""
    file = File(document)
    # Without declared types, one `$<type>1` bears on all the rules after it.
    is_each_alone = file.declares_types or "$<" not in document.text
    clean = _clean_rules(_setting(file)) if is_each_alone else set()
    texts = {rule: rule.span.of(document.text) for rule in document.rules}
    file.rules = tuple(rule for rule, text in texts.items() if text not in clean)
    findings: list[Finding] = []
    for module in (directives, definitions, symbols, destructors, signs, alternatives, actions, values):
        checkpoint()
        findings += module.check(file)
    if all(each.stands_for == 1 for each in findings):
        faulty = {document.statement_at(each.span.start) for each in findings}
        doubted = {text for text, symbol in document.symbols.by_text.items() if symbol in file.doubtful}
        clean.intersection_update(texts.values())
        clean.update(texts[rule] for rule in file.rules if rule not in faulty and doubted.isdisjoint(rule.spellings))
    return findings


def _setting(file: File) -> Hashable:
    """All that the findings of a rule depend on, besides its own text."""
    written = tuple(each.span.of(file.document.text) for each in file.document.directives)
    return written, file.dialect, file.declares_types, file.uses_empty_sign


@lru_cache(maxsize=8)
def _clean_rules(setting: Hashable) -> set[str]:
    return set()
