"""EBNF as standards print it: ISO 14977, W3C, Wirth's and Go's, and BNF with braces."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias, cast

from grammar_lang.budget import LimitExceeded
from grammar_lang.findings import Finding
from grammar_lang.grammar import Symbol
from grammar_lang.notations import setting_edits
from grammar_lang.notations.ebnf.dialects import ISO, W3C, Dialect, family_of
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import normal_name
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export, Notation
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Statement, Token
from grammar_lang.text import Edit, Span
from grammar_lang.wording import code

if TYPE_CHECKING:
    from grammar_lang.notations.ebnf.document import StandardDocument

Rereader: TypeAlias = Callable[[Document, str], Document]


class Ebnf(Notation):
    """A document has the instance of its dialect. The readers are imported on demand, to start sooner."""

    name = "ebnf"
    suffixes = (".ebnf", ".bnf")
    language_ids = ("ebnf", "bnf", "gram-ebnf")
    example_rule = '`list = item, { ",", item } ;`'
    has_directives = False

    def __init__(self, plain: Notation, reread_plain: Rereader, dialect: Dialect = ISO) -> None:
        """`plain` reads the files that are no standard's. `reread_plain` does so after an edit."""
        self._plain, self._reread_plain, self._dialect = plain, reread_plain, dialect
        self.start_advice = f"name it in a comment {code(dialect.comment.format('gram: start NAME'))}"
        self.between_symbols = ", " if dialect is ISO else " "
        self.has_quantifiers = dialect is W3C
        self.lr1_directive = self.target_line(["lr1"])

    def read(self, text: str) -> Document:
        return self._read(text, None)

    def reread(self, previous: Document, text: str) -> Document:
        """`previous` may be in gram's own notation, and so may the result."""
        return self._read(text, previous)

    def _read(self, text: str, previous: Document | None) -> Document:
        from grammar_lang.notations.ebnf.choice import Choice

        def read_plain(earlier: Document | None) -> Document:
            return self._reread_plain(earlier, text) if earlier else self._plain.read(text)

        return Choice(text, previous, read_plain, self._in_dialect).document()

    def _in_dialect(self, dialect: Dialect) -> "Ebnf":
        return Ebnf(self._plain, self._reread_plain, dialect)

    def as_standard(self, plain: Document) -> "StandardDocument | None":
        """The other reading of a text that was read in gram's own notation, if it is the right one."""
        family = None if plain.ebnf else family_of(plain.text)
        if family is None:
            return None
        from grammar_lang.notations.ebnf.document import StandardDocument
        from grammar_lang.notations.ebnf.evidence import Evidence
        from grammar_lang.notations.ebnf.reader import Reading

        try:
            reading = Reading(plain.text, family)
            standard = StandardDocument(self._in_dialect(reading.dialect), reading)
        except LimitExceeded:
            return None
        return standard if Evidence(standard).outweighs(plain, self._plain) else None

    def symbol_table(self, statements: Sequence[Statement]) -> SymbolTable:
        from grammar_lang.notations.ebnf.document import StandardSymbols

        return StandardSymbols(statements)

    def requires_declarations(self, document: Document) -> bool:
        return False

    def check(self, document: Document) -> Iterable[Finding]:
        from grammar_lang.notations.ebnf.checks import check

        return check(_own(document))

    def glued_names(self, document: Document, names: Iterable[str]) -> dict[str, list[str]]:
        """An exception is one terminal made of several symbols, whose rules only look unused."""
        rules = (rule for rule in _own(document).reading.rules if rule.excepted)
        return {f"- in {rule.span}": [token.value for token in rule.excepted] for rule in rules}

    def looks_at_comment(self, document: Document, comment: Token, edited: str) -> bool:
        return True  # it may be a setting, or the body of a rule

    def empty_sign(self, document: Document) -> str:
        return self._dialect.empty

    def target_line(self, targets: Sequence[str]) -> str:
        return self._dialect.comment.format(f"gram: target {' '.join(targets)}")

    def target_edits(self, document: Document, targets: Sequence[str]) -> list[Edit]:
        written = [
            document.comments_in(Span(0, each.span.start))[-1] for each in document.directives if each.name == "target"
        ]
        return setting_edits.replacing(document.text, written, self.target_line(targets))

    def why_rule_is_fixed(self, document: Document, head: Symbol, is_deleted: bool) -> str | None:
        rules = () if is_deleted else document.rules_of.get(head, ())
        if any(rule.tokens[2].text.startswith("/*") for rule in rules if rule.tokens[2:]):
            return f"{code(document.symbols.names[head])} is described in prose. Write it as a rule first."
        return None

    def name_value(self, name: str) -> str:
        from grammar_lang.notations.ebnf.patterns import is_name

        if not is_name(name) or (" " in name and name[0] not in "<⟨" and self._dialect is not ISO):
            raise ValueError(f"{code(name)} is not a name in {self._dialect.title}. Use letters, digits and `_`.")
        return normal_name(name)

    def renaming(self, document: Document, symbol: Symbol, name: str) -> list[Edit]:
        return [
            Edit(token.span, f'"{name}"' if token.type == tree.LITERAL else name)
            for token in document.occurrences[symbol]
        ]

    def losses(self, document: Document) -> list[str]:
        if any(each.pattern is None for each in _own(document).specials):
            return ["Exceptions and prose are not context-free, so each is one terminal."]
        return []

    def write(self, document: Document) -> Export:
        from grammar_lang.notations.ebnf.writer import write

        return write(document)


def _own(document: Document) -> "StandardDocument":
    return cast("StandardDocument", document)
