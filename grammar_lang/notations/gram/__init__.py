"""gram's own notation, which reads grammars as slides and textbooks print them."""

from collections.abc import Iterable, Sequence

from grammar_lang.findings import Finding
from grammar_lang.grammar import Symbol
from grammar_lang.notations.gram import auto_indent, checks, glued, pasted, reader, spelling
from grammar_lang.notations.gram.incremental import reread
from grammar_lang.notations.gram.snippets import SNIPPETS
from grammar_lang.notations.gram.symbols import GramSymbols
from grammar_lang.syntax.directives import FORMS
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export, Notation
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Rule, Statement, Token
from grammar_lang.text import Edit


class Gram(Notation):
    name = "gram"
    suffixes = (".gram",)
    example_rule = "`S -> a S b | ε`"
    directive_forms = FORMS
    snippets = SNIPPETS

    def __init__(self, read_standard: pasted.StandardReader | None = None) -> None:
        """With `read_standard`, a text in another notation is offered a conversion."""
        self._read_standard = read_standard

    def read(self, text: str) -> Document:
        return self._unless_pasted(reader.read(self, text))

    def reread(self, previous: Document, text: str) -> Document:
        document = reread(previous, text) if previous.start is not None else None
        return self._unless_pasted(document) if document else self.read(text)

    def _unless_pasted(self, document: Document) -> Document:
        return pasted.in_place_of_errors(document, self._read_standard) if self._read_standard else document

    def symbol_table(self, statements: Sequence[Statement]) -> SymbolTable:
        return GramSymbols(statements)

    def requires_declarations(self, document: Document) -> bool:
        return any(directive.name == "token" for directive in document.directives)

    def check(self, document: Document) -> Iterable[Finding]:
        doubts = list(checks.check(document))
        return pasted.in_place_of_doubts(document, doubts, self._read_standard) if self._read_standard else doubts

    def glued_names(self, document: Document, names: Iterable[str]) -> dict[str, list[str]]:
        return glued.pieces_of(document, names)

    def doubted_tokens(self, document: Document, rule: Rule) -> Iterable[Token]:
        return checks.doubted_tokens(document, rule)

    def looks_at_comment(self, document: Document, comment: Token, edited: str) -> bool:
        return checks.looks_at_comment(document, comment, edited)

    def after_typing(self, document: Document, offset: int) -> list[Edit]:
        return auto_indent.after_typing(document, offset)

    def empty_sign(self, document: Document) -> str:
        return spelling.empty_sign(document)

    def prime(self, document: Document, stem: str) -> str | None:
        return spelling.prime(document, stem)

    def must_quote_last(self, document: Document, words: Sequence[str], ends_rule: bool) -> bool:
        return spelling.must_quote_last(document, words, ends_rule)

    def token_declaration(self, name: str) -> str | None:
        return f"%token {name} /regex/"

    def name_value(self, name: str) -> str:
        return spelling.name_value(name)

    def renaming(self, document: Document, symbol: Symbol, name: str) -> list[Edit]:
        return [spelling.respelled(document, token, name) for token in document.occurrences[symbol]]

    def formatting(self, document: Document) -> list[Edit] | None:
        from grammar_lang.notations.gram.formatter import format_edits  # on demand, to start sooner

        return format_edits(document)

    def write(self, document: Document) -> Export:
        from grammar_lang.notations.gram import ebnf_writer, writer

        keeps_ebnf = document.ebnf and document.notation.lowerer("lalr1") is None
        return ebnf_writer.write(document) if keeps_ebnf else writer.write(document)
