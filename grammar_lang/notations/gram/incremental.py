"""Reads an edited `.gram` text again, parsing only the statements around the edit."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import chain

from grammar_lang.notations.gram.foreign import foreign_format
from grammar_lang.notations.gram.layout import split_statements
from grammar_lang.notations.gram.parser import parse_statement
from grammar_lang.notations.gram.scanner import scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.text import Span, changed_span, line_start


def reread(previous: Document, text: str) -> Document | None:
    """None if the edit may reach further than its neighbours, and the whole text must be read."""
    old, statements = previous.text, previous.statements
    changed, delta = changed_span(old, text), len(text) - len(old)
    first, last = _statements_around(previous, changed)
    at_end = last + 1 >= len(statements)
    window = Span(
        line_start(old, statements[first].span.start) if first else 0,
        len(old) if at_end else line_start(old, statements[last + 1].span.start),
    )
    tokens, comments = (_moved_tokens(each, window.start) for each in scan(text[window.start : window.end + delta]))
    before, replaced, after = statements[:first], statements[first : last + 1], statements[last + 1 :]
    nearby = [*replaced, *(each for each in before if each.broken)]
    if any(map(_reaches_far, chain(tokens, *(each.tokens for each in nearby)))):
        return None
    parsed = [parse_statement(each, previous.ebnf) for each in split_statements(tokens, previous.ebnf)]
    if not at_end and (not parsed or list(parsed[-1][0].tokens) != _moved_tokens(replaced[-1].tokens, delta)):
        return None
    new = [*before, *(statement for statement, _ in parsed), *(each.moved(delta) for each in after)]
    has_directive = any(isinstance(each, Directive) for each in new)
    if foreign_format(text, [] if has_directive else [token for each in new for token in each.tokens]):
        return None
    problems = [
        *(each for each in previous.syntax_problems if each.span.start < window.start),
        *(problem for _, problem in parsed if problem),
        *(each.moved(0, delta) for each in previous.syntax_problems if each.span.start >= window.end),
    ]
    comments_before = previous.comments_in(Span(0, window.start))
    comments_after = _moved_tokens(previous.comments_in(Span(window.end, len(old))), delta)
    comments = [*comments_before, *comments, *comments_after]
    return Document(previous.notation, text, new, comments, problems, previous=previous)


def _statements_around(document: Document, changed: Span) -> tuple[int, int]:
    """The first and the last are whole statements that the edit is clear of. The last is read again, to prove that."""
    statements = document.statements
    first = bisect_left(statements, changed.start, key=lambda each: each.span.start) - 2
    last = bisect_left(statements, changed.end, key=lambda each: each.span.start) + 1
    while first > 0 and not _begins_afresh(document, first):
        first -= 1
    while last + 1 < len(statements) and not (_begins_afresh(document, last) and _begins_afresh(document, last + 1)):
        last += 1
    return max(first, 0), last


def _begins_afresh(document: Document, index: int) -> bool:
    """Whether the statement reads the same without the text before its line."""
    statement = document.statements[index]
    start = statement.span.start
    return not statement.broken and not document.text[line_start(document.text, start) : start].strip()


def _reaches_far(token: Token) -> bool:
    return (token.type == tree.DIRECTIVE and token.value == "ebnf") or (
        token.type == tree.INVALID and token.text.startswith("/*")
    )


def _moved_tokens(tokens: Iterable[Token], delta: int) -> list[Token]:
    return [tree.moved_token(token, delta) for token in tokens]
