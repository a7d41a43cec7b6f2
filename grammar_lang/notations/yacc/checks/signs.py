"""Literals and code that Bison cannot read, and signs that only other generators take."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.findings import Finding, replacement, syntax_error
from grammar_lang.notations.yacc import settings
from grammar_lang.notations.yacc.checks.file import File, discouraged, invalid
from grammar_lang.notations.yacc.dialect import Dialect
from grammar_lang.notations.yacc.literals import bad_escapes
from grammar_lang.notations.yacc.scanner import CHARACTER, COMMENT, EQUALS, STRING
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span
from grammar_lang.wording import code

_IN_CODE = re.compile(rf"(?=[/'\"])(?:{COMMENT}|{STRING}|{CHARACTER}|''|(?P<unclosed>['\"]|/\*))")


def check(file: File) -> Iterator[Finding]:
    if not file.dialect.may_be_bison:
        return
    document = file.document
    is_raw = settings.is_set(document, "api.token.raw")
    statements = (*document.directives, *file.rules)
    for statement in (each for each in statements if not each.token_types.isdisjoint((tree.LITERAL, tree.ACTION))):
        for token in statement.tokens:
            if token.type == tree.LITERAL:
                yield from _literal(token, is_raw)
            elif token.type == tree.ACTION:
                yield from _unclosed(token)
    # The others copy the epilogue without reading it.
    passages = ("%{", "%%") if file.dialect is Dialect.BISON else "%{"
    for comment in document.comments:
        if comment.text.startswith(passages):
            yield from _unclosed(comment)
    if file.dialect is Dialect.BISON:
        yield from _commas(file)
        yield from _old_forms(file)


def _literal(token: Token, is_raw: bool) -> Iterator[Finding]:
    escapes = list(bad_escapes(token.text)) if "\\" in token.text else []
    for escape in escapes:
        span = Span(token.start + escape.start, token.start + escape.end)
        message = "Write one of C's for a byte from 1 to 255, or `\\\\` for a backslash."
        yield syntax_error(span, f"Bison cannot read the escape {code(escape.of(token.text))}. {message}")
    if escapes or not token.text.startswith("'"):
        return
    is_one_byte = len(token.value) == 1 and token.text.isascii()
    if not is_one_byte:
        inside = token.text[1:-1]
        string = f'"{inside}"'
        fault = "is more than one byte" if len(token.value) == 1 else "is more than one character"
        message = f"{code(token.text)} {fault}. Declare a token for it, as in {code(f'%token NAME {string}')}."
        fixes = [] if '"' in inside else [replacement(f"Change to {string}", token.span, string)]
        yield syntax_error(token.span, message, *fixes)
    elif is_raw:
        yield invalid(token.span, "With `api.token.raw` a character is no token. Declare a name for it with `%token`.")


def _unclosed(token: Token) -> Iterator[Finding]:
    """The first quote or comment in a piece of code that is left open."""
    if found := next((each for each in _IN_CODE.finditer(token.text) if each["unclosed"]), None):
        span = Span(token.start + found.start(), token.start + found.end())
        if found.group() == "/*":
            yield syntax_error(span, "This comment is never closed. End it with `*/`.")
        else:
            yield syntax_error(span, "This quote is never closed. Close it on the same line.")


def _commas(file: File) -> Iterator[Finding]:
    document, text = file.document, file.document.text
    with_commas = (each for each in (*document.directives, *file.rules) if text.find(",", *each.span) >= 0)
    neighbours = [pair for each in with_commas for pair in pairwise(each.tokens)]
    gaps = [(before.end, after.start) for before, after in neighbours]
    gaps += [(before.span.end, after.span.start) for before, after in pairwise(document.statements)]
    for start, end in gaps:
        offset = text.find(",", start, end)
        while offset >= 0:
            comments = document.comments_in(Span(start, offset))
            if comments and offset < comments[-1].end:
                offset = comments[-1].end - 1
            else:
                span = Span(offset, offset + 1)
                fix = replacement("Delete the comma", span, "" if text[offset + 1].isspace() else " ")
                yield discouraged(span, "Bison skips this comma. Delete it, or write `','` for the terminal.", fix)
            offset = text.find(",", offset + 1, end)


def _old_forms(file: File) -> Iterator[Finding]:
    for rule in file.rules:
        for token in rule.tokens:
            if token.type == EQUALS and not rule.broken:
                message = "Bison takes no `=` before an action. Delete it, or write `'='` for the terminal."
                yield syntax_error(token.span, message, file.deletion(token.span))
    for comment in file.document.comments:
        if comment.text.startswith("%{") and file.is_among_rules(comment.start):
            span = Span(comment.start, comment.start + 2)
            yield syntax_error(span, "`%{` cannot stand among the rules. Move it above `%%`.")
