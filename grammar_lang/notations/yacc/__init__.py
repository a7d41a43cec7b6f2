"""yacc and Bison files, read as Bison reads them."""

import re
from collections.abc import Container, Iterable, Sequence

from grammar_lang.findings import Finding
from grammar_lang.grammar import Symbol
from grammar_lang.notations.yacc import annotations, settings, spelling
from grammar_lang.notations.yacc.declarations import YaccDeclarations
from grammar_lang.notations.yacc.document import YaccDocument
from grammar_lang.notations.yacc.symbols import YaccSymbols
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export, Notation, RuleExpectation
from grammar_lang.syntax.semantics import Semantics
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import EMPTY, Alternative, Directive, Statement
from grammar_lang.text import Edit, Span

_TELLING_DIRECTIVE = re.compile(r"^%(?:\{|union|define|code)", re.MULTILINE)


class Yacc(Notation):
    name = "yacc"
    suffixes = (".y", ".yy", ".ypp", ".yxx", ".y++")
    language_ids = ("yacc", "bison", "gram-yacc")
    setting = "yacc"
    lr1_directive = "%define lr.type ielr"
    example_rule = "`list: %empty | list 'x' ;`, below a `%%` line"

    def recognises(self, text: str) -> bool:
        return "%%" in text and _TELLING_DIRECTIVE.search(text) is not None

    def read(self, text: str) -> YaccDocument:
        from grammar_lang.notations.yacc.reader import read  # on demand: its patterns take time to compile

        return read(self, text)

    def reread(self, previous: Document, text: str) -> Document:
        from grammar_lang.notations.yacc.incremental import reread

        document = reread(previous, text) or self.read(text)
        if isinstance(previous, YaccDocument):
            document.clean_rules, document.checked_declarations = previous.clean_rules, previous.checked_declarations
        return document

    def symbol_table(self, statements: Sequence[Statement]) -> SymbolTable:
        return YaccSymbols(statements)

    def declarations(self, directives: Sequence[Directive], symbols: SymbolTable) -> YaccDeclarations:
        return YaccDeclarations(directives, symbols)

    def semantics(self, document: Document) -> Semantics:
        from grammar_lang.notations.yacc.semantics import YaccSemantics

        return YaccSemantics(document)

    def targets(self, document: Document) -> list[str]:
        return [settings.target(document)]

    def has_default_precedence(self, document: Document) -> bool:
        return settings.has_default_precedence(document)

    def follows_every_choice(self, document: Document) -> bool:
        return settings.is_nondeterministic(document.directives)

    def can_expect_reduce_reduce(self, document: Document) -> bool:
        return settings.is_glr(document.directives)

    def keeps_unreachable_states(self, document: Document) -> bool:
        return settings.keeps_unreachable_states(document)

    def may_merge_lr1_states(self, document: Document) -> bool:
        return settings.is_ielr(document)

    def builds_despite_conflicts(self, document: Document, method: str) -> bool:
        return method == settings.target(document)

    def rule_expectations(self, document: Document) -> Sequence[RuleExpectation]:
        return annotations.rule_expectations(document)

    def rank(self, document: Document, alternative: Alternative) -> int:
        return annotations.rank(document, alternative)

    def check(self, document: Document) -> Iterable[Finding]:
        from grammar_lang.notations.yacc.checks import check

        return check(document) if isinstance(document, YaccDocument) else ()

    def empty_sign(self, document: Document) -> str:
        return "%empty"

    def plain_level(self, document: Document) -> str:
        """Only Bison has %precedence. With %right, a tie goes to the shift, as it does by default."""
        from grammar_lang.notations.yacc.dialect import Dialect, dialect_of
        from grammar_lang.notations.yacc.host import Host

        uses_empty_sign = any(EMPTY in rule.token_types for rule in document.rules)
        return "precedence" if uses_empty_sign or dialect_of(document, Host(document)) is Dialect.BISON else "right"

    def directive_ending(self, document: Document, offset: int) -> str:
        is_among_rules = any(each.text == "%%" for each in document.comments_in(Span(0, offset)))
        return " ;" if is_among_rules else ""

    def declared_by_level(self, document: Document, level: Directive, used: Container[Symbol]) -> list[str]:
        return spelling.declared_by_level(document, level, used)

    def name_value(self, name: str) -> str:
        return spelling.name_value(name)

    def why_name_is_fixed(self, name: str) -> str | None:
        return "`error` is yacc's own token." if name == "error" else None

    def renaming(self, document: Document, symbol: Symbol, name: str) -> list[Edit]:
        return spelling.renaming(document, symbol, name)

    def coloured_statements(self, document: Document) -> Sequence[Statement]:
        """None: the file is coloured by whichever extension the user has for it."""
        return ()

    def losses(self, document: Document) -> list[str]:
        from grammar_lang.notations.yacc.losses import losses

        return losses(document)

    def write(self, document: Document) -> Export:
        from grammar_lang.notations.yacc.writer import write

        return write(document)
