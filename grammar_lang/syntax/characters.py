"""What each character counts as, and the normal forms of names and literals."""

import re
import unicodedata

INVISIBLE = "\x01"  # stands for soft hyphens, zero-width spaces and the like
COMBINING = "\x02"
UNREADABLE = "\x03"
DOUBLE_QUOTES = '"”“'  # also typed for a double prime

_PRIMES = {"’": "'", "‘": "'", "′": "'", "´": "'", "ʹ": "'", "ʼ": "'", "″": "''", "‴": "'''"}
_EMPTY_SIGNS = frozenset("εϵɛλ\uf065")  # the last is the Symbol font's epsilon
_STAND_INS = {
    **dict.fromkeys("‐‑", "-"),
    **dict.fromkeys("∣│｜", "|"),
    **dict.fromkeys("⟨〈〈", "⟨"),
    **dict.fromkeys("⟩〉〉", "⟩"),
    **dict.fromkeys("′´ʹʼ″‴", "′"),
    **{quote: quote for quote in "‘’‚“”„"},
    "\x1a": " ",  # ends a DOS file
    "\uf065": "x",
    "\ufffd": UNREADABLE,
}
_UNUSUAL = re.compile(r"[^\t\n\r -~]")
_TYPESET_LETTER = re.compile("[\ufb00-\ufb06\U0001d434-\U0001d467]")  # ligatures and math italics
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[0-7]{1,3}|.)")
_CONTROL_ESCAPES = dict(zip("ntrabfv", "\n\t\r\a\b\f\v", strict=True))


def skeleton(text: str) -> str:
    """A text of the same length in which each unusual character is replaced by one of its kind.

    Python's regular expressions know no Unicode categories; this lets the scanner's patterns do without.
    """
    unusual = set(_UNUSUAL.findall(text))
    return text.translate({ord(char): _stand_in(char) for char in unusual}) if unusual else text


def _stand_in(char: str) -> str:
    category = unicodedata.category(char)
    if char in _STAND_INS:
        return _STAND_INS[char]
    if char.isspace():
        return " "
    if char.isalnum():
        return "x"
    if category.startswith("M"):
        return COMBINING
    return {"Cf": INVISIBLE, "Cc": UNREADABLE, "Cs": UNREADABLE, "Ps": "(", "Pe": ")"}.get(category, char)


def normal_name(text: str) -> str:
    """One form for all spellings of a name that look the same."""
    if not text.isascii():
        text = _TYPESET_LETTER.sub(lambda letter: unicodedata.normalize("NFKC", letter.group()), text)
        text = "".join(_normal_character(char) for char in unicodedata.normalize("NFC", text))
    stem = text.rstrip(DOUBLE_QUOTES + "'")
    text = stem + "".join("'" if sign == "'" else "''" for sign in text[len(stem) :])
    return " ".join(text.split()) if text.startswith("<") else text


def _normal_character(char: str) -> str:
    stand_in = _stand_in(char)
    if stand_in == INVISIBLE:
        return ""
    return _PRIMES.get(char) or {"⟨": "<", "⟩": ">", "-": "-"}.get(stand_in, char)


def is_empty_sign(text: str) -> bool:
    return len(text) == 1 and unicodedata.normalize("NFKC", text) in _EMPTY_SIGNS


def literal_value(quoted: str) -> str:
    return _ESCAPE.sub(_unescaped, quoted[1:-1])


def written_offset(quoted: str, offset: int) -> int:
    """Where in a literal the character stands that has this offset in its value."""
    position = offset + 1
    for escape in _ESCAPE.finditer(quoted, 1, len(quoted) - 1):
        if escape.start() < position:
            position += len(escape.group()) - len(_unescaped(escape))
    return position


def _unescaped(escape: re.Match[str]) -> str:
    rest = escape.group(1)
    if rest[0] in "01234567":
        return chr(int(rest, 8))
    if len(rest) > 1:
        point = int(rest[1:], 16)
        return chr(point) if point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else escape.group()
    if rest.isalnum():
        return _CONTROL_ESCAPES.get(rest, escape.group())
    return rest


def quoted(value: str, quote: str = "'") -> str:
    """The literal that reads as `value`."""
    escaped = value.replace("\\", "\\\\").replace(quote, "\\" + quote)
    return quote + "".join(char if char.isprintable() else ascii(char)[1:-1] for char in escaped) + quote
