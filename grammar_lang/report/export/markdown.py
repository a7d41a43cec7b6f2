"""GitHub's Markdown."""

import re
from collections.abc import Iterable, Iterator

from grammar_lang.report.export.parts import Paragraph, Part, Table, escaped_rows, prose
from grammar_lang.wording import visible

# Also what would open a list or a rule at the start of a line, or become a link.
_MARKUP = re.compile(r"[\\`*_\[\]<|&~$#@]|^[-+=>]|:(?=\S)|(?<=www)\.")
_NUMBERED = re.compile(r"^(\d+)([.)])")


def paragraphs(parts: Iterable[Part]) -> Iterator[Paragraph]:
    for part in parts:
        if isinstance(part, str):
            yield [_prose(part)]
            continue
        yield [f"### {_prose(part.title)}"]
        if isinstance(part, Table):
            yield _table(part)
        else:
            yield [f"{'  ' * depth}- {_text(label)}" for depth, label in part.nodes]


def _text(text: str) -> str:
    return _NUMBERED.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", visible(text)))


def _prose(text: str) -> str:
    return prose(text, _text, lambda piece: f"`{visible(piece)}`")


def _table(table: Table) -> Iterator[str]:
    yield f"| {' | '.join(map(_text, table.columns))} |"
    yield "|---" * len(table.columns) + "|"
    for batch in escaped_rows(table.rows, _text):
        yield "\n".join([f"| {' | '.join(row)} |" for row in batch])
