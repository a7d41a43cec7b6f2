"""The findings that only a yacc file has."""

from collections.abc import Iterator
from typing import cast

from grammar_lang.findings import Code, Finding, Related, Severity
from grammar_lang.notations.yacc import annotations, settings
from grammar_lang.notations.yacc.declarations import YaccDeclarations
from grammar_lang.notations.yacc.symbols import numbered_zero
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span
from grammar_lang.wording import code, code_listing

_VALUES = {settings.TABLE_TYPE: ("lalr", "ielr", "canonical-lr"), settings.KEEP_UNREACHABLE: ("true", "false", "")}


def check(document: Document) -> Iterator[Finding]:
    yield from cast(YaccDeclarations, document.declarations).warnings
    yield from _unused_tokens(document)
    yield from _other_ends(document)
    yield from _table_definitions(document)
    yield from _ranks(document) if settings.is_glr(document.directives) else _needs_glr(document)


def _invalid(span: Span, message: str, first: Span | None = None) -> Finding:
    related = (Related(first, "The first one"),) if first else ()
    return Finding(Code.INVALID_DECLARATION, Severity.ERROR, span, message, related)


def _unused_tokens(document: Document) -> Iterator[Finding]:
    for terminal, mention in document.unused_terminals().items():
        if terminal != document.symbols.end_token:
            message = f"{code(mention.token.text)} is declared, but no rule uses it. Use it, or delete it."
            # The lexer may need it, and Bison does not warn.
            yield Finding(Code.UNUSED_TOKEN, Severity.HINT, mention.token.span, message)


def _other_ends(document: Document) -> Iterator[Finding]:
    """The end of the input has one name."""
    names = list(numbered_zero(document.directives))
    if not names:
        return
    end, declarations = names[0], document.declarations
    for other in names:
        if other.value != end.value:
            message = f"The number 0 belongs to {code(end.text)} already. Give {code(other.text)} another, or none."
            yield _invalid(other.span, message, end.span)
    default = document.symbols.named("YYEOF")
    if default and default not in (*declarations.tokens, *declarations.precedence, *document.rules_of):
        message = f"`YYEOF` is not defined once {code(end.text)} has the number 0. Write {code(end.text)}."
        for token in document.occurrences[default]:
            yield Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, token.span, message)


def _table_definitions(document: Document) -> Iterator[Finding]:
    """A slip in one of these would change the table in silence."""
    firsts: dict[str, settings.Definition] = {}
    for definition in settings.definitions(document):
        directive, variable, value = definition
        if variable not in _VALUES or directive.broken:
            continue
        first = firsts.setdefault(variable, definition)
        if value not in _VALUES[variable]:
            choices = code_listing(filter(None, _VALUES[variable]), "or")
            yield _invalid(directive.span, f"Bison has no such value for {code(variable)}. Write {choices}.")
        elif value != first.value:
            yield _invalid(directive.span, f"{code(variable)} is defined twice. Delete one.", first.directive.span)


def _needs_glr(document: Document) -> Iterator[Finding]:
    keywords = [directive.keyword for directive in document.directives if directive.name == "expect-rr"]
    keywords += [each.keyword for _, found in annotations.annotated(document) for each in found]
    for keyword in keywords:
        if keyword.value != "expect":
            consequence = ": it accepts no conflict" if keyword.value == "expect-rr" else ""
            message = (
                f"{code(keyword.text)} has no effect without `%glr-parser`{consequence}. "
                "Delete it, or add `%glr-parser` for a parser that follows both choices."
            )
            yield Finding(Code.INVALID_DECLARATION, Severity.WARNING, keyword.span, message)


def _ranks(document: Document) -> Iterator[Finding]:
    for _, found in annotations.annotated(document):
        firsts: dict[str, Token] = {}
        for keyword, argument in found:
            first = firsts.setdefault(keyword.value, keyword)
            if keyword.value == "dprec" and argument.value == "0":
                yield _invalid(argument.span, "`%dprec` takes a positive number. Write 1 or more; the higher one wins.")
            elif keyword.value in ("dprec", "merge") and first is not keyword:
                yield _invalid(keyword.span, f"An alternative takes one {code(keyword.text)}. Delete one.", first.span)
