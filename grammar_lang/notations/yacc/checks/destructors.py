"""A %destructor or %printer that a symbol has already, or that no symbol gets."""

from collections.abc import Container, Iterator

from grammar_lang.findings import Finding
from grammar_lang.grammar import Symbol
from grammar_lang.notations.yacc.checks.file import PREDECLARED, File, invalid, needless
from grammar_lang.notations.yacc.scanner import TAG
from grammar_lang.notations.yacc.value_types import tag_text
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code


def check(file: File) -> Iterator[Finding]:
    if not file.dialect.may_be_bison:
        return
    unknown: dict[str, Token] = {}
    for keyword in ("destructor", "printer"):
        firsts: dict[Symbol | str, Token] = {}
        directives = (each for each in file.document.directives if each.word == keyword)
        for token in (token for each in directives for token in each.arguments[1:]):
            subject = tag_text(token) if token.type == TAG else file.document.symbols.of(token)
            if subject is not None and firsts.setdefault(subject, token) is not token:
                message = f"{code(token.text)} has a `%{keyword}` already. Delete one of the two."
                yield invalid(token.span, message, first=firsts[subject].span)
        tags = {subject: token for subject, token in firsts.items() if isinstance(subject, str)}
        used = _tags_in_use(file, firsts) if tags else set()
        for tag, token in tags.items():
            if tag not in ("", "*") and tag not in file.semantics.declared_types:
                unknown[tag] = min(token, unknown.get(tag, token), key=lambda each: each.start)
            elif tag not in used:
                yield needless(token.span, f"No symbol gets its `%{keyword}` from {code(token.text)}. Delete it here.")
    for token in unknown.values():
        yield needless(token.span, f"No symbol has the type {code(token.text)}. Mend its spelling, or delete it here.")


def _tags_in_use(file: File, given: Container[Symbol | str]) -> set[str]:
    """A symbol takes its own code, or that of its type, or else that of `<*>` if it has a type and `<>` if not."""
    used = set(file.semantics.mid_rule_types.values())
    for symbol, token in file.document.symbols.first_spelling.items():
        if symbol not in given and token.text not in PREDECLARED:
            tag = file.semantics.type_of(symbol)
            used.add(tag if not tag or tag in given else "*")
    return used
