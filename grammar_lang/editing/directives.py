"""Edits that add or change directives."""

from collections.abc import Container, Sequence

from grammar_lang.editing.style import end_of_lines
from grammar_lang.findings import Fix
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive
from grammar_lang.text import Edit, insertion, line_removal, line_start, newline_of


def line_above(document: Document, offset: int, line: str) -> Edit:
    start = line_start(document.text, offset)
    if start == 0 and document.text.startswith("\ufeff"):
        start = 1
    return insertion(start, line + newline_of(document.text))


def line_below(document: Document, directive: Directive, line: str) -> Edit:
    return insertion(end_of_lines(document, directive.span.end), newline_of(document.text) + line)


def new_directive(document: Document, line: str, beside: Container[str] = ()) -> Edit:
    """Below the last directive named in `beside`, or else below those at the top."""
    first_rule = document.rules[0].span.start if document.rules else len(document.text)
    at_top = [each for each in document.directives if each.span.start < first_rule]
    if anchors := [each for each in document.directives if each.name in beside] or at_top:
        return line_below(document, anchors[-1], line)
    above = [each.start for each in document.comments if each.text == "%%" and each.start < first_rule]
    return line_above(document, above[0] if above else first_rule, line)


def set_targets(document: Document, targets: Sequence[str]) -> list[Edit]:
    line = f"%target {' '.join(targets)}"
    written = [each for each in document.directives if each.name == "target"]
    if not written:
        return [line_above(document, document.statements[0].span.start, line)]
    return [Edit(written[0].span, line), *(line_removal(document.text, each.span) for each in written[1:])]


def target_fix(document: Document, targets: Sequence[str]) -> Fix:
    return Fix(f"Write %target {' '.join(targets)}", tuple(set_targets(document, targets)))
