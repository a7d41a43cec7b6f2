"""What a yacc file holds besides its grammar."""

from collections.abc import Iterable

from grammar_lang.notations.yacc.scanner import COUNTED, MERGE, NUMBER, REFERENCE, TAG
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, OTHER
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code, count, listing


def losses(document: Document) -> list[str]:
    in_rules = [token for rule in document.rules for token in rule.tokens]
    in_directives = [token for directive in document.directives for token in directive.tokens]
    in_declarations = [token for each in document.directives if each.name == "token" for token in each.tokens]
    blocks = [each for each in document.comments if each.text.startswith("%") and each.text.strip() != "%%"]
    amounts = {
        "action": _number_of(tree.ACTION, in_rules),
        "type tag": _number_of(TAG, in_rules + in_directives),
        "named reference": _number_of(REFERENCE, in_rules),
        "token number": _number_of(NUMBER, in_declarations),
        "prologue or epilogue block": len(blocks),
    }
    lost = [count(number, noun) for noun, number in amounts.items() if number]
    lost += dict.fromkeys(code(each.keyword.text) for each in document.directives if each.name in (MENTION, OTHER))
    lost += dict.fromkeys(code(token.text) for token in in_rules if token.type in (COUNTED, MERGE))
    notes = [f"Left out: {listing(lost, most=40)}."] if lost else []
    symbols = document.symbols
    if symbols.end_token and symbols.end_token in map(symbols.of, symbols.in_rules):
        notes.append(f"{code(symbols.names[symbols.end_token])}, the end of the input, becomes an ordinary terminal.")
    return notes


def _number_of(type_: str, tokens: Iterable[Token]) -> int:
    return sum(1 for token in tokens if token.type == type_)
