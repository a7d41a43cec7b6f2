"""A rule of a `.lark` file: one that is written or imported, or one use of a template."""

from collections.abc import Hashable, Iterable
from typing import Self

from grammar_lang.memo import once
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.definitions import Definition, Piece
from grammar_lang.notations.lark.statements import Body
from grammar_lang.syntax.tree import Alternative, Rule, Token


class LarkRule(Rule):
    key: str
    definition: Definition

    def __init__(self, piece: Piece, given: dict[str, Token], broken: bool) -> None:
        """`given` are the arguments of a template, by their parameters."""
        if broken:
            self.body = Body()
        elif given:
            self.body = Body(elements.rewritten(piece.alternatives, lambda name: given.get(name.text, name)))
        else:
            self.body = Body(piece.alternatives) if piece.shift else piece.body
        self.is_implied = bool(given) or piece.statement is None
        if piece.statement and not given:
            # The head is the first token. What stands before it is only part of the span.
            tokens = tuple(each for each in piece.statement.tokens if each.start >= piece.head.start)
        else:
            tokens = (piece.head, *elements.leaves(self.body.alternatives))
        super().__init__(tokens, broken, self.body.alternatives)
        self.has_separator = True
        self.span = piece.statement.span if piece.statement else piece.head.span

    def moved_to(self, piece: Piece) -> Self:
        """The same rule in a later version of the file."""
        return self.moved((piece.statement or piece.head).span.start - self.span.start)

    @property
    def shift(self) -> int:
        head = self.unmoved_tokens[0]
        return self.place(head).start - head.start

    @once
    def tokens(self) -> tuple[Token, ...]:
        """Those of an imported rule all start at the same place."""
        shift = self.shift
        return tuple([elements.moved_leaf(each, shift) for each in self.unmoved_tokens])

    @once
    def alternatives(self) -> tuple[Alternative, ...]:
        return elements.moved(self.unmoved_alternatives, self.shift)


def identity(piece: Piece, given: dict[str, Token], broken: bool) -> Hashable:
    """Equal in two versions of a file only if the rule is the same, apart from its place."""
    return piece.body, broken, *((name, *_spelling(elements.within(each))) for name, each in given.items())


def _spelling(tokens: Iterable[Token]) -> list[Hashable]:
    return [(type(each), each.text) for each in tokens]
