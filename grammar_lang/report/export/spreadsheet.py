"""CSV that a spreadsheet takes as text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from grammar_lang.report.export.parts import Paragraph, Part, Table, Tree, escaped_rows
from grammar_lang.wording import visible

# A spreadsheet would run these as formulas, swallow the apostrophe, or make a date of `1 / 2`.
_MISREAD = re.compile(r"\s*[-+=@＋－＝＠]|'|\d+ / \d")


def paragraphs(parts: Iterable[Part]) -> Iterator[Paragraph]:
    """One table is plain CSV. Several have a title each."""
    sheets = (part for part in parts if not isinstance(part, str))
    first_two = list(islice(sheets, 2))
    for sheet in chain(first_two, sheets):
        if len(first_two) > 1:
            yield chain([_field(sheet.title)], _lines(sheet))
        else:
            yield _lines(sheet)


def _lines(sheet: Table | Tree) -> Iterator[str]:
    for batch in escaped_rows(_rows(sheet), _field):
        yield "\n".join(map(",".join, batch))


def _rows(sheet: Table | Tree) -> Iterable[Sequence[str]]:
    if isinstance(sheet, Table):
        return chain([sheet.columns], sheet.rows)
    return [["Depth", "Symbol"], *([str(depth), label] for depth, label in sheet.nodes)]


def _field(text: str) -> str:
    """As in RFC 4180. No line end is left to quote."""
    text = f"'{visible(text)}" if _MISREAD.match(text) else visible(text)
    if "," in text or '"' in text:
        return '"' + text.replace('"', '""') + '"'
    return text
