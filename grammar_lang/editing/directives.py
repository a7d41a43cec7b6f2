"""Edits that add or change directives."""

from collections.abc import Container, Sequence

from grammar_lang.editing.draft import Refused
from grammar_lang.editing.style import end_of_lines
from grammar_lang.findings import Fix
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive
from grammar_lang.text import Edit, Span, insertion, line_removal, line_start, newline_of


def lines_above(document: Document, offset: int, lines: Sequence[str]) -> Edit:
    """Directives, before the statement that starts at the offset."""
    start = line_start(document.text, offset)
    if start == 0 and document.text.startswith("\ufeff"):
        start = 1
    text = _joined(document, offset, lines) + newline_of(document.text)
    return insertion(offset if _is_shared(document, Span(start, offset)) else start, text)


def lines_below(document: Document, directive: Directive, lines: Sequence[str]) -> Edit:
    newline, end = newline_of(document.text), directive.span.end
    text = newline + _joined(document, end, lines)
    rest = Span(end, end_of_lines(document, end))
    return insertion(end, text + newline) if _is_shared(document, rest) else insertion(rest.end, text)


def _joined(document: Document, offset: int, lines: Sequence[str]) -> str:
    if not document.notation.has_directives:
        raise Refused("That needs a declaration which this notation does not have. Rewrite the rules instead.")
    ending = document.notation.directive_ending(document, offset)
    return newline_of(document.text).join(line + ending for line in lines)


def _is_shared(document: Document, part: Span) -> bool:
    """Whether this part of a line holds another statement, a `%%`, or the end of a comment from above."""
    if any(each.span.start < part.end and part.start < each.span.end for each in document.statements):
        return True
    comments = document.comments_in(Span(0, part.end))
    return any(each.end > part.start and (each.start < part.start or each.text[0] == "%") for each in comments)


def new_directives(document: Document, lines: Sequence[str], beside: Container[str] = ()) -> Edit:
    """Above the rules: below the last directive named in `beside`, or else below all those there."""
    first_rule = document.rules[0].span.start if document.rules else len(document.text)
    rules_begin = next(
        (each.start for each in document.comments_in(Span(0, first_rule)) if each.text == "%%"), first_rule
    )
    at_top = [each for each in document.directives if each.span.start < rules_begin]
    if anchors := [each for each in at_top if each.name in beside] or at_top:
        return lines_below(document, anchors[-1], lines)
    return lines_above(document, rules_begin, lines)


def set_targets(document: Document, targets: Sequence[str]) -> list[Edit]:
    if (edits := document.notation.target_edits(document, targets)) is not None:
        return edits
    line = document.notation.target_line(targets)
    written = [each for each in document.directives if each.name == "target"]
    if not written:
        return [lines_above(document, document.statements[0].span.start, [line])]
    return [Edit(written[0].span, line), *(line_removal(document.text, each.span) for each in written[1:])]


def target_fix(document: Document, targets: Sequence[str]) -> Fix:
    return Fix(f"Write {document.notation.target_line(targets)}", tuple(set_targets(document, targets)))
