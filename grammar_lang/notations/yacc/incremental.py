"""Reads an edited yacc text again, from a rule before the edit to the first rule after it that is as it was."""

from functools import partial
from itertools import chain

from grammar_lang.notations.yacc.document import YaccDocument
from grammar_lang.notations.yacc.reader import statements_of
from grammar_lang.notations.yacc.scanner import MOST_UNCLOSED, SECTION, tokens_from
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.splice import Splice
from grammar_lang.syntax.tree import Rule, Statement, Token
from grammar_lang.text import line_start


def reread(previous: Document, text: str) -> YaccDocument | None:
    """None if the whole text must be read."""
    old = previous.text
    rules_begin = next((each.end for each in previous.comments if each.text == "%%"), None)
    if rules_begin is None or any(rule.span.start < rules_begin for rule in previous.rules[:1]):
        return None
    invalid = [each for each in previous.statements if tree.INVALID in each.token_types]
    splice = Splice(old, text, previous.statements, partial(_begins_afresh, old), _first_unclosed(old, invalid))
    comments: list[Token] = []
    tokens = _scanned(splice, text, comments)
    if tokens is None:
        return None
    everywhere = chain(tokens, *(each.unmoved_tokens for each in invalid))
    if sum(1 for token in everywhere if token.type == tree.INVALID) > MOST_UNCLOSED:
        return None
    statements, problems = statements_of(tokens)
    return YaccDocument(
        previous.notation,
        text,
        splice.statements(statements),
        splice.tokens(previous.comments, comments),
        splice.problems(previous.syntax_problems, problems),
        previous=previous,
    )


def _scanned(splice: Splice[Statement], text: str, comments: list[Token]) -> list[Token] | None:
    """None if a rule now stands above `%%`."""
    has_section = splice.opener is not None
    # From the end of the line before, so that the first token has its indentation.
    start = line_start(text, splice.start) - 1 if has_section else 0
    tokens = []
    for token in tokens_from(text, start, int(has_section), comments):
        has_section = has_section or token.type == SECTION
        if token.type == tree.SEPARATOR and not has_section:
            return None
        if has_section and token.type == tree.NAME and token.starts_line and splice.rejoins(token):
            break
        tokens.append(token)
    return tokens


def _first_unclosed(old: str, invalid: list[Statement]) -> int | None:
    """Inside code, a `/*` that is never closed is no fault, and leaves no token."""
    offsets = [each.span.start for each in invalid[:1]]
    if (opener := old.find("/*", max(0, old.rfind("*/") - 1))) >= 0:
        offsets.append(opener)
    return min(offsets, default=None)


def _begins_afresh(old: str, statement: Statement) -> bool:
    start = statement.span.start
    is_first_on_its_line = not old[line_start(old, start) : start].strip()
    return isinstance(statement, Rule) and not statement.broken and is_first_on_its_line
