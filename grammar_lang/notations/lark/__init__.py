"""Grammars for Lark, read as Lark reads them. Its modules are imported on demand, to start sooner."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, cast

from grammar_lang.analysis import Analysis
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS
from grammar_lang.findings import Finding
from grammar_lang.grammar import Grammar, Symbol
from grammar_lang.notations import limits, setting_edits
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import Lowerer
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.notation import Export, Notation
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Alternative, Rule, Statement, Token
from grammar_lang.text import Edit

if TYPE_CHECKING:
    from grammar_lang.notations.lark.document import LarkDocument


def _own(document: Document) -> LarkDocument:
    return cast("LarkDocument", document)


class Lark(Notation):
    name = "lark"
    suffixes = (".lark",)
    language_ids = ("lark", "gram-lark")
    example_rule = '`start: "a" start?`'
    lr1_directive = 'parser="earley"'
    has_directives = False
    start_advice = "name it in a comment `// gram: start NAME`"
    precedence_name = "rule priority"
    merges_duplicates = True
    refuses_reduce_reduce = True

    def read(self, text: str) -> Document:
        return self._read(text, None, None)

    def reread(self, previous: Document, text: str) -> Document:
        return self._read(text, previous.neighbours, previous)

    def among(self, document: Document, neighbours: Neighbours) -> Document:
        return self._read(document.text, neighbours, document) if document.statements else document

    def _read(self, text: str, neighbours: Neighbours | None, previous: Document | None) -> Document:
        from grammar_lang.notations.lark.document import LarkDocument
        from grammar_lang.notations.lark.reader import Reading

        earlier = previous.reading if isinstance(previous, LarkDocument) else None
        try:
            return LarkDocument(self, Reading(text, neighbours, earlier))
        except LimitExceeded as limit:
            return limits.refused(self, text, limit, "Split it.")

    def symbol_table(self, statements: Sequence[Statement]) -> SymbolTable:
        """For a document that is not read. Any other brings its own, since imports decide it."""
        from grammar_lang.notations.lark.symbols import LarkSymbols, Mentions

        return LarkSymbols(Mentions(), {}, {})

    def lowerer(self, method: str) -> type[Lowerer] | None:
        from grammar_lang.notations.lark.lowering import LarkLowerer

        return LarkLowerer if method in LR_METHODS else None

    def analysis(self, grammar: Grammar) -> Analysis:
        from grammar_lang.notations.lark.analysis import LarkAnalysis

        return LarkAnalysis(grammar)

    def targets(self, document: Document) -> list[str]:
        return (document.statements and _own(document).settings.targets) or ["lalr1"]

    def demands_targets(self, document: Document) -> bool:
        return bool(document.statements and _own(document).settings.targets)

    def checks_targets(self, document: Document) -> bool:
        return not _own(document).settings.is_off

    def needs_no_rules(self, document: Document) -> bool:
        return bool(document.statements)

    def declares_precedence(self, document: Document) -> bool:
        return any(rule.definition.priority for rule in _own(document).reading.rules)

    def builds_despite_conflicts(self, document: Document, method: str) -> bool:
        return method == "lalr1" and not self.demands_targets(document)

    def about_conflict(self, document: Document, method: str, with_shift: bool) -> str:
        if method != "lalr1":
            return ""
        if with_shift:
            fate = "Lark's LALR parser shifts here without a word."
        else:
            fate = "Lark refuses to build its LALR parser, unless one of the rules has a higher priority."
        if self.demands_targets(document):
            return fate
        return f"{fate} Its Earley parser is not affected; for that, write `{self.target_line(['earley'])}`."

    def check(self, document: Document) -> Iterable[Finding]:
        from grammar_lang.notations.lark.checks import check

        return check(_own(document))

    def doubted_tokens(self, document: Document, rule: Rule) -> Iterable[Token]:
        """All: the reader has reported the undefined names."""
        return rule.tokens

    def looks_at_comment(self, document: Document, comment: Token, edited: str) -> bool:
        from grammar_lang.notations.lark.settings import is_setting

        return is_setting(comment.text) or is_setting(edited)

    def empty_sign(self, document: Document) -> str:
        return ""

    def target_line(self, targets: Sequence[str]) -> str:
        return f"// gram: target {' '.join(targets)}"

    def target_edits(self, document: Document, targets: Sequence[str]) -> list[Edit]:
        return setting_edits.replacing(
            document.text, _own(document).settings.target_comments, self.target_line(targets)
        )

    def ending_of(self, alternative: Alternative) -> str:
        return "".join(f" {alias.text}" for alias in alternative.actions)

    def why_rule_is_fixed(self, document: Document, head: Symbol, is_deleted: bool) -> str | None:
        from grammar_lang.notations.lark.spelling import why_rule_is_fixed

        return why_rule_is_fixed(_own(document), head, is_deleted)

    def side_effects(self, before: Document, after: Document) -> Sequence[str]:
        from grammar_lang.notations.lark.losses import tree_changes

        return tree_changes(_own(before), _own(after))

    def name_value(self, name: str) -> str:
        from grammar_lang.notations.lark.spelling import name_value

        return name_value(name)

    def why_name_is_fixed(self, name: str) -> str | None:
        return "Lark begins with the rule `start`, so it keeps its name." if name == "start" else None

    def renaming(self, document: Document, symbol: Symbol, name: str) -> list[Edit]:
        from grammar_lang.notations.lark.spelling import renaming

        return renaming(_own(document), symbol, name)

    def coloured_statements(self, document: Document) -> Sequence[Statement]:
        """None: the case of a name says what it is, so the editor's own highlighting can tell."""
        return ()

    def losses(self, document: Document) -> list[str]:
        from grammar_lang.notations.lark.losses import losses

        return losses(_own(document))

    def write(self, document: Document) -> Export:
        from grammar_lang.notations.lark.writer import write

        return write(document)
