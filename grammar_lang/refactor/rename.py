"""Renames a symbol in rules and directives."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.editing.draft import Refused
from grammar_lang.grammar import Symbol
from grammar_lang.notations import read_again
from grammar_lang.notations.gram.scanner import scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Edit, Span, apply_edits
from grammar_lang.wording import code


def check_renamable(document: Document, symbol: Symbol) -> None:
    if not any(token.type == tree.NAME for token in document.occurrences[symbol]):
        name = code(document.symbols.names[symbol])
        raise Refused(f"{name} is the text that it matches, not a name. Use find and replace to change it.")
    if document.is_yacc and document.symbols.names[symbol] == "error":
        raise Refused("`error` is yacc's own token.")


def rename(document: Document, symbol: Symbol, name: str) -> list[Edit]:
    check_renamable(document, symbol)
    name = name.strip()
    value = _value_of(document, name)
    other = document.symbols.named(value)
    if other not in (None, symbol):
        clashes = document.symbols.is_terminal(symbol) or any(
            each.type == tree.NAME for each in document.occurrences[other]
        )
        if clashes:
            line, _ = document.lines.locate(document.symbols.first_token[other].start)
            raise Refused(f"{code(name)} is already a symbol, on line {line + 1}. Choose another name.")
    edits = [edit for token in document.occurrences[symbol] if (edit := _respelled(document, token, name))]
    edits += _in_actions(document, symbol, name) if document.is_yacc else ()
    if _structure(read_again(document, apply_edits(document.text, edits))) != _structure(document):
        raise Refused(f"With {code(name)} the file would read as another grammar. Choose another name.")
    return edits


def _value_of(document: Document, name: str) -> str:
    if document.is_yacc:
        if not re.fullmatch(r"[A-Za-z_.][A-Za-z0-9_.-]*", name) or name == "error":
            raise Refused(f"{code(name)} is not a name in yacc. Use ASCII letters, digits, `_`, `.` and `-`.")
        return name
    tokens, comments = scan(name)
    if comments or [token.type for token in tokens] != [tree.NAME]:
        raise Refused(
            f"{code(name)} is not a name. Use letters, digits, `_`, inner `-` and primes, or `<angle brackets>`."
        )
    return tokens[0].value


def _respelled(document: Document, token: Token, name: str) -> Edit | None:
    if token.type == tree.LITERAL:
        # In yacc a string is an alias, which stays. Here `'if'` is the same terminal only while it has the same text.
        return None if document.is_yacc else Edit(token.span, quoted(name, '"' if token.text[0] in '"“' else "'"))
    # Angle brackets part a name from its neighbours; a plain name needs a space for that.
    before, after = document.text[token.start - 1 : token.start], document.text[token.end : token.end + 1]
    if token.text[-1] in ">⟩" and name[-1] not in ">⟩":
        name = " " * bool(re.match(r"[\w<-]", before)) + name + " " * bool(re.match(r"[\w'<-]", after))
    return Edit(token.span, name)


def _in_actions(document: Document, symbol: Symbol, name: str) -> Iterator[Edit]:
    """Bison lets an action call a symbol of its alternative by name: `$exp`, `@exp`, `$<type>[exp]`."""
    old = re.escape(next(each.text for each in document.occurrences[symbol] if each.type == tree.NAME))
    reference = re.compile(rf"(?:@|\$(?:<[^<>\n]*>)?)({old}(?!\w)|\[{old}\])")
    for rule in document.rules:
        # A symbol that is given another name in brackets no longer answers to its own.
        plain = [
            each
            for each, after in pairwise(rule.tokens)
            if document.symbols.of(each) == symbol and after.text[0] != "["
        ]
        for alternative in rule.alternatives if plain else ():
            if any(each is rule.head or alternative.start <= each.start < alternative.end for each in plain):
                actions = (
                    each for each in alternative.elements if isinstance(each, Token) and each.type in tree.ACTION_TYPES
                )
                for found in (each for action in actions for each in reference.finditer(document.text, *action.span)):
                    bracketed = found.group(1).startswith("[") or not name.isidentifier()
                    yield Edit(Span(*found.span(1)), f"[{name}]" if bracketed else name)


def _structure(document: Document) -> list[list[object]]:
    return [[document.symbols.of(token) or token.type for token in each.tokens] for each in document.statements]
