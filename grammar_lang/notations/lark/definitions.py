"""A rule, a template or a terminal, with all that the statements of a file say about it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.statements import Body, Parsed
from grammar_lang.syntax.tree import Alternative, Token, moved_token


class Piece(NamedTuple):
    """A definition, or one `%extend` of it. All its spans lie in the user's file: if it is imported, on the import."""

    head: Token
    body: Body
    statement: Parsed | None = None  # None if it is imported
    shift: int = 0  # how far the body has moved since it was read

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        return elements.moved(self.body.alternatives, self.shift)


@dataclass(eq=False)
class Definition:
    name: str
    is_terminal: bool
    pieces: list[Piece]
    parameters: tuple[str, ...] = ()
    priority: int = 0
    keeps_tokens: bool = False
    is_opaque: bool = False  # it is only declared, or its import failed
    is_broken: bool = False
    # The terminals that a terminal is made of. They are looked up in its own file, so a later %override misses them.
    bound: dict[str, "Definition"] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        """Those that it uses."""
        return [name for piece in self.pieces for name in piece.body.names]


def moved_copies(definitions: Iterable[Definition], delta: int) -> list[Definition]:
    """Of imported ones. What they are made of is copied too, since an `%extend` changes a definition in place."""
    wanted = list(definitions)
    copies: dict[Definition, Definition] = {}
    pending = list(wanted)
    while pending:
        if (old := pending.pop()) not in copies:
            pieces = [Piece(moved_token(each.head, delta), each.body, None, each.shift + delta) for each in old.pieces]
            copies[old] = replace(old, pieces=pieces)
            pending += old.bound.values()
    for copy in copies.values():
        copy.bound = {name: copies[each] for name, each in copy.bound.items()}
    return [copies[each] for each in wanted]
