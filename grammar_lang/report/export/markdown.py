"""GitHub's Markdown."""

import re
from collections.abc import Iterable, Sequence

from grammar_lang.report.export.parts import Part, Table, Tree, prose
from grammar_lang.wording import visible

# Also what would open a list or a rule at the start of a line, or become a link.
_MARKUP = re.compile(r"[\\`*_\[\]<|&~$#@]|^[-+=>]|:(?=\S)|(?<=www)\.")
_NUMBERED = re.compile(r"^(\d+)([.)])")


def write(parts: Sequence[Part]) -> str:
    return "\n".join(f"{_part(part)}\n" for part in parts)


def _text(text: str) -> str:
    return _NUMBERED.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", visible(text)))


def _prose(text: str) -> str:
    return prose(text, _text, lambda piece: f"`{visible(piece)}`")


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(map(_text, cells))} |"


def _part(part: Part) -> str:
    if isinstance(part, Table):
        lines = [_row(part.columns), "|---" * len(part.columns) + "|", *map(_row, part.rows)]
    elif isinstance(part, Tree):
        lines = [f"{'  ' * depth}- {_text(label)}" for depth, label in part.nodes]
    else:
        return _prose(part)
    return "\n".join([f"### {_prose(part.title)}", "", *lines])
