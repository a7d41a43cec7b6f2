"""CSV that a spreadsheet takes as text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from grammar_lang.report.export.parts import Part, Table, Tree
from grammar_lang.wording import visible

# A spreadsheet would run these as formulas, swallow the apostrophe, or make a date of `1 / 2`.
_MISREAD = re.compile(r"\s*[-+=@＋－＝＠]|'|\d+ / \d")


def write(parts: Sequence[Part]) -> str:
    """One table is plain CSV. Several have a title each, and an empty line between them."""
    sheets = [part for part in parts if not isinstance(part, str)]
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    for index, sheet in enumerate(sheets):
        if index:
            writer.writerow([])
        if len(sheets) > 1:
            writer.writerow([_text(sheet.title)])
        writer.writerows(map(_text, row) for row in _rows(sheet))
    return output.getvalue()


def _rows(sheet: Table | Tree) -> Iterable[Sequence[str]]:
    if isinstance(sheet, Table):
        return [sheet.columns, *sheet.rows]
    return [["Depth", "Symbol"], *([str(depth), label] for depth, label in sheet.nodes)]


def _text(text: str) -> str:
    return f"'{visible(text)}" if _MISREAD.match(text) else visible(text)
