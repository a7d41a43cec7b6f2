"""Bison's directives, and the arguments of each."""

import re
from typing import NamedTuple

from grammar_lang.notations.yacc.scanner import EQUALS, NUMBER, TAG
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Directive, Token

_LETTERS = {tree.NAME: "n", NUMBER: "i", TAG: "t", tree.ACTION: "a", EQUALS: "="}


def _letter(argument: Token) -> str:
    if argument.type == tree.LITERAL:
        return "s" if argument.text.startswith('"') else "c"
    return "*" if argument.text in ("<*>", "<>") else _LETTERS.get(argument.type, "?")


class Form(NamedTuple):
    pattern: str  # over the letters that `_letter` gives to the arguments
    takes: str
    fits_among_rules: bool = False

    def misfit(self, directive: Directive) -> Token | None:
        """The first argument that does not fit, or the keyword if they are too few."""
        fitting = re.match(self.pattern, "".join(map(_letter, directive.arguments)))
        if fitting is None:
            return directive.keyword
        return next(iter(directive.arguments[fitting.end() :]), None)


LEVEL = Form("(t?([nc]i?|s))+", "names and literals", True)
TOKENS = Form("(t?[nc]i?s?)+", 'names, each perhaps with a number and then an "alias"', True)
_NO_ARGUMENT = Form("", "nothing after it")
FORMS = {
    **dict.fromkeys(("token", "term"), TOKENS),
    **dict.fromkeys(("left", "right", "nonassoc", "precedence", "binary"), LEVEL),
    "type": Form("(t?[ncs])+", "a <type> and the symbols that have it", True),
    "nterm": Form("(t?n)+", "a <type> and the names of rules", True),
    "start": Form("n+", "one or more names", True),
    **dict.fromkeys(("destructor", "printer"), Form("a[ncst*]+", "{ code } and then symbols or <types>", True)),
    **dict.fromkeys(("code", "union"), Form("n?a", "{ code }, perhaps after a name", True)),
    **dict.fromkeys(("default-prec", "no-default-prec"), _NO_ARGUMENT._replace(fits_among_rules=True)),
    "define": Form("n[nsa]?", 'a variable and at most one value: a word, a "string" or { code }'),
    **dict.fromkeys(("expect", "expect-rr"), Form("i", "a number")),
    **dict.fromkeys(("param", "lex-param", "parse-param"), Form("a+", "parameters, each in braces")),
    "initial-action": Form("a", "{ code }"),
    **dict.fromkeys(("header", "defines"), Form("s?", 'at most a "file name"')),
    **dict.fromkeys(("language", "require", "skeleton"), Form("s", 'one "string"')),
    **dict.fromkeys(("file-prefix", "name-prefix", "output"), Form("=?s", 'one "string"')),
    **dict.fromkeys(("debug", "error-verbose", "fixed-output-files", "glr-parser", "locations"), _NO_ARGUMENT),
    **dict.fromkeys(("no-lines", "nondeterministic-parser", "pure-parser", "token-table"), _NO_ARGUMENT),
    **dict.fromkeys(("verbose", "yacc"), _NO_ARGUMENT),
}
