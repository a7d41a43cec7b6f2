"""A %define of a variable that the parser does not have, with a value that it does not take, or for a second time."""

from collections.abc import Iterator

from grammar_lang.findings import Finding, replacement
from grammar_lang.notations.yacc import settings
from grammar_lang.notations.yacc.checks.file import File, closest, discouraged, invalid, needless
from grammar_lang.notations.yacc.settings import Definition
from grammar_lang.notations.yacc.variables import CODE, VARIABLES, WORD
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Directive
from grammar_lang.wording import code, code_listing

_VALUE_TYPE = "api.value.type"
# Directives that stand for a %define.
_SHORTHANDS = {"pure-parser": ("api.pure", ""), "error-verbose": ("parse.error", "verbose")}


def check(file: File) -> Iterator[Finding]:
    if file.dialect.may_be_bison:
        written = [each for each in settings.definitions(file.document) if not each.directive.broken]
        for definition in written:
            yield from _definition(file, definition)
        yield from _repeated(file, written)
        if file.host.parser_language != "C" and file.host.has_stock_skeleton:
            keywords = (each.keyword for each in file.document.directives if each.word == "pure-parser")
            yield from (invalid(each.span, "Only a parser in C takes this. Delete it.") for each in keywords)


def _definition(file: File, definition: Definition) -> Iterator[Finding]:
    directive, variable, _ = definition
    name, language = directive.arguments[0], file.host.parser_language
    if name.type != tree.NAME:
        return
    if name.text != variable:
        newer = f"{variable} variant" if name.text == "variant" else variable
        span = name.span._replace(end=directive.arguments[-1].end) if name.text == "variant" else name.span
        fix = replacement(f"Change to {newer}", span, newer)
        yield discouraged(span, f"{code(name.text)} is deprecated. Write {code(newer)}.", fix)
    # A skeleton of the user's own may read any variable.
    if not file.host.has_stock_skeleton and not variable.startswith("lr."):
        return
    if variable not in VARIABLES:
        meant = closest(variable, VARIABLES)
        fixes = [replacement(f"Change to {meant}", name.span, meant)] if meant else []
        advice = f"Did you mean {code(meant)}?" if meant else "Mend its spelling, or delete it."
        yield invalid(name.span, f"Bison has no variable {code(variable)}. {advice}", *fixes)
    elif language not in VARIABLES[variable].languages:
        message = f"A parser in {language} does not use {code(variable)}. Delete it, or choose another `%language`."
        yield invalid(name.span, message)
    elif fault := _wrong_value(file, definition) or _contradiction(file, definition):
        yield fault
    else:
        yield from _wrong_kind(file, definition)


def _wrong_value(file: File, definition: Definition) -> Finding | None:
    directive, variable, value = definition
    values, written = VARIABLES[variable].values, directive.arguments[-1]
    takes_any_type = written.type == tree.ACTION or file.host.parser_language in ("Java", "D")
    if not values or value in values or (variable == _VALUE_TYPE and takes_any_type):
        return None
    choices = list(filter(None, values))
    message = f"Bison has no such value for {code(variable)}. Write {code_listing(choices, 'or')}"
    meant = closest(value, choices)
    if variable == _VALUE_TYPE:
        message += ", or a type in braces"
        meant = meant or (value and f"{{{value}}}")
    fixes = [replacement(f"Change to {meant}", written.span, meant)] if meant else []
    return invalid(directive.span, f"{message}.", *fixes)


def _contradiction(file: File, definition: Definition) -> Finding | None:
    directive, variable, value = definition
    keywords = {each.word for each in file.document.directives}
    if variable == _VALUE_TYPE and "union" in keywords and value != "union-directive":
        message = "`%union` gives the type of the values already. Delete one of the two."
    elif _chooses_variants(definition) and file.host.parser_language == "C":
        message = 'Only a parser in C++ has variants. Add `%language "c++"`, or write `union`.'
    elif variable == "api.value.union.name" and any(map(_is_named_union, file.document.directives)):
        message = "`%union` gives the name already. Delete one of the two."
    elif variable == "api.prefix" and "name-prefix" in keywords:
        message = "`%name-prefix` gives the prefix already. Delete one of the two."
    elif variable == "parse.error" and value in ("custom", "detailed") and "token-table" in keywords:
        message = f"`%token-table` does not go with `%define parse.error {value}`. Delete one of the two."
    elif variable == "api.location.file" and directive.arguments[-1].type != tree.LITERAL:
        if directive.arguments[-1].text == "none":
            return None
        message = '`api.location.file` takes a "file name" in quotes, or the bare word `none`. Write one.'
    elif variable == "api.token.constructor" and value != "false" and file.host.parser_language == "C++":
        if any(map(_chooses_variants, settings.definitions(file.document))):
            return None
        message = "Token constructors need `%define api.value.type variant`. Add that, or delete this."
    else:
        return None
    return invalid(directive.span, message)


def _chooses_variants(definition: Definition) -> bool:
    """In braces or quotes, `variant` would be the name of a type."""
    directive, variable, value = definition
    return variable == _VALUE_TYPE and value == "variant" and directive.arguments[-1].type == tree.NAME


def _is_named_union(directive: Directive) -> bool:
    return directive.word == "union" and any(each.type == tree.NAME for each in directive.arguments)


def _wrong_kind(file: File, definition: Definition) -> Iterator[Finding]:
    directive, variable, value = definition
    kind, written = VARIABLES[variable].kind, directive.arguments[-1]
    if variable == _VALUE_TYPE and written.type == tree.LITERAL:
        kind = WORD if value in VARIABLES[variable].values else CODE
    if file.host.parser_language == "D" and variable == "api.parser.class":
        return
    if len(directive.arguments) == 1:
        if kind == CODE:
            yield discouraged(directive.span, f"{code(variable)} has no value. Write one in braces.")
        return
    if kind == WORD and written.type != tree.NAME:
        wanted, form = value, "a bare word"
    elif kind == CODE and written.type != tree.ACTION:
        wanted, form = f"{{{value}}}", "code in braces"
    else:
        return
    message = f"The value of {code(variable)} is {form}. Write {code(f'%define {variable} {wanted}'.strip())}."
    report = invalid if variable == "api.value.union.name" else discouraged
    yield report(directive.span, message, replacement(f"Change to {wanted or 'no value'}", written.span, wanted))


def _repeated(file: File, written: list[Definition]) -> Iterator[Finding]:
    directives = (each for each in file.document.directives if each.word in _SHORTHANDS)
    shorthands = [Definition(each, *_SHORTHANDS[each.word]) for each in directives] if written else []
    firsts: dict[str, Definition] = {}
    for definition in sorted([*written, *shorthands], key=lambda each: each.directive.span):
        first, span = firsts.setdefault(definition.variable, definition), definition.directive.span
        message = f"{code(definition.variable)} is defined twice. Delete one."
        if definition.value != first.value:
            yield invalid(span, message, first=first.directive.span)
        elif definition is not first:
            yield needless(span, message, file.deletion(span), first=first.directive.span)
