"""Which statements of a text an edit leaves as they are, for any notation that can take up its reading at one."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

from grammar_lang.findings import Finding
from grammar_lang.syntax.tree import Statement, Token, moved_token
from grammar_lang.text import changed_span

Kept = TypeVar("Kept", bound=Statement)


class Splice(Generic[Kept]):
    """A reader scans the new text from `start`, until it `rejoins` the old one or the text ends."""

    def __init__(
        self,
        old: str,
        text: str,
        statements: Sequence[Kept],
        begins_afresh: Callable[[Kept], bool],
        unclosed: int | None = None,
    ) -> None:
        """A statement `begins_afresh` if it reads the same whatever stands before it.

        `unclosed` is the offset of the first thing whose end was looked for in vain, since the edit may supply that.
        """
        self._statements, self._begins_afresh = statements, begins_afresh
        self._changed, self._delta = changed_span(old, text), len(text) - len(old)
        reach = self._changed.start if unclosed is None else min(unclosed, self._changed.start)
        # The edit may join the statement that it is in to the one before.
        first = max(0, self._index_at(reach) - 2)
        while first and not begins_afresh(statements[first]):
            first -= 1
        self._first, self._resumed, self._end = first, len(statements), len(old)
        self.opener = _opener(statements[first]) if first else None  # which the edit leaves as it is
        self.start = self.opener.start if self.opener else 0

    def _index_at(self, offset: int) -> int:
        return bisect_left(self._statements, offset, key=lambda each: each.span.start)

    def rejoins(self, token: Token) -> bool:
        """Whether this token of the new text opens an old statement, from which on all is as it was."""
        offset = token.start - self._delta
        if offset <= self._changed.end or (index := self._index_at(offset)) == len(self._statements):
            return False
        statement = self._statements[index]
        if moved_token(_opener(statement), self._delta) != token or not self._begins_afresh(statement):
            return False
        self._resumed, self._end = index, offset
        return True

    def statements(self, new: Iterable[Kept]) -> list[Kept]:
        after = (each.moved(self._delta) for each in self._statements[self._resumed :])
        return [*self._statements[: self._first], *new, *after]

    def tokens(self, old: Sequence[Token], new: Iterable[Token]) -> list[Token]:
        """For those that are kept apart from the statements, such as comments."""
        first, last = (bisect_left(old, edge, key=lambda each: each.start) for edge in (self.start, self._end))
        return [*old[:first], *new, *(moved_token(each, self._delta) for each in old[last:])]

    def problems(self, old: Sequence[Finding], new: Iterable[Finding]) -> list[Finding]:
        after = (each.moved(0, self._delta) for each in old if each.span.start >= self._end)
        return [*(each for each in old if each.span.start < self.start), *new, *after]


def _opener(statement: Statement) -> Token:
    return statement.place(statement.unmoved_tokens[0])
