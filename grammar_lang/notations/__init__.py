"""Reads a text. Reading never throws: what cannot be understood becomes a finding."""

import re

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations.gram.foreign import foreign_format
from grammar_lang.notations.gram.incremental import reread
from grammar_lang.notations.gram.layout import split_statements
from grammar_lang.notations.gram.parser import parse_statement
from grammar_lang.notations.gram.scanner import scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.text import Span

LONGEST_TEXT = 2_000_000
_ONLY_IN_YACC = re.compile(r"^%(?:\{|union|define|code)", re.MULTILINE)


def is_yacc(text: str, path: str) -> bool:
    """By the file's name or, on standard input, by a directive that .gram files do not have."""
    return path.lower().endswith((".y", ".yy")) or (path == "-" and bool(_ONLY_IN_YACC.search(text)) and "%%" in text)


def read(text: str, path: str = "") -> Document:
    return _read(text, is_yacc(text, path))


def read_again(previous: Document, text: str) -> Document:
    """Read an edited text in the notation of the version before it."""
    if previous.statements and not previous.is_yacc and len(text) <= LONGEST_TEXT:
        return reread(previous, text) or _read(text, as_yacc=False)
    return _read(text, previous.is_yacc)


def _read(text: str, as_yacc: bool) -> Document:
    if len(text) > LONGEST_TEXT:
        message = f"The file has more than {LONGEST_TEXT:,} characters, so it is not analysed. Split it."
        return Document(text, problems=[Finding(Code.LIMIT, Severity.ERROR, Span(0, 0), message)], is_yacc=as_yacc)
    if as_yacc:
        from grammar_lang.notations.yacc.reader import read_yacc  # on demand: its patterns take time to compile

        return read_yacc(text)
    tokens, comments = scan(text)
    if foreign := foreign_format(text, tokens):
        return Document(text, problems=[foreign])
    ebnf = any(token.type == tree.DIRECTIVE and token.value == "ebnf" for token in tokens)
    parsed = [parse_statement(statement, ebnf) for statement in split_statements(tokens, ebnf)]
    problems = [problem for _, problem in parsed if problem]
    return Document(text, [statement for statement, _ in parsed], comments, problems)
