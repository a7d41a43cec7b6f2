"""Edits that add or change directives."""

from collections.abc import Container, Sequence

from grammar_lang.editing.style import end_of_lines
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive
from grammar_lang.text import Edit, insertion, line_removal, line_start, newline_of
from grammar_lang.verdicts import verdict


def line_above(document: Document, offset: int, line: str) -> Edit:
    start = line_start(document.text, offset)
    return insertion(start + (not start and document.text.startswith("\ufeff")), line + newline_of(document.text))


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


def fitting_targets(study: Study) -> list[str]:
    """The classes that the grammar is in, with only the weakest of the LR ones."""

    def fits(method: str) -> bool:
        found = verdict(study, method)
        return bool(found.ok or found.intended)

    weakest = next(filter(fits, ("slr1", "lalr1")), None)
    return [method for method in ("ll1", weakest, "operator") if method and fits(method)]
