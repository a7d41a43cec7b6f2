"""Reads a whole `.gram` text."""

from grammar_lang.notations.gram.foreign import foreign_format
from grammar_lang.notations.gram.layout import split_statements
from grammar_lang.notations.gram.parser import parse_statement
from grammar_lang.notations.gram.scanner import scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation


def read(notation: Notation, text: str) -> Document:
    tokens, comments = scan(text)
    if foreign := foreign_format(text, tokens):
        return Document(notation, text, problems=[foreign])
    ebnf = any(token.type == tree.DIRECTIVE and token.value == "ebnf" for token in tokens)
    parsed = [parse_statement(statement, ebnf) for statement in split_statements(tokens, ebnf)]
    problems = [problem for _, problem in parsed if problem]
    return Document(notation, text, [statement for statement, _ in parsed], comments, problems)
