"""Small helpers that keep messages short and grammatical."""

import unicodedata
from collections.abc import Iterable

_LONGEST_QUOTE = 100
_UNPRINTABLE_CATEGORIES = ("Cc", "Cs", "Zl", "Zp")  # controls, surrogates, line and paragraph separators


def printable(text: str) -> str:
    """Escape what would break a line or drive a terminal."""
    if text.isprintable():
        return text
    return "".join(map(_printable_character, text))


def _printable_character(char: str) -> str:
    if unicodedata.category(char) in _UNPRINTABLE_CATEGORIES:
        return ascii(char).strip("'")
    return char


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest // 2]} … {text[-longest // 2 + 3 :]}"


def code(text: str) -> str:
    """Set a piece of the user's grammar off from the sentence around it."""
    return f"`{printable(shortened(text, _LONGEST_QUOTE))}`"


def listing(phrases: Iterable[str], conjunction: str = "and", most: int = 6) -> str:
    """Join as `a, b and c`, or as `a, b and 7 more`."""
    items = list(phrases)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    if len(items) <= 1:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def code_listing(names: Iterable[str], conjunction: str = "and", most: int = 6) -> str:
    return listing(map(code, names), conjunction, most)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalized(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]
