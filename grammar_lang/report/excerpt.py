"""A finding as a compiler prints it: place, message, the line, and carets."""

import textwrap
import unicodedata

from grammar_lang.findings import Finding, Severity
from grammar_lang.syntax.document import Document
from grammar_lang.text import Span
from grammar_lang.wording import visible, visible_lines

_COLOURS = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.INFORMATION: "1;34", Severity.HINT: "1;36"}
_LONGEST_LINE = 140
_MOST_MARKED, _MOST_AROUND = 60, 40  # the characters kept of a longer line
_MOST_NOTES = 4


def width(text: str) -> int:
    """In terminal cells."""
    if text.isascii():
        return len(text)
    invisible = sum(unicodedata.category(char) in ("Mn", "Me", "Cf") for char in text)
    return len(text) - invisible + sum(unicodedata.east_asian_width(char) in "WF" for char in text)


def _cropped(before: str, marked: str, after: str) -> tuple[str, str, str]:
    if len(before) > _MOST_AROUND:
        before = "…" + before[-_MOST_AROUND:]
    if len(marked) > _MOST_MARKED:
        marked, after = marked[:_MOST_MARKED], "…"
    elif len(after) > _MOST_AROUND:
        after = after[:_MOST_AROUND] + "…"
    return before, marked, after


class Excerpts:
    def __init__(self, document: Document, path: str, colour: bool = False, columns: int | None = None) -> None:
        """With `columns`, messages wrap. Without, each stays on one line, for tools that read them."""
        self._document = document
        self._path = visible(path)
        self._colour = colour
        self._columns = columns

    def show(self, finding: Finding) -> str:
        line, column = self._document.lines.locate(finding.span.start)
        colour = _COLOURS[finding.severity]
        place = self._paint(f"{self._path}:{line + 1}:{column + 1}:", "1")
        label = self._paint(f"{finding.severity.label}[{finding.code}]:", colour)
        message = visible_lines(finding.message)
        if self._columns:
            wrapper = textwrap.TextWrapper(self._columns, "  ", "  ", break_on_hyphens=False)
            lines = [f"{place} {label}", *map(wrapper.fill, message.split("\n"))]
        else:
            lines = [f"{place} {label} " + message.replace("\n", "\n  ")]
        if self._document.text:
            lines += self._source(finding.span, "^", colour, "")
        lines += self._notes(finding, line)
        return "\n".join(lines)

    def _notes(self, finding: Finding, last_shown: int) -> list[str]:
        """The related places. A line that was just shown whole is not shown again."""
        lines = []
        for span, message in finding.related[:_MOST_NOTES]:
            number, _ = self._document.lines.locate(span.start)
            source, marks = self._source(span, "-", "34", message)
            if number != last_shown or len(self._document.lines.line(number)) > _LONGEST_LINE:
                lines.append(source)
            lines.append(marks)
            last_shown = number
        if len(finding.related) > _MOST_NOTES:
            lines.append(f"      | … and {len(finding.related) - _MOST_NOTES} more places")
        return lines

    def _source(self, span: Span, mark: str, colour: str, note: str) -> list[str]:
        """The line of the file, and the marks to go under it."""
        number, start = self._document.lines.locate(span.start)
        line = self._document.lines.line(number)
        end = start + span.end - span.start
        before, marked, after = line[:start], line[start:end], line[end:]
        if len(line) > _LONGEST_LINE:
            before, marked, after = _cropped(before, marked, after)
        before, marked, after = (visible(part.replace("\t", "    ")) for part in (before, marked, after))
        carets = self._paint(f"{mark * max(1, width(marked))} {visible(note)}".rstrip(), colour)
        return [f"{number + 1:5} | {before}{marked}{after}".rstrip(), f"      | {' ' * width(before)}{carets}"]

    def _paint(self, text: str, colour: str) -> str:
        return f"\x1b[{colour}m{text}\x1b[0m" if self._colour else text
