"""Reads the imported files of one version, within limits, and takes over what the version before made of them."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from grammar_lang.budget import LimitExceeded
from grammar_lang.notations.lark import file, sources
from grammar_lang.notations.lark.definitions import Definition, moved_copies
from grammar_lang.notations.lark.file import ParsedFile
from grammar_lang.notations.lark.sources import Found, Request, Source
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.tree import Token, moved_token
from grammar_lang.text import Span
from grammar_lang.wording import code

_DEEPEST = 30
_MOST_LOADS = 500
_MOST_CHARACTERS = 1_000_000  # a file counts each time that it is imported

_parse = lru_cache(maxsize=16)(file.parse)  # all files share those of Lark's library


class ImportFailed(Exception):
    def __init__(self, message: str, names_its_file: bool = False) -> None:
        self.message, self.names_its_file = message, names_its_file


class _Gathered(NamedTuple):
    definitions: list[Definition]
    start: int  # of the import on which they lie
    answers: list[tuple[Request, Found | str]]  # about the files that those files import
    loads: list[int]


class Importer:
    def __init__(self, neighbours: Neighbours | None, earlier: "Importer | None") -> None:
        self.root = Source(neighbours.name if neighbours else "")
        self._neighbours = neighbours
        self._earlier = earlier._gathered if earlier else {}
        self._gathered: dict[Hashable, _Gathered] = {}
        self._answers: list[tuple[Request, Found | str]] = []
        self._loads: list[int] = []  # the length of each text

    def find(self, request: Request) -> Found:
        answer = sources.find(request, self._neighbours)
        self._answers.append((request, answer))
        if isinstance(answer, str):
            raise ImportFailed(answer)
        return answer

    def parse(self, chain: Sequence[Source], source: Source, text: str) -> ParsedFile:
        """`chain` leads from the user's file to the one that imports this source."""
        if source in chain:
            circle = " → ".join(code(each.path) for each in [*chain[chain.index(source) :], source])
            raise ImportFailed(f"The imports go in a circle: {circle}. Move what they share into a file of its own.")
        if len(chain) > _DEEPEST or len(self._loads) >= _MOST_LOADS:
            raise ImportFailed(
                f"This leads to more than {_MOST_LOADS} imports, or {_DEEPEST} in a chain. Join some of the files."
            )
        self._loads.append(len(text))
        if sum(self._loads) > _MOST_CHARACTERS:
            raise ImportFailed(
                f"With this, the imported files have more than {_MOST_CHARACTERS:,} characters. Import from fewer."
            )
        try:
            return _parse(text)
        except LimitExceeded as limit:
            raise ImportFailed(f"In {code(source.path)}: {limit}. Make it smaller.", names_its_file=True) from None

    def reused(
        self, aliases: Mapping[str, Token], where: Span, gather: Callable[[], list[Definition]]
    ) -> list[Definition]:
        """For an import of the user's own file, just after `find`. It calls `gather` only if something has changed."""
        layout = tuple((there, moved_token(here, -where.start)) for there, here in aliases.items())
        key = (*self._answers[-1], layout, where.end - where.start, len(self._loads), sum(self._loads))
        known = self._earlier.get(key)
        if known and all(sources.find(asked, self._neighbours) == answer for asked, answer in known.answers):
            self._loads += known.loads
        else:
            answered, loaded = len(self._answers), len(self._loads)
            definitions = gather()
            known = _Gathered(definitions, where.start, self._answers[answered:], self._loads[loaded:])
        self._gathered[key] = known
        return moved_copies(known.definitions, where.start - known.start)
