"""The findings that only a yacc file has: what Bison reports by default, where Bison reports it."""

from collections.abc import Hashable, Iterator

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
from grammar_lang.notations.yacc.document import CleanRules, YaccDocument
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule


def check(document: Document) -> list[Finding]:
    file = File(document)
    setting, texts = _setting(file), {rule: rule.span.of(document.text) for rule in document.rules}
    known = document.clean_rules if isinstance(document, YaccDocument) else CleanRules()
    # Without declared types, one `$<type>1` bears on all the rules after it.
    is_each_alone = file.declares_types or "$<" not in document.text
    if is_each_alone and known.setting == setting:
        file.rules = tuple(rule for rule, text in texts.items() if text not in known.texts)
    findings: list[Finding] = []
    for module in (directives, definitions, symbols, destructors, signs, alternatives, actions, values):
        checkpoint()
        findings += module.check(file)
    if isinstance(document, YaccDocument) and is_each_alone and all(each.stands_for == 1 for each in findings):
        suspects = {texts[rule] for rule in _suspects(file, findings)}
        document.clean_rules = CleanRules(setting, frozenset(texts.values()) - suspects)
    return findings


def _setting(file: File) -> Hashable:
    written = tuple(each.span.of(file.document.text) for each in file.document.directives)
    return written, file.dialect, file.declares_types, file.uses_empty_sign


def _suspects(file: File, findings: list[Finding]) -> Iterator[Rule]:
    """The rules that have a finding, or that were let off one because of an undefined name."""
    faulty = {file.document.statement_at(each.span.start) for each in findings}
    doubted = {text for text, symbol in file.document.symbols.by_text.items() if symbol in file.doubtful}
    return (rule for rule in file.rules if rule in faulty or not doubted.isdisjoint(rule.spellings))
