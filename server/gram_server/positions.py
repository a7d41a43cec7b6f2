"""Converts between offsets and LSP positions. pygls's own helpers split lines where editors do not."""

from lsprotocol import types

from grammar_lang.text import Edit, LineIndex, Span

_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}


class Positions:
    def __init__(self, text: str, encoding: str) -> None:
        self.lines = LineIndex(text)
        self._text = text
        # In UTF-32, and in any encoding of ASCII, a unit is a code point.
        self._unit = None if text.isascii() else _UNITS.get(encoding)

    def length(self, text: str) -> int:
        if self._unit is None:
            return len(text)
        codec, size = self._unit
        return len(text.encode(codec, "surrogatepass")) // size

    def locate(self, offset: int) -> tuple[int, int]:
        line, column = self.lines.locate(offset)
        return line, self.length(self._text[offset - column : offset]) if self._unit else column

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.locate(offset))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def plain_range(self, span: Span) -> dict[str, dict[str, int]]:
        """As JSON. In a long list, converting protocol objects would take longer than all the rest."""
        (first, start), (last, end) = self.locate(span.start), self.locate(span.end)
        return {"start": {"line": first, "character": start}, "end": {"line": last, "character": end}}

    def edit(self, edit: Edit) -> types.TextEdit:
        return types.TextEdit(self.range(edit.span), edit.text)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, means that end."""
        if position.line >= len(self.lines.starts):
            return len(self._text)
        line = self.lines.line(position.line)
        column = min(position.character, len(line))
        while (excess := self.length(line[:column]) - position.character) > 0:
            column -= (excess + 3) // 4
        return self.lines.starts[position.line] + column

    def span(self, range_: types.Range) -> Span:
        return Span(*sorted((self.offset(range_.start), self.offset(range_.end))))
