"""The view's tables, traces and trees as Markdown, LaTeX and CSV."""

from collections.abc import Iterable, Iterator

from grammar_lang.report.export import latex, markdown, spreadsheet
from grammar_lang.report.export.parts import parts_of
from grammar_lang.report.view.blocks import Block

FORMATS = {"markdown": markdown.paragraphs, "latex": latex.paragraphs, "csv": spreadsheet.paragraphs}


def export(blocks: Iterable[Block], format_name: str) -> str:
    return "".join(export_in_pieces(blocks, format_name))


def export_in_pieces(blocks: Iterable[Block], format_name: str) -> Iterator[str]:
    """Each is whole lines. The tables of a large grammar take hundreds of megabytes."""
    paragraphs = FORMATS[format_name](part for block in blocks for part in parts_of(block))
    for index, paragraph in enumerate(paragraphs):
        if index:
            yield "\n"
        yield from (f"{lines}\n" for lines in paragraph)
