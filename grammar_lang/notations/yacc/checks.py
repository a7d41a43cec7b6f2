"""The findings that only a yacc file has."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.grammar import END, Symbol
from grammar_lang.notations.yacc.declarations import YaccDeclarations
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.view import view_of
from grammar_lang.wording import code


def check(document: Document) -> Iterator[Finding]:
    yield from cast(YaccDeclarations, document.declarations).warnings
    yield from _unused_tokens(document)
    yield from _end_of_input_in_rules(document)


def _unused_tokens(document: Document) -> Iterator[Finding]:
    for mention in document.unused_terminals().values():
        if not _is_end_of_input(mention):
            message = f"{code(mention.token.text)} is declared, but no rule uses it. Use it, or delete it."
            # The lexer may need it, and Bison does not warn.
            yield Finding(Code.UNUSED_TOKEN, Severity.HINT, mention.token.span, message)


def _end_of_input_in_rules(document: Document) -> Iterator[Finding]:
    symbols = document.symbols
    ends = {symbol for symbol, mention in document.declarations.tokens.items() if _is_end_of_input(mention)}
    if predefined := symbols.named("YYEOF"):
        ends.add(predefined)
    if not ends:
        return
    uses = [token for rule in document.rules for token in symbol_tokens(rule) if symbols.of(token) in ends]
    if not uses or not _tells_apart(view_of(document, "lalr1").analysis.lalr1, {END, *ends}):
        return
    for token in uses:
        message = (
            f"{code(token.text)} is the end of the input to Bison, but an ordinary terminal to gram, "
            "so Bison finds a conflict that is not counted here. Leave the end of the input implicit."
        )
        yield Finding(Code.END_MARKER, Severity.WARNING, token.span, message)


def _tells_apart(table: LRTable, terminals: set[Symbol]) -> bool:
    """Where no state acts differently on them, it makes no difference that they are one."""
    for state in range(len(table.states.kernels)):
        cells = {tuple(table.actions(state, terminal)) for terminal in terminals}
        if len(cells - {()}) > 1:
            return True
    return False


def _is_end_of_input(mention: Mention) -> bool:
    """As in `%token END 0`."""
    return any(name is mention.token and number.text == "0" for name, number in pairwise(mention.directive.tokens))
