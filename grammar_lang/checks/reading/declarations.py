"""A %start or %prec that names the wrong thing."""

from collections.abc import Iterator
from difflib import get_close_matches

from grammar_lang.findings import Code, Finding, Severity, replacement
from grammar_lang.study import Study
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import PREC, Token
from grammar_lang.wording import code


def check(study: Study) -> Iterator[Finding]:
    document = study.document
    for start in document.declarations.starts:
        yield from _start_without_rule(document, start)
    for rule in (each for each in document.rules if PREC in each.token_types):
        for alternative in rule.unmoved_alternatives:
            if alternative.prec:
                yield from _prec_without_level(document, rule.place(alternative.prec))


def _start_without_rule(document: Document, start: Mention) -> Iterator[Finding]:
    if document.start is None or document.symbols.is_nonterminal(start.token):
        return
    names = document.symbols.names
    close = get_close_matches(start.token.text, names[document.symbols.terminal_count :], n=1)
    meant = close[0] if close else names[document.start]
    message = (
        f"The start symbol {code(start.token.text)} has no rule. Write one, or name another, such as {code(meant)}."
    )
    fix = replacement(f"Change to {meant}", start.token.span, meant)
    yield Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, start.token.span, message, fixes=(fix,))


def _prec_without_level(document: Document, prec: Token) -> Iterator[Finding]:
    name = code(prec.text)
    if document.symbols.is_nonterminal(prec):
        message = f"{name} has a rule, but `%prec` takes a terminal. Name one from a precedence declaration."
        yield Finding(Code.INVALID_DECLARATION, Severity.ERROR, prec.span, message)
    elif document.symbols.of(prec) not in document.declarations.precedence:
        message = (
            f"{name} has no precedence, so this `%prec` gives none. Declare it, as in "
            f"{code(f'%precedence {prec.text}')}, below the operators that bind less tightly."
        )
        yield Finding(Code.UNDEFINED_SYMBOL, Severity.WARNING, prec.span, message)
