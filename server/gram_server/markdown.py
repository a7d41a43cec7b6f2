"""Markdown in which a user's text stays text."""

import re
from collections.abc import Sequence

from grammar_lang.text import LINE_END
from grammar_lang.wording import as_member, printable

_MOST_MEMBERS = 24
_MEMBERS_BEFORE_GAP = 20
_MOST_LINES = 12
_LONGEST_LINE = 160
_INLINE_MARKUP = re.compile(r"\\(?P<escaped>.)|(?P<fence>`++)(?P<code>.+?)(?P=fence)|\*\*")


def _fence(text: str, shortest: int) -> str:
    """Longer than any run of backticks in the text, which would otherwise close it."""
    longest_run = max((len(run) for run in re.findall("`+", text)), default=0)
    return "`" * max(shortest, longest_run + 1)


def _shortened(line: str) -> str:
    return line if len(line) <= _LONGEST_LINE else line[:_LONGEST_LINE] + " …"


def span(text: str) -> str:
    text = printable(_shortened(text))
    fence = _fence(text, shortest=1)
    if "`" in text:
        # Without the spaces, a backtick at either end would join the fence.
        return f"{fence} {text} {fence}"
    return f"{fence}{text}{fence}"


def block(text: str, language: str = "gram", most_lines: int = _MOST_LINES) -> str:
    lines = [_shortened(line) for line in LINE_END.split(text)]
    if len(lines) > most_lines:
        kept = most_lines - 1
        lines = [*lines[:kept], f"  … {len(lines) - kept} more lines"]
    fence = _fence(text, shortest=3)
    return "\n".join([fence + language, *lines, fence])


def members(names: Sequence[str]) -> str:
    """A set. If it is long, its middle is left out: ε and $ stand last, and matter most."""
    if not names:
        return "{ }"
    kept = names if len(names) <= _MOST_MEMBERS else [*names[:_MEMBERS_BEFORE_GAP], names[-1]]
    shown = [span(as_member(name)) for name in kept]
    if left_out := len(names) - len(kept):
        shown.insert(-1, f"… {left_out} more …")
    return "{ " + ", ".join(shown) + " }"


def prose(message: str) -> str:
    """Escapes a plain sentence."""
    return re.sub(r"([\\`*_\[\]<>&#|~$!])", r"\\\1", printable(message))


def as_plain_text(paragraph: str) -> str:
    """Undoes `block`, `span`, `prose` and bold type."""
    if paragraph.startswith("```") and "\n" in paragraph:
        return "\n".join(paragraph.split("\n")[1:-1])
    return _INLINE_MARKUP.sub(_unmarked, paragraph)


def _unmarked(markup: re.Match[str]) -> str:
    code = markup["code"]
    if code is None:
        return markup["escaped"] or ""
    return code[1:-1] if "`" in code else code
