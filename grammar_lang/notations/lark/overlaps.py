"""Which terminals can match at the same place. There Lark's lexers choose otherwise than gram's."""

import re
import warnings
from collections.abc import Iterator, Mapping
from importlib import import_module
from itertools import combinations, pairwise
from typing import Any

# The parser of `re`, which Lark relies on as well. It has no type stubs.
_parser = import_module("re._parser")
_compiler = import_module("re._compiler")
_SINGLE = ("LITERAL", "NOT_LITERAL", "IN", "ANY")
_REPEATS = ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT")
_COMMON_CHARACTERS = "".join(map(chr, range(0x500))) + "名"


def _parsed(source: str) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return _parser.parse(source)


def can_match_nothing(source: str) -> bool:
    return bool(_parsed(source).getwidth()[0] == 0)


def at_least_once(source: str) -> str:
    """`x+` for `x*`, and `x` for `x?`. Any other expression stays as it is."""
    parts = _parsed(source)
    if len(parts) == 1 and str(parts[0][0]) == "MAX_REPEAT" and source.endswith(("*", "?")):
        return source[:-1] + "+" if source.endswith("*") else source[:-1]
    return source


def first_characters(source: str, more: str = "") -> set[str]:
    """Those that a match may begin with, of the common ones and `more`. It never runs the whole expression."""
    whole = _parsed(source)
    alphabet = _COMMON_CHARACTERS + source + more
    found: set[str] = set()
    pending = [(whole, whole.state.flags)]
    while pending:
        sequence, flags = pending.pop()
        for part in sequence:
            alone = _parser.SubPattern(whole.state, [part])
            if str(part[0]) in _SINGLE:
                found.update(each.group() for each in _compiler.compile(alone, flags).finditer(alphabet))
            pending += _inner(part, flags)
            if alone.getwidth()[0]:
                break
    return found


def _inner(part: Any, flags: int) -> list[tuple[Any, int]]:
    kind, argument = str(part[0]), part[1]
    if kind == "BRANCH":
        return [(each, flags) for each in argument[1]]
    if kind == "SUBPATTERN":
        return [(argument[3], flags | (argument[1] & (re.IGNORECASE | re.DOTALL).value))]
    if kind in _REPEATS:
        return [(argument[2], flags)]
    if kind == "ATOMIC_GROUP":
        return [(argument, flags)]
    if kind == "GROUPREF_EXISTS":
        return [(each, flags) for each in argument[1:] if each]
    return []


def rivals(patterns: Mapping[str, str], texts: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Pairs of names. Of the texts that an expression meets, only the first is given."""
    initials = "".join(text[:1] for text in texts.values())
    firsts = {name: first_characters(source, initials) for name, source in patterns.items()}
    for name, characters in firsts.items():
        met = [other for other, text in texts.items() if text[:1] in characters]
        yield from ((name, other) for other in met[:1])
    yield from ((one, other) for one, other in combinations(firsts, 2) if firsts[one] & firsts[other])
    in_order = sorted(texts, key=texts.__getitem__)
    yield from ((one, other) for one, other in pairwise(in_order) if texts[other].startswith(texts[one]))
