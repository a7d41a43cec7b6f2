"""The view's tables, traces and trees as Markdown, LaTeX and CSV."""

from collections.abc import Iterable

from grammar_lang.report.export import latex, markdown, spreadsheet
from grammar_lang.report.export.parts import parts_of
from grammar_lang.report.view.blocks import Block

FORMATS = {"markdown": markdown.write, "latex": latex.write, "csv": spreadsheet.write}


def export(blocks: Iterable[Block], format_name: str) -> str:
    return FORMATS[format_name]([part for block in blocks for part in parts_of(block)])
