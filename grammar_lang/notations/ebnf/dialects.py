"""The dialects, and the kinds of token that they add to those of every notation."""

import re
from typing import NamedTuple


class Dialect(NamedTuple):
    title: str
    separator: str
    comment: str  # with {} for its words
    empty: str


ISO = Dialect("ISO 14977 EBNF", "=", "(* {} *)", "")
WIRTH = Dialect("Wirth's EBNF", "=", "(* {} *)", '""')
W3C = Dialect("W3C's EBNF", "::=", "/* {} */", '""')
BNF = Dialect("BNF with braces", "::=", "/* {} */", '""')

OPEN = "OPEN"  # its value is one of ( [ {, however it is written
CLOSE = "CLOSE"
CLOSERS = {"(": ")", "[": "]", "{": "}"}
COMMA = "COMMA"
MINUS = "MINUS"
ELLIPSIS = "ELLIPSIS"
CLASS = "CLASS"
PROSE = "PROSE"
SIGN = "SIGN"  # any other punctuation
PART = "PART"  # of something that is read as one terminal

_COMMENT = r"/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)|(?:#|//)[^\r\n]*+"
_FIRST_SEPARATOR = rf"{_COMMENT}|(?P<angle>[>⟩]\s*+)?(?P<separator>::=|(?<![:=<>!])=(?![=>]))|(?P<other>->|→|:=)"


def family_of(text: str) -> Dialect | None:
    """By the first separator. WIRTH stands for ISO too, which only the tokens tell from it."""
    for found in re.finditer(_FIRST_SEPARATOR, text):
        if found["other"]:
            return None
        if found["separator"] == "=":
            return WIRTH
        if found["separator"]:
            return BNF if found["angle"] else W3C
    return None
