"""Spells a regular expression so that it matches in Lark what it matches in Python.

Lark decodes escapes such as `\\x2e` before it compiles an expression, and joins all expressions into one.
"""

import re
from collections.abc import Iterator, Mapping

_ESCAPE = r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|N\{[^}]*\}|0[0-7]{0,2}|[0-7]{3}|[1-9][0-9]?|.)"
_CHARACTER = re.compile(rf"{_ESCAPE}|.", re.S)
_PIECE = re.compile(
    rf"\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?#(?:\\.|[^)\\])*\)|\(\?P<\w+>|\(\?P=\w+\)|\(\?\(\w+\)|\(\??|{_ESCAPE}|.", re.S
)
_LEADING_FLAGS = re.compile(r"(?:\(\?[aimsux]+\))*")
_SCOPED_VERBOSE = re.compile(r"\(\?[aimsu]*x")
_GROUP_USE = re.compile(r"\\([1-9][0-9]?)|\(\?P=(\w+)\)|\(\?\((\w+)\)")
_WHITE_SPACE_ESCAPES = {r"\n": "\n", r"\t": "\t", r"\r": "\r", r"\f": "\f"}
_LARK_FLAGS = "ims"


def lark_regex(source: str, owner: str) -> str:
    """The `owner` is a name that no other expression has. Groups are named after it."""
    flags, body = _split_flags(source)
    is_verbose = "x" in flags or _SCOPED_VERBOSE.search(body) is not None
    pieces = _PIECE.findall(body)
    if "x" in flags and "#" in pieces:
        pieces = pieces[: pieces.index("#")]  # a comment, which would swallow what Lark puts after it
    joined = "".join(_with_own_groups(pieces, owner, re.compile(source).groupindex))
    text = ""
    for character in _CHARACTER.findall(joined):
        spelled = _spelled(character, is_verbose)
        # Lark drops a backslash before a quote, even one that is itself escaped.
        text += r"\x22" if spelled == '"' and text.endswith("\\") else spelled
    scoped = "".join(flag for flag in "ax" if flag in flags)
    if scoped or not text:
        text = f"(?{scoped}:{text})"
    return f"/{text}/{''.join(flag for flag in _LARK_FLAGS if flag in flags)}"


def _split_flags(source: str) -> tuple[str, str]:
    leading = _LEADING_FLAGS.match(source)
    end = leading.end() if leading else 0
    return re.sub(r"\W", "", source[:end]), source[end:]


def _with_own_groups(pieces: list[str], owner: str, numbers: Mapping[str, int]) -> Iterator[str]:
    """Among other expressions a group has another number, and its name may be taken."""
    prefix = f"{owner.lower()}_"
    has_uses = any(map(_GROUP_USE.fullmatch, pieces))
    opened = 0
    for piece in pieces:
        if piece == "(" or piece.startswith("(?P<"):
            opened += 1
            yield f"(?P<{prefix}{opened}>" if has_uses else "("
        elif use := _GROUP_USE.fullmatch(piece):
            group = use[1] or use[2] or use[3]
            name = f"{prefix}{numbers.get(group) or int(group)}"
            yield f"(?({name})" if use[3] else f"(?P={name})"
        else:
            yield piece


def _spelled(character: str, is_verbose: bool) -> str:
    if character == "/":
        return r"\/"
    if character[:2] in (r"\x", r"\u", r"\U"):
        return _coded(character, chr(int(character[2:], 16)), is_verbose)
    if character in _WHITE_SPACE_ESCAPES:
        return _coded(character, _WHITE_SPACE_ESCAPES[character], is_verbose)
    if not character.isprintable():
        return ascii(character)[1:-1] if len(character) == 1 else _octal_or_code(character[-1])
    return character


def _coded(escape: str, char: str, is_verbose: bool) -> str:
    """An escape that Lark decodes may stay only if the bare character has no meaning of its own."""
    if char.isascii() and (char.isdigit() or (is_verbose and char.isspace())):
        return _octal_or_code(char)
    if "!" <= char <= "~" and not char.isalpha():
        return "\\" + char
    return escape


def _octal_or_code(char: str) -> str:
    return f"\\{ord(char):03o}" if char.isascii() else ascii(char)[1:-1]
