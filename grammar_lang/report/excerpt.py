"""A finding as a compiler prints it: place, message, the line, and carets."""

import textwrap
import unicodedata

from grammar_lang.findings import Finding, Severity
from grammar_lang.syntax.document import Document
from grammar_lang.text import Span
from grammar_lang.wording import printable

_COLOURS = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.INFORMATION: "1;34", Severity.HINT: "1;36"}
_LONGEST_LINE = 140
_MOST_NOTES = 4


def width(text: str) -> int:
    """In terminal cells."""
    if text.isascii():
        return len(text)
    invisible = sum(unicodedata.category(char) in ("Mn", "Me", "Cf") for char in text)
    return len(text) - invisible + sum(unicodedata.east_asian_width(char) in "WF" for char in text)


class Excerpts:
    def __init__(self, document: Document, path: str, colour: bool = False, columns: int | None = None) -> None:
        """With `columns`, messages wrap. Without, each stays on one line, for tools that read them."""
        self._document = document
        self._path = printable(path)
        self._colour = colour
        self._columns = columns

    def show(self, finding: Finding) -> str:
        line, column = self._document.lines.locate(finding.span.start)
        colour = _COLOURS[finding.severity]
        place = self._paint(f"{self._path}:{line + 1}:{column + 1}:", "1")
        label = self._paint(f"{finding.severity.label}[{finding.code}]:", colour)
        if self._columns:
            wrapper = textwrap.TextWrapper(self._columns, "  ", "  ", break_on_hyphens=False)
            lines = [f"{place} {label}", *map(wrapper.fill, finding.message.split("\n"))]
        else:
            lines = [f"{place} {label} " + finding.message.replace("\n", "\n  ")]
        if self._document.text:
            lines += self._source(finding.span, "^", colour, "")
        for span, message in finding.related[:_MOST_NOTES]:
            on_same_line = (
                self._document.lines.locate(span.start)[0] == line
                and len(self._document.lines.line(line)) <= _LONGEST_LINE
            )
            lines += self._source(span, "-", "34", message)[on_same_line:]
            line = self._document.lines.locate(span.start)[0]
        if len(finding.related) > _MOST_NOTES:
            lines.append(f"      | … and {len(finding.related) - _MOST_NOTES} more places")
        return "\n".join(lines)

    def _source(self, span: Span, mark: str, colour: str, note: str) -> list[str]:
        number, column = self._document.lines.locate(span.start)
        line = self._document.lines.line(number)
        before, marked, after = (
            line[:column],
            line[column : column + span.end - span.start],
            line[column + span.end - span.start :],
        )
        if len(line) > _LONGEST_LINE:
            before = before if len(before) <= 40 else "…" + before[-40:]
            marked, after = (marked, after[:40] + "…" * (len(after) > 40)) if len(marked) <= 60 else (marked[:60], "…")
        before, marked, after = (printable(part.replace("\t", "    ")) for part in (before, marked, after))
        carets = self._paint(f"{mark * max(1, width(marked))} {note}".rstrip(), colour)
        return [f"{number + 1:5} | {before}{marked}{after}".rstrip(), f"      | {' ' * width(before)}{carets}"]

    def _paint(self, text: str, colour: str) -> str:
        return f"\x1b[{colour}m{text}\x1b[0m" if self._colour else text
