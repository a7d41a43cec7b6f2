"""Carries findings over an edit inside a comment, without reading the text again."""

from collections.abc import Sequence

from grammar_lang.findings import Finding
from grammar_lang.notations import LONGEST_TEXT
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span, changed_span


def carried_over(document: Document, findings: Sequence[Finding], text: str) -> list[Finding] | None:
    """The findings of the edited text, given those of the document. None if the edit could change them."""
    changed, delta = changed_span(document.text, text), len(text) - len(document.text)
    earlier_comments = document.comments_in(Span(0, changed.start))
    if not earlier_comments or document.problems or len(text) > LONGEST_TEXT:
        return None
    comment = earlier_comments[-1]
    edited = text[comment.start : comment.end + delta]
    typed = changed.of(document.text) + text[changed.start : changed.end + delta]
    if not typed.isprintable() or not _stays_a_comment(comment, changed, edited):
        return None
    if document.notation.looks_at_comment(document, comment, edited):
        return None
    return [finding.moved(comment.end, delta) for finding in findings]


def _stays_a_comment(comment: Token, changed: Span, edited: str) -> bool:
    if comment.text.startswith("/*"):
        inside = comment.start + 2 <= changed.start and changed.end <= comment.end - 2
        return inside and edited.find("*/", 2) == len(edited) - 2
    return changed.end <= comment.end and any(
        comment.text.startswith(sign) and comment.start + len(sign) <= changed.start for sign in ("#", "//")
    )
