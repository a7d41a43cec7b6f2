"""Runs a Lark grammar over tokens that are already cut."""

import os
import sys
import threading
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, cast

import lark

from grammar_lang.syntax.tree import Token

_END = Token("$END", "", "", 0, 0)


class Unexpected(Exception):
    """The token at `index` cannot stand there. One past the last means that more should follow."""

    def __init__(self, index: int) -> None:
        self.index = index


class _NoLexer(lark.lexer.Lexer):
    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *arguments: object) -> Iterator[lark.Token]:
        return iter(())


@contextmanager
def _cache_for(grammar: Path, source: str) -> Iterator[str | bool]:
    """Building the tables is a fifth of a short run, so they are kept with the bytecode, which is as trusted."""
    version = f"{sys.implementation.cache_tag}-{lark.__version__}-{zlib.crc32(source.encode()):x}"
    cache = grammar.parent / "__pycache__" / f"{grammar.name}.{version}"
    if os.path.isfile(cache):
        yield str(cache)
    elif os.access(cache.parent, os.W_OK):
        # Another process must not see half a file.
        draft = f"{cache}.{os.getpid()}.{threading.get_ident()}"
        yield draft
        with suppress(OSError):
            os.replace(draft, cache)
    else:
        yield False


class Engine:
    def __init__(self, path: Path, builder: lark.Transformer[Any, Any]) -> None:
        source = path.read_text(encoding="utf-8")
        with _cache_for(path, source) as cache:
            self._lark = lark.Lark(source, parser="lalr", lexer=_NoLexer, transformer=builder, cache=cache)

    def parse(self, tokens: Iterable[Token]) -> Any:
        feed = self._lark.parse_interactive("").feed_token
        result = None
        # Lark looks at a token's type alone, so ours go through it and come out in the tree.
        for index, token in enumerate(cast("list[lark.Token]", [*tokens, _END])):
            try:
                result = feed(token)
            except lark.UnexpectedToken:
                raise Unexpected(index) from None
        return result
