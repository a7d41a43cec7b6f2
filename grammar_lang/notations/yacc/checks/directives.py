"""Directives that Bison does not know, that it knows by a newer name, or that have the wrong arguments or place."""

import re
from collections.abc import Iterator

from grammar_lang.findings import Finding, Fix, replacement, syntax_error
from grammar_lang.notations.yacc.checks.file import File, closest, discouraged, invalid, needless
from grammar_lang.notations.yacc.dialect import Dialect
from grammar_lang.notations.yacc.forms import FORMS, LEVEL, TOKENS
from grammar_lang.notations.yacc.scanner import EQUALS
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.text import Span, insertion
from grammar_lang.wording import code, code_listing

_IN_ALTERNATIVES = ("prec", "empty", "dprec", "merge")
_OF_OTHER_GENERATORS = {Dialect.ANY: ("error",), Dialect.GOYACC: ("error",), Dialect.BYACC: ("ident",)}
_ALSO_WITH_UNDERSCORES = frozenset(
    {"default-prec", "error-verbose", "expect-rr", "fixed-output-files", "name-prefix", "no-default-prec", "no-lines"}
    | {"pure-parser", "token-table"}
)
_SUCCESSORS = {
    "pure-parser": "%define api.pure",
    "error-verbose": "%define parse.error verbose",
    "fixed-output-files": '%output "y.tab.c"',
}
_LANGUAGES = ("c", "c++", "d", "java")
_QUALIFIERS = {
    **dict.fromkeys(("C", "C++"), ("requires", "provides", "top")),
    **dict.fromkeys(("Java", "D"), ("imports", "lexer", "init")),
}


def check(file: File) -> Iterator[Finding]:
    firsts: dict[str, Token] = {}
    for directive in file.document.directives:
        keyword = directive.keyword
        if keyword.value not in FORMS or (file.dialect is Dialect.BISON and _is_misspelt_for_bison(keyword)):
            yield from _unknown(file, keyword)
        elif directive.broken or not file.dialect.may_be_bison:
            continue
        elif fault := _misshapen(file, directive) or _misplaced(file, directive):
            yield fault
        else:
            yield from _argument(file, directive)
            yield from _repeated(directive, firsts.setdefault(keyword.value, keyword))
            if file.dialect is Dialect.BISON:
                yield from _deprecated(file, directive)


def _is_misspelt_for_bison(keyword: Token) -> bool:
    return keyword.text[1:] != keyword.value and keyword.value not in _ALSO_WITH_UNDERSCORES


def _unknown(file: File, keyword: Token) -> Iterator[Finding]:
    if keyword.value in _OF_OTHER_GENERATORS.get(file.dialect, ()):
        return
    known = [*FORMS, *_IN_ALTERNATIVES] if file.is_among_rules(keyword.start) else FORMS
    fault = f"Bison has no directive {code(keyword.text)}."
    if meant := closest(keyword.value, known):
        fix = replacement(f"Change to %{meant}", keyword.span, f"%{meant}")
        yield syntax_error(keyword.span, f"{fault} Did you mean `%{meant}`?", fix)
    else:
        yield syntax_error(keyword.span, f"{fault} Mend its spelling, or delete it.")


def _misshapen(file: File, directive: Directive) -> Finding | None:
    keyword = directive.keyword
    form = FORMS[keyword.value]
    # To the other generators a string is a token like any other.
    if form in (TOKENS, LEVEL) and file.dialect is not Dialect.BISON:
        return None
    culprit = form.misfit(directive)
    if culprit is None:
        return None
    return syntax_error(culprit.span, f"{code(keyword.text)} takes {form.takes}. Mend or delete this.")


def _misplaced(file: File, directive: Directive) -> Finding | None:
    keyword = directive.keyword
    if not file.is_among_rules(keyword.start):
        return None
    if not FORMS[keyword.value].fits_among_rules:
        return syntax_error(keyword.span, f"{code(keyword.text)} cannot stand among the rules. Move it above `%%`.")
    # POSIX lets %start go without.
    if directive.tokens[-1].type == tree.TERMINATOR or (keyword.value == "start" and file.dialect is Dialect.ANY):
        return None
    message = f"Among the rules, {code(keyword.text)} ends with `;`. Add one, or move it above `%%`."
    return syntax_error(directive.tokens[-1].span, message, Fix("Add ;", (insertion(directive.span.end, " ;"),)))


def _argument(file: File, directive: Directive) -> Iterator[Finding]:
    if not directive.arguments:
        return
    name, first, language = directive.word, directive.arguments[0], file.host.parser_language
    if name == "language" and first.value.lower() not in _LANGUAGES:
        yield invalid(first.span, f"Bison does not write this language. Name {code_listing(_LANGUAGES, 'or')}.")
    elif name == "require" and not re.match(r"[0-9]+\.[0-9]+", first.value):
        yield invalid(first.span, 'This is no version of Bison. Write one such as `"3.2"`.')
    elif name.endswith("param"):
        for each in directive.arguments:
            if not re.search("[A-Za-z_]", each.text):
                yield invalid(each.span, "This parameter has no name. Write one such as `{int *count}`.")
    elif name == "destructor" and language == "Java":
        yield invalid(first.span, "A parser in Java takes no `%destructor`. Delete it.")
    elif name == "code" and first.type == tree.NAME and file.host.has_stock_skeleton:
        places = _QUALIFIERS[language]
        if first.text not in places:
            meant = closest(first.text, places)
            fixes = [replacement(f"Change to {meant}", first.span, meant)] if meant else []
            message = f"A parser in {language} has no place {code(first.text)}. Write {code_listing(places, 'or')}."
            yield invalid(first.span, message, *fixes)


def _repeated(directive: Directive, first: Token) -> Iterator[Finding]:
    keyword = directive.keyword
    if keyword is not first and keyword.value in ("language", "skeleton", "file-prefix"):
        report = needless if keyword.value == "file-prefix" else invalid
        yield report(keyword.span, f"{code(keyword.text)} is given twice. Delete one.", first=first.span)


def _deprecated(file: File, directive: Directive) -> Iterator[Finding]:
    keyword, arguments = directive.keyword, directive.arguments
    span, newer = keyword.span, _SUCCESSORS.get(keyword.value, f"%{keyword.value}")
    if keyword.value == "name-prefix":
        # No fix: the new form renames YYSTYPE and its like too, which other files may use.
        newer = f"%define api.prefix {{{arguments[-1].value}}}"
        message = f"{code(keyword.text)} is deprecated. Write {code(newer)}, which also renames the types and macros."
        yield discouraged(directive.span, message)
        return
    if arguments and arguments[0].type == EQUALS:
        span, newer = Span(keyword.start, arguments[1].start), f"{newer} "
    if newer != keyword.text:
        message = f"{code(span.of(file.document.text).strip())} is deprecated. Write {code(newer.strip())}."
        yield discouraged(span, message, replacement(f"Change to {newer.strip()}", span, newer))
