"""Output as Markdown, LaTeX or CSV."""

from collections.abc import Iterable

from grammar_lang.cli import streams
from grammar_lang.report.export import export_in_pieces
from grammar_lang.report.view.blocks import Block


def print_export(blocks: Iterable[Block], format_name: str) -> None:
    for piece in export_in_pieces(blocks, format_name):
        streams.output().write_file(piece)
