"""Markdown in which a user's text stays text."""

import re
from collections.abc import Sequence

from grammar_lang.text import LINE_END
from grammar_lang.wording import printable

_MOST_MEMBERS = 24
_MOST_LINES = 12
_LONGEST_LINE = 160


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def _cut(line: str) -> str:
    return line if len(line) <= _LONGEST_LINE else line[:_LONGEST_LINE] + " …"


def span(text: str) -> str:
    text = printable(_cut(text))
    fence, padding = _fence(text, 1), " " * ("`" in text)
    return f"{fence}{padding}{text}{padding}{fence}"


def block(text: str, language: str = "gram", most_lines: int = _MOST_LINES) -> str:
    lines = [_cut(line) for line in LINE_END.split(text)]
    if len(lines) > most_lines:
        lines[most_lines - 1 :] = [f"  … {len(lines) - most_lines + 1} more lines"]
    fence = _fence(text, 3)
    return "\n".join([fence + language, *lines, fence])


def members(names: Sequence[str]) -> str:
    """A set. If it is long, its middle is left out: ε and $ stand last, and matter most."""
    shown = [span(name) for name in names[:_MOST_MEMBERS]]
    if len(names) > _MOST_MEMBERS:
        shown[-4:] = [f"… {len(names) - _MOST_MEMBERS + 3} more …", span(names[-1])]
    return f"{{ {', '.join(shown)} }}" if shown else "{ }"


def prose(message: str) -> str:
    """Escapes a plain sentence."""
    return re.sub(r"([\\`*_\[\]<>&#|~$!])", r"\\\1", printable(message))
