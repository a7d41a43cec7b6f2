"""The tokens of each rule as they were scanned. What is known of them holds no position, so it outlasts an edit."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

from grammar_lang.memo import once
from grammar_lang.notations.ebnf import bnf, dialects, layout
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Statement, Token


class Passage(Statement):
    def __init__(self, tokens: Sequence[Token], comment: Token | None) -> None:
        super().__init__(tuple(tokens), broken=False)
        self.comment = comment  # the first after the separator, unmoved
        self.head = layout.head_of(tokens)

    @property
    def begins_afresh(self) -> bool:
        return self.head is not None and self.unmoved_tokens[0].starts_line and self._has_head_on_one_line

    @once
    def _has_head_on_one_line(self) -> bool:
        """Then its separator makes it a rule, whatever stands before it."""
        tokens = self.unmoved_tokens
        return layout.head_start(tokens, layout.leading_names(tokens), spaced_names=True) == 0

    @once
    def words(self) -> frozenset[str]:
        """Its reading can depend on a rule only if that rule's name begins with one of these."""
        names = [each for each in self.unmoved_tokens if each.type == tree.NAME]
        halves = (half for each in names for half in each.text.partition("-")[::2])
        return frozenset(" ".join([*(each.value for each in names), *halves]).split())

    @once
    def spacing(self) -> layout.Spacing:
        return layout.spacing_of(self.unmoved_tokens)

    @once
    def signs(self) -> bnf.Signs | None:
        return bnf.signs_of(self.unmoved_tokens)

    @once
    def may_hold_gram(self) -> bool:
        """Whether gram's own notation could find a directive in it, or a head with another separator."""
        tokens = self.unmoved_tokens
        if not self.token_types.isdisjoint((tree.DIRECTIVE, tree.INVALID)):
            return True
        if any(each.type == dialects.SIGN and "%" in each.text for each in tokens):
            return True
        return any(
            after.type in (dialects.SIGN, dialects.MINUS) or (after.type != tree.SEPARATOR and after.start == name.end)
            for name, after in pairwise(tokens)
            if name.type == tree.NAME and name.starts_line
        )


def passages_of(groups: Sequence[Sequence[Token]], comments: Sequence[Token]) -> Iterator[Passage]:
    for index, group in enumerate(groups):
        separator = next((each for each in group if each.type == tree.SEPARATOR), group[-1])
        first = bisect_left(comments, separator.end, key=lambda each: each.start)
        comment = comments[first] if first < len(comments) else None
        if comment and index + 1 < len(groups) and comment.start > groups[index + 1][0].start:
            comment = None
        yield Passage(group, comment)
