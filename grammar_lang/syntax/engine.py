"""Runs a Lark grammar over tokens that are already cut."""

from collections.abc import Iterable, Iterator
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


class Engine:
    def __init__(self, grammar_file: str, builder: lark.Transformer[Any, Any]) -> None:
        source = (Path(__file__).parent / grammar_file).read_text(encoding="utf-8")
        self._lark = lark.Lark(source, parser="lalr", lexer=_NoLexer, transformer=builder)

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
