"""Recognises the formats that share a suffix with a notation, and that gram does not read."""

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations.foreign import dot_gram, dot_y
from grammar_lang.notations.foreign.sighting import Sighting


def among_dot_y(text: str) -> Finding | None:
    """Only a hint, since gram looks at such files without being asked."""
    return _finding(dot_y.recognised(text), Severity.HINT)


def among_dot_gram(text: str) -> Finding | None:
    return _finding(dot_gram.recognised(text), Severity.WARNING)


def _finding(sighting: Sighting | None, severity: Severity) -> Finding | None:
    if sighting is None:
        return None
    message = f"This is {sighting.what}, so it is not analysed. {sighting.advice}"
    return Finding(Code.FOREIGN_FORMAT, severity, sighting.span, message)
