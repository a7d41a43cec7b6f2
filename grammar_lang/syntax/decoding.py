"""Bytes to text, as people really save it, and back to the same bytes."""

import codecs
import re
from typing import NamedTuple

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# The first wins a tie. The others are those that can hold an arrow or an epsilon.
_CODE_PAGES = ("cp1252", "cp1253", "gbk", "cp932", "cp949", "cp950", "cp437")
_BINARY = "it is a binary file, not text. Save the grammar as plain text"
_GRAMMAR_SIGN = re.compile(r"→|(?:[|>=→:]) *ε(?!\w)")


class NotText(ValueError):
    """The bytes cannot be read as text. The message says why."""


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes = b""
    guessed: bool = False  # nothing in the file says which code page it is in

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.encoding)


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    decoded = _decode(data, encoding)
    if "\0" in decoded.text:
        raise NotText(_BINARY)
    return decoded


def _decode(data: bytes, encoding: str | None) -> Decoded:
    for mark, marked in _MARKS:
        if data.startswith(mark):
            return _strictly(data[len(mark) :], marked)._replace(mark=mark)
    if encoding is not None:
        return _strictly(data, encoding)
    if wide := _unmarked_utf16(data):
        return wide
    if b"\0" in data:
        raise NotText(_BINARY)
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        pass
    # A code page next to real UTF-8 would turn every arrow and epsilon into other symbols.
    if re.search("[→ε’]", data.decode("utf-8", "ignore")):
        return _strictly(data, "utf-8")
    return _best_code_page(data)


def _strictly(data: bytes, encoding: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding), encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise NotText(f"line {line} is not valid {encoding}. Retype it, or save the file as UTF-8") from None


def _unmarked_utf16(data: bytes) -> Decoded | None:
    if b"\0" not in data:
        return None
    for encoding in ("utf-16-le", "utf-16-be"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if 3 * sum(char.isascii() for char in text) > len(text):
            return Decoded(text, encoding)
    return None


def _best_code_page(data: bytes) -> Decoded:
    readings = []
    for encoding in (_CODE_PAGES[0], "latin-1", *_CODE_PAGES[1:]):
        try:
            readings.append(Decoded(data.decode(encoding), encoding, guessed=True))
        except UnicodeDecodeError:
            continue
    return max(readings, key=lambda reading: len(_GRAMMAR_SIGN.findall(reading.text)))
