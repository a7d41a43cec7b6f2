"""The values of Bison's numbers, characters and strings."""

import re
from collections.abc import Iterator

from grammar_lang.text import Span

_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|(x[0-9a-fA-F]+|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})|(.))")
_SIMPLE_ESCAPES = dict(zip("abfnrtv\\'\"?", "\a\b\f\n\r\t\v\\'\"?", strict=True))
_LONGEST_NUMBER = 100  # Python refuses to convert thousands of digits


def number_value(text: str) -> str:
    """In decimal. A leading zero does not make a number octal."""
    text = text[:_LONGEST_NUMBER]
    return str(int(text, 16 if text.lower().startswith("0x") else 10))


def literal_value(quoted: str) -> str:
    """With C's escapes, in which `\\x` takes every hexadecimal digit that follows."""
    return _ESCAPE.sub(_unescaped, quoted[1:-1])


def bad_escapes(quoted: str) -> Iterator[Span]:
    """Those that do not stand for a byte, or stand for the one that ends a string in C."""
    for escape in _ESCAPE.finditer(quoted):
        value = _unescaped(escape)
        if len(value) != 1 or not 0 < ord(value) < 256:
            yield Span(*escape.span())


def _unescaped(escape: re.Match[str]) -> str:
    octal, hexadecimal, sign = escape.groups()
    if sign:
        return _SIMPLE_ESCAPES.get(sign, escape.group())
    point = int(octal, 8) if octal else int(hexadecimal[1:], 16)
    return chr(point) if point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else escape.group()
