"""Formatting. It changes white space alone, and keeps the author's line breaks and notation.

E->E+T                 E -> E + T
|T   # base               | T   # base
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.notations.gram.checks.double_primes import paired_up
from grammar_lang.notations.gram.checks.doubtful_layout import unfinished_lines
from grammar_lang.notations.gram.errors import CLOSING_TYPES, OPENING_TYPES
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Statement, Token
from grammar_lang.text import LINE_END, Edit, Span, apply_edits, line_start, newline_of


def format_edits(document: Document) -> list[Edit]:
    if document.problems and not document.statements:
        return []
    edits = list(_Formatter(document).edits())
    # Indentation has meaning next to `:` and `=`. Better no formatting than another grammar.
    if edits and _outline(document.notation.reread(document, apply_edits(document.text, edits))) != _outline(document):
        return []
    return edits


def _outline(document: Document) -> list[list[tuple[str, str]]]:
    return [[(token.type, token.text) for token in statement.tokens] for statement in document.statements]


class _Columns(NamedTuple):
    head: int
    padding: int  # between the head and a separator on its line
    bar: int
    symbols: int


class _Formatter:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._text = document.text
        self._newline = newline_of(document.text)
        self._kept = {each for each in document.statements if each.broken or self._is_doubtful(each)}
        self._columns: dict[Statement, _Columns] = {}
        for block in self._blocks():
            self._lay_out(block)

    def _is_doubtful(self, statement: Statement) -> bool:
        """Indenting a line that lacks its arrow would hide the warning about it, as would a space in `T"`."""
        if not isinstance(statement, Rule):
            return False
        return any(unfinished_lines(statement)) or any(paired_up(self._document, statement))

    def _blocks(self) -> Iterator[list[Rule]]:
        """Rules with no blank line or directive between them."""
        block: list[Rule] = []
        for statement in self._document.statements:
            between = self._text[block[-1].span.end : statement.span.start] if block else ""
            if not isinstance(statement, Rule) or any(not line.strip() for line in LINE_END.split(between)[1:-1]):
                yield block
                block = []
            if isinstance(statement, Rule) and statement not in self._kept:
                block.append(statement)
        yield block

    def _lay_out(self, block: Sequence[Rule]) -> None:
        inline = [rule.tokens[:2] for rule in block if rule.tokens[0].starts_line and not rule.tokens[1].starts_line]
        # Separators that the author lined up stay lined up.
        aligned = len({separator.start - head.start for head, separator in inline}) == 1
        widest = max((len(head.text) for head, _ in inline), default=0)
        for rule in block:
            head, separator = rule.tokens[:2]
            # Beside a rule that stays as it is, moving a head could join or part the two.
            indent = max(0, head.indent) if self._kept else 0
            padding = 1
            if aligned and head.starts_line:
                padding += max(0, widest - len(head.text))
            if separator.start == head.end and separator.text == ":":
                padding = 0
            column = indent + len(head.text) + padding
            if separator.starts_line:
                column = indent + (max(0, separator.indent - max(0, head.indent)) or 2)
            bar = column + len(separator.text) - 1
            after = rule.tokens[2] if len(rule.tokens) > 2 else separator
            if after.starts_line and not separator.starts_line:
                bar = indent + 2
            self._columns[rule] = _Columns(indent, padding, bar, bar + 2)

    def edits(self) -> Iterator[Edit]:
        document, text = self._document, self._text
        tokens = (token for statement in document.statements for token in statement.tokens)
        pieces = sorted([*tokens, *document.comments], key=lambda token: token.start)
        if not pieces:
            return
        top = Span(1 if text.startswith("\ufeff") else 0, pieces[0].start)
        gaps = [(top, self._indentation(pieces[0]))]
        gaps += [(Span(before.end, piece.start), self._gap(before, piece)) for before, piece in pairwise(pieces)]
        gaps.append((Span(pieces[-1].end, len(text)), self._newline))
        yield from (Edit(span, wanted) for span, wanted in gaps if span.of(text) != wanted)

    def _gap(self, before: Token, piece: Token) -> str:
        written = self._text[before.end : piece.start]
        statement = self._document.statement_at(piece.start)
        if statement in self._kept and statement.span.start < piece.start < statement.span.end:
            return written
        if breaks := len(LINE_END.findall(written)):
            return self._newline * min(breaks, 2) + self._indentation(piece)
        if piece.type == tree.COMMENT:
            return written if written and not written.strip(" \t") else " "
        if statement in self._columns and piece is statement.tokens[1] and before.type != tree.COMMENT:
            return " " * self._columns[statement].padding
        if piece.type == tree.QUANTIFIER and not written:
            return ""
        # `x*` without %ebnf has a warning that `x *` would lose.
        postfix = piece.is_bare("?", "*", "+") and not self._text[piece.end : piece.end + 1].strip()
        if postfix or piece.type in (tree.TERMINATOR, *CLOSING_TYPES) or before.type in OPENING_TYPES:
            return " " if written or before.type in tree.OPENER_TYPES else ""
        return " "

    def _indentation(self, piece: Token) -> str:
        statement = self._document.statement_at(piece.start)
        if statement is None or statement in self._kept:
            return self._text[line_start(self._text, piece.start) : piece.start].lstrip("\ufeff")
        if statement not in self._columns:
            return ""
        columns = self._columns[statement]
        # A comment on a line of its own lines up with what follows it.
        token = piece
        if piece.type == tree.COMMENT:
            token = next((each for each in statement.tokens if each.start >= piece.start), piece)
        if token is statement.tokens[0]:
            return " " * columns.head
        if token.type == tree.SEPARATOR:
            return " " * (columns.bar - len(token.text) + 1)
        return " " * (columns.bar if token.type in (tree.BAR, tree.TERMINATOR) else columns.symbols)
