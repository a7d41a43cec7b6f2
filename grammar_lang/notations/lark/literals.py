"""What a string, a range or a regular expression matches, once Lark has decoded it."""

import re
import warnings
from functools import lru_cache
from typing import NamedTuple

from lark.utils import get_regexp_width

from grammar_lang.notations.lark.elements import CharacterRange
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code

_ESCAPE = re.compile(r'\\(\\"|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[\s\S]|$)')
_CHARACTERS = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", '"': '"', '\\"': '\\"'}


class Pattern(NamedTuple):
    value: str
    is_text: bool = False
    flags: str = ""

    @property
    def regex(self) -> str:
        source = re.escape(self.value) if self.is_text else self.value
        for flag in self.flags:
            source = f"(?{flag}:{source})"
        return source


def _unescaped(written: str) -> str:
    def character(match: re.Match[str]) -> str:
        escape = match.group(1)
        if escape[:1] not in "xuU":
            return _CHARACTERS.get(escape, match.group())
        if len(escape) <= 1 or int(escape[1:], 16) > 0x10FFFF:
            raise ValueError(f"{code(match.group())} is no character. Write one such as `\\x41` or `\\u0041`.")
        return chr(int(escape[1:], 16))

    return _ESCAPE.sub(character, written)


def literal_pattern(token: Token) -> Pattern:
    """Raises ValueError, with a message for the user."""
    if isinstance(token, CharacterRange):
        if any(len(_unescaped(end)) != 1 for end in token.ends):
            raise ValueError('Each end of a range is one character, with no flag, as in `"a".."z"`.')
        return Pattern("[{}-{}]".format(*token.ends))
    written, _, flags = token.text[1:].rpartition(token.text[0])
    value, is_text = _unescaped(written), token.text[0] == '"'
    if not value:
        raise ValueError(
            "Lark refuses an empty string. Leave the alternative empty, or make the part optional with `?`."
        )
    return Pattern(value.replace("\\\\", "\\") if is_text else value, is_text, "".join(sorted(set(flags))))


@lru_cache(maxsize=4096)
def compiled(regex: str) -> re.Pattern[str] | str:
    """Or else what is wrong with it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(regex)
    except (re.error, RecursionError, OverflowError) as error:
        return error.msg if isinstance(error, re.error) else "it is too large"


@lru_cache(maxsize=4096)
def widths(pattern: Pattern) -> tuple[int, int]:
    """Of the shortest and the longest match."""
    if pattern.is_text:
        return len(pattern.value), len(pattern.value)
    if isinstance(compiled(pattern.regex), str):
        return 1, 1
    with warnings.catch_warnings(action="ignore"):
        least, most = get_regexp_width(pattern.regex.replace("\\\\p", "pp"))
    return least, most
