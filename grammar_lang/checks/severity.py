"""How much it matters that a grammar is not in a class."""

from collections.abc import Iterable

from grammar_lang.findings import Severity
from grammar_lang.study import Study


def class_severity(study: Study) -> Severity:
    if study.required:
        return Severity.ERROR
    fits_one = any(study.verdict(method).fits for method in study.targets)
    return Severity.INFORMATION if fits_one else Severity.WARNING


def conflict_severity_in_editor(study: Study, methods: Iterable[str]) -> Severity | None:
    """Milder where the file's own tool only warns. Once a number is expected, any other makes it fail."""
    document = study.document
    builds = all(document.notation.builds_despite_conflicts(document, method) for method in methods)
    return Severity.WARNING if builds and document.declarations.expected_conflicts is None else None
