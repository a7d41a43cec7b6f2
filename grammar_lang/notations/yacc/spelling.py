"""Names in a yacc file, and in its actions."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive
from grammar_lang.text import Edit, Span
from grammar_lang.wording import code

_NAME = re.compile(r"[A-Za-z_.][A-Za-z0-9_.-]*")


def name_value(name: str) -> str:
    if not _NAME.fullmatch(name) or name == "error":
        raise ValueError(f"{code(name)} is not a name in yacc. Use ASCII letters, digits, `_`, `.` and `-`.")
    return name


def renaming(document: Document, symbol: Symbol, name: str) -> list[Edit]:
    """A string is an alias, which stays."""
    uses = [token for token in document.occurrences[symbol] if token.type == tree.NAME]
    edits = [Edit(token.span, name) for token in uses]
    return [*edits, *_in_actions(document, symbol, name)]


def _in_actions(document: Document, symbol: Symbol, name: str) -> Iterator[Edit]:
    """Bison lets an action call a symbol of its alternative by name: `$exp`, `@exp`, `$<type>[exp]`."""
    semantics = document.notation.semantics(document)
    assert semantics
    alternatives = (each for rule in document.rules for each in rule.alternatives if each.actions)
    for reference in (each for alternative in alternatives for each in semantics.references(alternative)):
        target, end = reference.target, reference.span.end
        # A symbol that is given another name in brackets no longer answers to its own.
        if reference.name and target and document.symbols.of(target) == symbol and not semantics.label(target):
            if document.text[end - 1] == "]":
                yield Edit(Span(end - 1 - len(reference.name), end - 1), name)
            else:
                yield Edit(Span(end - len(reference.name), end), name if name.isidentifier() else f"[{name}]")


def declared_by_level(document: Document, level: Directive, used: Container[Symbol]) -> list[str]:
    """Types and numbers stay. So do names, which the lexer may return, unless they were made for a %prec."""
    symbols, words = document.symbols, []
    after_prec = {symbols.of(each.prec) for rule in document.rules for each in rule.alternatives if each.prec}
    has_details = any(token.type not in tree.SYMBOL_TYPES for token in level.arguments)
    for token in level.arguments:
        symbol = symbols.of(token)
        if token.text.startswith('"'):
            continue  # after a name, it would become that name's alias
        is_idle = symbol in document.declarations.tokens or (symbol in after_prec and symbol not in used)
        if has_details or (token.type == tree.NAME and not is_idle):
            words.append(token.text)
    # A type needs a symbol after it.
    return [word for word, after in pairwise([*words, "<"]) if not (word.startswith("<") and after.startswith("<"))]
