"""Small helpers that keep messages short and grammatical."""

import re
from collections.abc import Iterable

_LONGEST_QUOTE = 100
# As the insides of a character class.
_BREAKING = r"\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff"  # controls, line and paragraph separators, surrogates
_REORDERING = r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"  # Unicode's Bidi_Control
CONTROLS = _BREAKING + _REORDERING
_UNPRINTABLE = re.compile(f"[{_BREAKING}]")
_CONTROL = re.compile(f"[{CONTROLS}]")


def printable(text: str) -> str:
    """Escape what would break a line. Text in a right-to-left script keeps its marks of direction."""
    return text if text.isprintable() else _UNPRINTABLE.sub(_escape, text)


def visible(text: str) -> str:
    """Escape what would break a line, drive a terminal, or show the text in another order."""
    return text if text.isprintable() else _CONTROL.sub(_escape, text)


def visible_lines(text: str) -> str:
    """Like `visible`, but line ends and tabs stay."""
    if text.replace("\n", "").isprintable():
        return text
    return "\n".join("\t".join(map(visible, line.split("\t"))) for line in re.split(r"\r?\n", text))


def _escape(found: re.Match[str]) -> str:
    return ascii(found.group()).strip("'")


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest // 2]} … {text[-longest // 2 + 3 :]}"


def code(text: str) -> str:
    """Set a piece of the user's grammar off from the sentence around it."""
    return f"`{visible(shortened(text, _LONGEST_QUOTE))}`"


def as_member(name: str) -> str:
    """In `{ +, ,, } }` nobody can tell the members from the signs of the set, so those are quoted."""
    return f"'{name}'" if name and not name.strip(",{}") else name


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
