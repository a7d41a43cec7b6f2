"""Converts between offsets and LSP positions. pygls's own helpers split lines where editors do not."""

import math

from lsprotocol import types

from grammar_lang.text import Edit, LineIndex, Span

_CODEC_AND_UNIT_BYTES = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}
_MOST_UNITS_PER_CHARACTER = 4


class Positions:
    def __init__(self, lines: LineIndex, encoding: str) -> None:
        self.lines = lines
        self._text = text = lines.text
        # In UTF-32, and in any encoding of ASCII, a unit is a code point.
        self._unit = None if text.isascii() else _CODEC_AND_UNIT_BYTES.get(encoding)

    def length(self, text: str) -> int:
        """In the client's units."""
        if self._unit is None:
            return len(text)
        codec, unit_bytes = self._unit
        return len(text.encode(codec, "surrogatepass")) // unit_bytes

    def locate(self, offset: int) -> tuple[int, int]:
        line, column = self.lines.locate(offset)
        if self._unit is None:
            return line, column
        line_start = offset - column
        return line, self.length(self._text[line_start:offset])

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.locate(offset))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def plain_range(self, span: Span) -> dict[str, dict[str, int]]:
        """As JSON. In a long list, converting protocol objects would take longer than all the rest."""
        start_line, start_character = self.locate(span.start)
        end_line, end_character = self.locate(span.end)
        return {
            "start": {"line": start_line, "character": start_character},
            "end": {"line": end_line, "character": end_character},
        }

    def edit(self, edit: Edit) -> types.TextEdit:
        return types.TextEdit(self.range(edit.span), edit.text)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, means that end."""
        if position.line >= len(self.lines.starts):
            return len(self._text)
        line = self.lines.line(position.line)
        column = min(position.character, len(line))
        while (excess := self.length(line[:column]) - position.character) > 0:
            # At least this many characters are too many, however wide they are.
            column -= math.ceil(excess / _MOST_UNITS_PER_CHARACTER)
        return self.lines.starts[position.line] + column

    def span(self, range_: types.Range) -> Span:
        start, end = self.offset(range_.start), self.offset(range_.end)
        return Span(min(start, end), max(start, end))
