"""Names in a yacc file, and in its actions."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Token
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
    # Bison lets an action call a symbol of its alternative by name: `$exp`, `@exp`, `$<type>[exp]`.
    old = re.escape(uses[0].text)
    reference = re.compile(rf"(?:@|\$(?:<[^<>\n]*>)?)({old}(?!\w)|\[{old}\])")
    for action in _actions_that_know(document, symbol):
        for found in reference.finditer(document.text, *action.span):
            bracketed = found.group(1).startswith("[") or not name.isidentifier()
            edits.append(Edit(Span(*found.span(1)), f"[{name}]" if bracketed else name))
    return edits


def _actions_that_know(document: Document, symbol: Symbol) -> Iterator[Token]:
    for rule in document.rules:
        # A symbol that is given another name in brackets no longer answers to its own.
        uses = [
            token
            for token, after in pairwise(rule.tokens)
            if document.symbols.of(token) == symbol and not after.text.startswith("[")
        ]
        for alternative in rule.alternatives:
            if any(use is rule.head or alternative.start <= use.start < alternative.end for use in uses):
                yield from alternative.actions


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
