"""The terminals that are more than one text: classes, ranges, and what is not context-free."""

import re
from typing import NamedTuple

from grammar_lang.syntax.characters import literal_value
from grammar_lang.syntax.tree import Token

_MEMBER = r"#x[0-9A-Fa-f]++|\\(?:x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|[nrtfv\\\]\[-])|."


class Special(NamedTuple):
    token: Token  # which spans all of it
    pattern: str | None = None  # of a class or a range
    is_exception: bool = False


def range_pattern(first: str, last: str) -> str:
    """Raises ValueError, with a message for the user."""
    return f"[{_range(first, last)}]"


def class_pattern(written: str) -> str:
    """Raises ValueError, with a message for the user."""
    inside = written[1:-1]
    negation = "^" if inside.startswith("^") and len(inside) > 1 else ""
    parts = [
        _range(_character(first), _character(last)) if last else _escaped(_character(first))
        for first, last in re.findall(rf"({_MEMBER})(?:-({_MEMBER}))?", inside[len(negation) :])
    ]
    return f"[{negation}{''.join(parts)}]"


def _character(member: str) -> str:
    if not member.startswith("#x"):
        return literal_value(f"'{member}'")[0] if len(member) > 1 else member
    if int(member[2:], 16) > 0x10FFFF:
        raise ValueError("No character has such a number. The last is `#x10FFFF`.")
    return chr(int(member[2:], 16))


def _range(first: str, last: str) -> str:
    if first > last:
        raise ValueError("This range runs backwards. Swap its ends.")
    return f"{_escaped(first)}-{_escaped(last)}"


def _escaped(char: str) -> str:
    if char.isascii() and char.isprintable() and char not in " /":
        return re.escape(char)
    if ord(char) < 0x100:
        return f"\\x{ord(char):02x}"
    return f"\\u{ord(char):04x}" if ord(char) < 0x10000 else f"\\U{ord(char):08x}"
