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
            self.body = piece.body
        self.is_implied = bool(given) or piece.statement is None
        shift = 0 if given else piece.shift
        head = elements.moved_leaf(piece.head, -shift)
        if piece.statement and not given:
            # The head is the first token. What stands before it is only part of the span.
            tokens = tuple(each for each in piece.statement.unmoved_tokens if each.start >= head.start)
        else:
            tokens = (head, *elements.leaves(self.body.alternatives))
        super().__init__(tokens, broken, self.body.alternatives)
        self.shift = shift
        self.has_separator = True
        self.span = piece.statement.span if piece.statement else piece.head.span

    def moved_to(self, piece: Piece) -> Self:
        """The same rule in a later version of the file."""
        return self.moved((piece.statement or piece.head).span.start - self.span.start)

    @once
    def tokens(self) -> tuple[Token, ...]:
        """Those of an imported rule all start at the same place."""
        return tuple([elements.moved_leaf(each, self.shift) for each in self.unmoved_tokens])

    @once
    def alternatives(self) -> tuple[Alternative, ...]:
        if not self.shift:
            return self.unmoved_alternatives
        placed = {id(unmoved): each for unmoved, each in zip(self.unmoved_tokens, self.tokens, strict=True)}
        return elements.moved(self.unmoved_alternatives, self.shift, placed)


def identity(piece: Piece, given: dict[str, Token], broken: bool) -> Hashable:
    """Equal in two versions of a file only if the rule is the same, apart from its place."""
    return piece.body, broken, *((name, *_spelling(elements.within(each))) for name, each in given.items())


def _spelling(tokens: Iterable[Token]) -> list[Hashable]:
    return [(type(each), each.text) for each in tokens]
