"""What the checks of a yacc file share."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from grammar_lang.findings import Code, Finding, Fix, Related, Severity
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.notations.yacc.dialect import dialect_of
from grammar_lang.notations.yacc.forms import FORMS
from grammar_lang.notations.yacc.references import Scope, signs_in
from grammar_lang.notations.yacc.semantics import YaccSemantics
from grammar_lang.notations.yacc.value_types import has_code
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import Reference
from grammar_lang.syntax.tree import Alternative, Token
from grammar_lang.text import Edit, Span, line_removal

PREDECLARED = ("error", "YYEOF", "YYUNDEF", "YYerror")
_LONGEST_GUESSED = 60


class Reading(NamedTuple):
    """An alternative, with the references of each of its actions."""

    alternative: Alternative
    scope: Scope
    actions: list[tuple[Token, list[Reference]]]


class File:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.semantics = YaccSemantics(document)
        self.host = self.semantics.host
        self.dialect = dialect_of(document, self.host)
        self.rules = document.rules  # those that still have to be checked
        self.sections = [each.start for each in document.comments if each.text == "%%"]

    @once
    def readings(self) -> list[Reading]:
        found = []
        for rule in self.rules:
            for alternative in rule.alternatives:
                scope = self.semantics.scope(rule, alternative)
                found.append(Reading(alternative, scope, [(each, scope.references(each)) for each in scope.actions]))
        return found

    @once
    def in_unread_directives(self) -> set[Symbol | None]:
        unread = (each for each in self.document.directives if each.broken or each.word not in FORMS)
        return {self.document.symbols.of(name) for each in unread for name in each.arguments} - {None}

    @once
    def doubtful(self) -> set[Symbol | None]:
        """The symbols whose type may be missing because of another slip."""
        document, symbols = self.document, self.document.symbols
        declared = {*document.declarations.tokens, *document.declarations.precedence, *document.rules_of}
        undeclared = ((each, symbols.first_spelling[each]) for each in symbols.used_in_rules - declared if each)
        names = {each for each, token in undeclared if token.type == tree.NAME and token.text not in PREDECLARED}
        return self.in_unread_directives | names

    @once
    def declares_types(self) -> bool:
        directives = self.document.directives
        if any(each.word == "union" for each in directives) or self.semantics.declared_types:
            return True
        codes = (each.arguments[0] for each in directives if has_code(each) and each.arguments)
        return any(each.tag for action in codes for each in signs_in(action.text).references)

    @once
    def uses_empty_sign(self) -> bool:
        return any(tree.EMPTY in rule.token_types for rule in self.document.rules)

    def is_among_rules(self, offset: int) -> bool:
        return bool(self.sections) and self.sections[0] < offset

    def deletion(self, span: Span) -> Fix:
        """With the space before it, or with its line if it stands alone."""
        text = self.document.text
        edit = line_removal(text, span)
        is_spaced = text[span.start - 1 : span.start] == " " and not text[span.end : span.end + 1].strip()
        if edit.span == span and is_spaced:
            edit = Edit(Span(span.start - 1, span.end), "")
        return Fix(f"Delete {' '.join(span.of(text).split())}", (edit,))


def invalid(
    span: Span, message: str, *fixes: Fix, first: Span | None = None, severity: Severity = Severity.ERROR
) -> Finding:
    related = (Related(first, "The first one"),) if first else ()
    return Finding(Code.INVALID_DECLARATION, severity, span, message, related, fixes)


def needless(span: Span, message: str, *fixes: Fix, first: Span | None = None) -> Finding:
    return invalid(span, message, *fixes, first=first, severity=Severity.WARNING)


def discouraged(span: Span, message: str, *fixes: Fix) -> Finding:
    return Finding(Code.DISCOURAGED_SPELLING, Severity.WARNING, span, message, fixes=fixes)


def closest(word: str, known: Iterable[str]) -> str | None:
    if len(word) > _LONGEST_GUESSED:
        return None
    by_lower_case = {each.lower(): each for each in known}
    return next((by_lower_case[each] for each in get_close_matches(word.lower(), by_lower_case, 1, 0.7)), None)
