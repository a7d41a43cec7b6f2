"""Reads an edited yacc text again, from a rule before the edit to the first rule after it that is as it was."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import chain

from grammar_lang.notations.yacc.document import YaccDocument
from grammar_lang.notations.yacc.reader import statements_of
from grammar_lang.notations.yacc.scanner import MOST_UNCLOSED, SECTION, tokens_from
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Statement, Token
from grammar_lang.text import Span, changed_span, line_start


def reread(previous: Document, text: str) -> YaccDocument | None:
    """None if the whole text must be read."""
    old, statements = previous.text, previous.statements
    changed, delta = changed_span(old, text), len(text) - len(old)
    rules_begin = next((each.end for each in previous.comments if each.text == "%%"), None)
    unclosed = [each for each in statements if tree.INVALID in each.token_types]
    if rules_begin is None or any(rule.span.start < rules_begin for rule in previous.rules[:1]):
        return None
    first = _first_to_read(previous, _first_affected(old, changed, unclosed), rules_begin)
    start = 0 if first is None else line_start(old, statements[first].span.start) - 1
    has_section = first is not None
    tokens: list[Token] = []
    comments: list[Token] = []
    resumed = len(statements)
    for token in tokens_from(text, start, int(has_section), comments):
        has_section = has_section or token.type == SECTION
        if token.type == tree.SEPARATOR and not has_section:
            return None
        is_past_the_edit = token.start - delta > max(changed.end, rules_begin)
        if has_section and is_past_the_edit and (found := _rule_opened_by(previous, token, delta)) is not None:
            resumed = found
            break
        tokens.append(token)
    if _count_invalid(chain(tokens, *(each.unmoved_tokens for each in unclosed))) > MOST_UNCLOSED:
        return None
    end = statements[resumed].span.start if resumed < len(statements) else len(old)
    read, problems = statements_of(tokens)
    after = (each.moved(delta) for each in statements[resumed:])
    comments_after = (tree.moved_token(each, delta) for each in previous.comments_in(Span(end, len(old))))
    return YaccDocument(
        previous.notation,
        text,
        [*statements[: first or 0], *read, *after],
        [*previous.comments_in(Span(0, start)), *comments, *comments_after],
        [
            *(each for each in previous.syntax_problems if each.span.start < start),
            *problems,
            *(each.moved(0, delta) for each in previous.syntax_problems if each.span.start >= end),
        ],
        previous=previous,
    )


def _first_affected(old: str, changed: Span, unclosed: Sequence[Statement]) -> int:
    """The edit may close something that was opened far before it."""
    offset = min([changed.start, *(each.span.start for each in unclosed)])
    # Inside code, a `/*` that is never closed is no fault, and leaves no token.
    opener = old.find("/*", max(0, old.rfind("*/", 0, offset) - 1), offset)
    return offset if opener < 0 else opener


def _count_invalid(tokens: Iterable[Token]) -> int:
    return sum(1 for token in tokens if token.type == tree.INVALID)


def _first_to_read(previous: Document, offset: int, rules_begin: int) -> int | None:
    """A rule well before the offset. None if there is none, and reading begins at the top."""
    statements = previous.statements
    index = bisect_left(statements, offset, key=lambda each: each.span.start) - 2
    while index >= 0 and statements[index].span.start > rules_begin:
        if _begins_afresh(previous, statements[index]):
            return index
        index -= 1
    return None


def _begins_afresh(document: Document, statement: Statement) -> bool:
    """Whether it reads the same without the text before its line."""
    start = statement.span.start
    is_first_on_its_line = not document.text[line_start(document.text, start) : start].strip()
    return isinstance(statement, Rule) and not statement.broken and is_first_on_its_line


def _rule_opened_by(previous: Document, token: Token, delta: int) -> int | None:
    if token.type != tree.NAME or not token.starts_line:
        return None
    index = bisect_left(previous.statements, token.start - delta, key=lambda each: each.span.start)
    for statement in previous.statements[index : index + 1]:
        head = tree.moved_token(statement.place(statement.unmoved_tokens[0]), delta)
        if head == token and _begins_afresh(previous, statement):
            return index
    return None
