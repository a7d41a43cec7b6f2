"""The statements and the comments of one text. After an edit, only those around it are scanned and parsed again."""

from typing import NamedTuple

from grammar_lang.notations import limits
from grammar_lang.notations.lark.parser import parse_statement
from grammar_lang.notations.lark.scanner import is_unclosed_regex, scan
from grammar_lang.notations.lark.statements import Parsed
from grammar_lang.syntax.splice import Splice
from grammar_lang.syntax.tree import Token


class ParsedFile(NamedTuple):
    text: str
    statements: list[Parsed]
    comments: list[Token]


def parse(text: str, earlier: ParsedFile | None = None) -> ParsedFile:
    """May raise LimitExceeded."""
    earlier = earlier or ParsedFile("", [], [])
    if text == earlier.text:
        return earlier
    broken = (each for each in earlier.statements if each.broken)
    unclosed = next((each.span.start for each in broken if any(map(is_unclosed_regex, each.unmoved_tokens))), None)
    splice = Splice(earlier.text, text, earlier.statements, lambda _: True, unclosed)
    groups, comments = scan(text, splice.start, until=splice.rejoins)
    file = ParsedFile(text, splice.statements(map(parse_statement, groups)), splice.tokens(earlier.comments, comments))
    limits.check_size(file.statements, file.comments)
    return file
