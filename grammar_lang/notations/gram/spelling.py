"""How new names and alternatives are written in a `.gram` file."""

import re
from collections.abc import Sequence

from grammar_lang.grammar import END
from grammar_lang.notations.gram.scanner import has_double_prime, scan
from grammar_lang.notations.gram.symbols import EMPTY_WORDS
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Edit
from grammar_lang.wording import code

_LONGEST_PRIMED_STEM = 2  # in a file that has no prime yet


def empty_sign(document: Document) -> str:
    separator = document.rules[0].separator if document.rules else None
    return "%empty" if separator and separator.text == ":" else "ε"


def prime(document: Document, stem: str) -> str | None:
    for token in document.symbols.first_spelling.values():
        if token.type == tree.NAME and (sign := re.search("['’′]", token.text)):
            return sign.group()
    return "'" if len(stem) <= _LONGEST_PRIMED_STEM else None


def must_quote_last(document: Document, words: Sequence[str], ends_rule: bool) -> bool:
    """A lone `eps` would be the empty string, and a final `;` or `.` the rule's terminator."""
    last, symbols = words[-1], document.symbols
    if len(words) == 1 and last.lower() in EMPTY_WORDS:
        return last not in symbols.declared_names and symbols.is_terminal(symbols.named(last) or END)
    return ends_rule and last in (";", ".")


def name_value(name: str) -> str:
    tokens, comments = scan(name)
    if comments or [token.type for token in tokens] != [tree.NAME]:
        raise ValueError(
            f"{code(name)} is not a name. Use letters, digits, `_`, inner `-` and primes, or `<angle brackets>`."
        )
    if has_double_prime(tokens[0]):
        raise ValueError(f"Two of {code(name)} on a line would be read as quotes. Write {code(tokens[0].value)}.")
    return tokens[0].value


def respelled(document: Document, token: Token, name: str) -> Edit:
    if token.type == tree.LITERAL:
        # `'if'` is the same terminal as `if` only while it has the same text.
        return Edit(token.span, quoted(name, '"' if token.text[0] in '"“' else "'"))
    if token.text[-1] in ">⟩" and name[-1] not in ">⟩":
        # Angle brackets part a name from its neighbours; a plain name needs a space for that.
        if re.match(r"[\w<-]", document.text[token.start - 1 : token.start]):
            name = " " + name
        if re.match(r"[\w'<-]", document.text[token.end : token.end + 1]):
            name += " "
    return Edit(token.span, name)
