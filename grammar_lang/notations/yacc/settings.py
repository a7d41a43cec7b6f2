"""What Bison's own directives say about the parser that it builds."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grammar_lang.notations.yacc.variables import RENAMED
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive

TABLE_TYPE, KEEP_UNREACHABLE = "lr.type", "lr.keep-unreachable-state"


class Definition(NamedTuple):
    directive: Directive
    variable: str
    value: str  # without its braces or quotes; empty if there is none


def definitions(document: Document) -> Iterator[Definition]:
    for directive in document.directives:
        if directive.word == "define" and directive.arguments:
            variable, *rest = directive.arguments
            value = rest[0].value if rest else ""
            if rest and rest[0].type == tree.ACTION:
                value = value[1:-1]
            if variable.value == "variant" and value in ("", "true"):
                yield Definition(directive, "api.value.type", "variant")
            else:
                yield Definition(directive, RENAMED.get(variable.value, variable.value), value)


def _value_of(document: Document, variable: str) -> str | None:
    return next((each.value for each in definitions(document) if each.variable == variable), None)


def is_set(document: Document, variable: str) -> bool:
    return _value_of(document, variable) in ("", "true")


def target(document: Document) -> str:
    # IELR has a conflict just where canonical LR(1) has one.
    return "lr1" if _value_of(document, TABLE_TYPE) in ("canonical-lr", "ielr") else "lalr1"


def is_ielr(document: Document) -> bool:
    return _value_of(document, TABLE_TYPE) == "ielr"


def keeps_unreachable_states(document: Document) -> bool:
    return is_set(document, KEEP_UNREACHABLE)


def has_default_precedence(document: Document) -> bool:
    for directive in reversed(document.directives):
        if directive.word in ("default-prec", "no-default-prec"):
            return directive.word == "default-prec"
    return True


def is_glr(directives: Iterable[Directive]) -> bool:
    """A GLR %skeleton is not enough: Bison then settles the conflicts as for any other."""
    return any(directive.word == "glr-parser" for directive in directives)


def is_nondeterministic(directives: Iterable[Directive]) -> bool:
    """`%nondeterministic-parser` keeps both choices in the tables, but lets none of GLR's directives count."""
    return any(directive.word in ("glr-parser", "nondeterministic-parser") for directive in directives)
