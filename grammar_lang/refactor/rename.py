"""Renaming a symbol in rules, directives and actions.

%start S            %start list
S -> a S | ε        list -> a list | ε
"""

from grammar_lang.editing.assist import Assist
from grammar_lang.editing.draft import Refused
from grammar_lang.grammar import Symbol
from grammar_lang.notations import read_again
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Statement
from grammar_lang.text import Edit, apply_edits
from grammar_lang.wording import code


def check_renamable(document: Document, symbol: Symbol) -> None:
    if not any(token.type == tree.NAME for token in document.occurrences[symbol]):
        name = code(document.symbols.names[symbol])
        raise Refused(f"{name} is the text that it matches, not a name. Use find and replace to change it.")
    if reason := document.notation.why_name_is_fixed(document.symbols.names[symbol]):
        raise Refused(reason)


def rename(document: Document, symbol: Symbol, name: str) -> list[Edit]:
    check_renamable(document, symbol)
    name = name.strip()
    try:
        other = document.symbols.named(document.notation.name_value(name))
    except ValueError as error:
        raise Refused(str(error)) from None
    if other not in (None, symbol):
        clashes = document.symbols.is_terminal(symbol) or any(
            each.type == tree.NAME for each in document.occurrences[other]
        )
        if clashes:
            line, _ = document.lines.locate(document.symbols.first_token[other].start)
            raise Refused(f"{code(name)} is already a symbol, on line {line + 1}. Choose another name.")
    try:
        edits = document.notation.renaming(document, symbol, name)
    except ValueError as error:
        raise Refused(str(error)) from None
    if _structure(read_again(document, apply_edits(document.text, edits))) != _structure(document):
        raise Refused(f"With {code(name)} the file would read as another grammar. Choose another name.")
    return edits


def _structure(document: Document) -> list[list[object]]:
    """A directive that only mentions a symbol may need more words to name it."""
    symbols = document.symbols
    return [
        [symbols.of(token) or token.type for token in each.tokens if symbols.of(token) or not _is_mention(each)]
        for each in document.statements
    ]


def _is_mention(statement: Statement) -> bool:
    return isinstance(statement, Directive) and statement.name == MENTION


# Editors have a request of their own for it, which asks for the name.
ASSIST = Assist(on="A name", does="Renames it, in directives too. A clash or an illegal name is refused.")
