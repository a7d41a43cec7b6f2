"""Carries findings over an edit inside a comment, without reading the text again."""

from collections.abc import Sequence

from grammar_lang.findings import Finding
from grammar_lang.notations import LONGEST_TEXT
from grammar_lang.notations.gram.foreign import foreign_format
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span, changed_span, line_start


def carried_over(document: Document, findings: Sequence[Finding], text: str) -> list[Finding] | None:
    """The findings of the edited text, given those of the document. None if the edit could change them."""
    changed, delta = changed_span(document.text, text), len(text) - len(document.text)
    for comment in document.comments_in(Span(0, changed.start))[-1:]:
        edited = text[comment.start : comment.end + delta]
        typed = changed.of(document.text) + text[changed.start : changed.end + delta]
        if (
            typed.isprintable()
            and _stays_a_comment(comment, changed, edited)
            and not _is_looked_at(document, comment)
            and len(text) <= LONGEST_TEXT
            and not foreign_format(text, [])
        ):
            return [finding.moved(comment.end, delta) for finding in findings]
    return None


def _stays_a_comment(comment: Token, changed: Span, edited: str) -> bool:
    if comment.text.startswith("/*"):
        inside = comment.start + 2 <= changed.start and changed.end <= comment.end - 2
        return inside and edited.find("*/", 2) == len(edited) - 2
    return changed.end <= comment.end and any(
        comment.text.startswith(sign) and comment.start + len(sign) <= changed.start for sign in ("#", "//")
    )


def _is_looked_at(document: Document, comment: Token) -> bool:
    """Checks ask whether the end of a line was meant as a comment, and match or quote the text of some rules."""
    if document.problems:
        return True
    if document.is_yacc:
        return False
    before = document.text[line_start(document.text, comment.start) : comment.start]
    if before.strip() and not comment.text.startswith("/*"):
        return True
    return (document.ebnf or document.has_bare_punctuation) and document.statement_at(comment.start) is not None
