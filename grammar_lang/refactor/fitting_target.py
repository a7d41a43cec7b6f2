"""Naming the classes that the grammar is in, which silences the notes about the others.

E -> E + n | n      %target slr1 operator
                    E -> E + n | n
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.directives import target_fix
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.study import Study


def fitting_targets(study: Study) -> list[str]:
    """The classes that the grammar is in, with only the weakest of the LR ones."""
    weakest = next((method for method in ("slr1", "lalr1") if study.verdict(method).fits), None)
    return [method for method in ("ll1", weakest, "operator") if method and study.verdict(method).fits]


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject and finding.severity is Severity.INFORMATION and not site.study.required:
        fitting = fitting_targets(site.study)
        if fitting and finding.subject.method not in fitting:
            yield fix_action(target_fix(site.document, fitting))


ASSIST = Assist(
    on="A note about a class, in a file without `%target`",
    does="Writes a `%target` with the classes that the grammar is in.",
    mends=set(Code) - {Code.CYCLE, Code.DUPLICATE_ALTERNATIVE},
    fixes=_fixes,
)
