"""Lays several pieces of code out as one action, in the manner of the file."""

import re
from collections.abc import Sequence

from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import LINE_END, line_start, newline_of

_LONGEST_LINE = 72
_INDENT = "  "


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _is_rigid(text: str) -> bool:
    """Whether a string may run over its line ends, so that indentation counts."""
    return re.search(r'\\[\r\n]|R"', text) is not None


def statements_of(action: str) -> str:
    """The code between the braces, without the indentation that its lines share."""
    inside = action[1:].removesuffix("}").removesuffix("%>")
    if _is_rigid(inside):
        return inside.strip()
    first, *others = (line.rstrip() for line in LINE_END.split(inside))
    shared = min((len(_indent_of(line)) for line in others if line.strip()[:1] not in ("", "#")), default=0)
    lines = [first.strip(), *(line[min(shared, len(_indent_of(line))) :] for line in others)]
    return "\n".join(lines).strip("\n")


def _indented(piece: str, indent: str, newline: str) -> str:
    if _is_rigid(piece):
        return indent + piece
    return newline.join(indent + line if line else "" for line in piece.split("\n"))


def _fits_a_line(pieces: Sequence[str]) -> bool:
    text = " ".join(pieces)
    return len(text) <= _LONGEST_LINE and not re.search(r"[\r\n]|//|#", text)


def scoped(piece: str) -> str:
    return f"{{ {piece} }}" if _fits_a_line([piece]) else "{\n" + _indented(piece, _INDENT, "\n") + "\n}"


def block(document: Document, pieces: Sequence[str], model: Token | None) -> str:
    """`model` is the written action whose place it takes."""
    lines = LINE_END.split(model.text) if model else []
    if len(lines) < 2 and _fits_a_line(pieces):
        return f"{{ {' '.join(pieces)} }}" if pieces else "{ }"
    outer = _INDENT * 2
    if model:
        outer = _indent_of(document.text[line_start(document.text, model.start) : model.start + 1])
        outer += "" if model.starts_line else _INDENT
    inner = outer + _INDENT
    if len(lines) > 2 and lines[0].strip() == "{" and lines[-1].strip() == "}":
        outer = _indent_of(lines[-1])
        inner = next((_indent_of(line) for line in lines[1:-1] if line.strip()[:1] not in ("", "#")), inner)
    newline = newline_of(document.text)
    return newline.join(["{", *(_indented(piece, inner, newline) for piece in pieces), outer + "}"])


def space_before(document: Document, action: Token | None) -> str:
    if action is None:
        return " "
    start = line_start(document.text, action.start)
    before = document.text[start : action.start]
    if not before.strip():
        return newline_of(document.text) + before
    return before[len(before.rstrip()) :] or " "
