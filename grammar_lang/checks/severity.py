"""How much it matters that a grammar is not in a class."""

from grammar_lang.findings import Severity
from grammar_lang.study import Study


def class_severity(study: Study) -> Severity:
    if study.required:
        return Severity.ERROR
    fits_one = any(study.verdict(method).fits for method in study.targets)
    return Severity.INFORMATION if fits_one else Severity.WARNING
