"""The findings that only a yacc file has: what Bison reports by default, where Bison reports it."""

from collections.abc import Callable, Hashable, Iterable, Iterator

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
from grammar_lang.syntax.tree import Rule


def check(document: YaccDocument) -> list[Finding]:
    """What an edit cannot have changed is not looked at again."""
    file = File(document)
    return [*_of_declarations(document, file), *_of_rules(document, file)]


def _run(file: File, *checks: Callable[[File], Iterable[Finding]]) -> list[Finding]:
    findings: list[Finding] = []
    for each in checks:
        checkpoint()
        findings += each(file)
    return findings


def _of_declarations(document: YaccDocument, file: File) -> Iterator[Finding]:
    """Their findings hold while the text above `%%` does, and those of their symbols while the rules do too."""
    rules_begin = file.sections[0] if file.sections else len(document.text)
    are_above = all(each.span.end <= rules_begin for each in document.directives[-1:])
    of_text = (document.text[: rules_begin + len("%%")], file.dialect)
    of_rules = (of_text, document.edition)
    earlier = document.checked_declarations if are_above else {}
    kept: dict[Hashable, list[Finding]] = {}
    for module, setting in (
        (directives, of_text),
        (definitions, of_text),
        (symbols, of_rules),
        (destructors, of_rules),
    ):
        key = (module.__name__, setting)
        findings = earlier[key] if key in earlier else _run(file, module.check)
        if key in earlier or (are_above and all(_lies_before(rules_begin, each) for each in findings)):
            kept[key] = findings
        yield from findings
    document.checked_declarations = kept


def _lies_before(offset: int, finding: Finding) -> bool:
    """With its related places and its fixes."""
    return finding.moved(offset, 1) == finding


def _of_rules(document: YaccDocument, file: File) -> list[Finding]:
    written = [document.text[each.span.start : each.span.end] for each in document.directives]
    setting = (written, file.dialect, file.declares_types, file.uses_empty_sign)
    # Without declared types, one `$<type>1` bears on all the rules after it.
    is_each_alone = file.declares_types or "$<" not in document.text
    if is_each_alone and document.clean_rules.setting == setting:
        file.rules = tuple(rule for rule in document.rules if rule.identity not in document.clean_rules.identities)
    findings = _run(file, signs.check, alternatives.check, actions.check, values.check)
    if is_each_alone and all(each.stands_for == 1 for each in findings):
        suspects = set(_suspects(file, findings))
        clean = frozenset([rule.identity for rule in document.rules if rule not in suspects])
        document.clean_rules = CleanRules(setting, clean)
    return findings


def _suspects(file: File, findings: list[Finding]) -> Iterator[Rule]:
    """The rules that have a finding, or that were let off one because of an undefined name."""
    faulty = {file.document.statement_at(each.span.start) for each in findings}
    doubted = {text for text, symbol in file.document.symbols.by_text.items() if symbol in file.doubtful}
    return (rule for rule in file.rules if rule in faulty or not doubted.isdisjoint(rule.spellings))
