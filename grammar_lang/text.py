"""Places in a text, and edits to it. Offsets count code points."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import NamedTuple

# Editors end lines at these alone; str.splitlines also splits at form feeds and U+2028.
LINE_END = re.compile(r"\r\n|\r|\n")
_MOST_LINES_MATCHED = 10_000  # matching lines that repeat takes time with their square


class Span(NamedTuple):
    start: int
    end: int

    def touches(self, other: "Span") -> bool:
        return self.start <= other.end and other.start <= self.end

    def holds(self, offset: int) -> bool:
        return self.start <= offset <= self.end

    def of(self, text: str) -> str:
        return text[self.start : self.end]


class Edit(NamedTuple):
    span: Span
    text: str


def insertion(offset: int, text: str) -> Edit:
    return Edit(Span(offset, offset), text)


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Apply edits that do not overlap. Insertions at one place keep their order."""
    pieces = []
    done = 0
    for span, replacement in sorted(edits, key=lambda edit: edit.span):
        pieces += [text[done : span.start], replacement]
        done = span.end
    return "".join(pieces) + text[done:]


def changed_span(old: str, new: str) -> Span:
    """The part of `old` between the longest beginning and the longest ending that it shares with `new`."""

    def beginnings_differ(skipped: int) -> bool:
        return not new.startswith(old[: skipped + 1])

    def endings_differ(skipped: int) -> bool:
        return not new.endswith(old[len(old) - skipped - 1 :])

    # A binary search for the first difference: comparing slices is much faster than a loop over characters.
    most = min(len(old), len(new))
    shared_beginning = bisect_left(range(most), True, key=beginnings_differ)
    shared_ending = bisect_left(range(most - shared_beginning), True, key=endings_differ)
    return Span(shared_beginning, len(old) - shared_ending)


def edits_between(old: str, new: str) -> list[Edit]:
    """Edits of whole lines, which leave the lines that stay alone. A very long text gets one edit for all."""
    from difflib import SequenceMatcher

    old_starts = [*LineIndex(old).starts, len(old)]
    if len(old_starts) > _MOST_LINES_MATCHED and old != new:
        changed = changed_span(old, new)
        start, end = line_start(old, max(0, changed.start - 1)), next_line_start(old, changed.end)
        return [Edit(Span(start, end), new[start : len(new) - (len(old) - end)])]
    new_starts = [*LineIndex(new).starts, len(new)]
    old_lines = [old[start:end] for start, end in pairwise(old_starts)]
    new_lines = [new[start:end] for start, end in pairwise(new_starts)]
    return [
        Edit(Span(old_starts[old_from], old_starts[old_to]), new[new_starts[new_from] : new_starts[new_to]])
        for tag, old_from, old_to, new_from, new_to in SequenceMatcher(None, old_lines, new_lines).get_opcodes()
        if tag != "equal"
    ]


def line_removal(text: str, span: Span) -> Edit:
    """Deletes the span, and its lines too if nothing else stands on them."""
    lines = Span(line_start(text, span.start), next_line_start(text, span.end))
    return Edit(lines if lines.of(text).strip() == span.of(text) else span, "")


def newline_of(text: str) -> str:
    found = LINE_END.search(text)
    return found.group() if found else "\n"


def line_start(text: str, offset: int) -> int:
    after_feed = text.rfind("\n", 0, offset) + 1
    return max(after_feed, text.rfind("\r", after_feed, offset) + 1)


def line_end(text: str, offset: int) -> int:
    found = LINE_END.search(text, offset)
    return found.start() if found else len(text)


def next_line_start(text: str, offset: int) -> int:
    found = LINE_END.search(text, offset)
    return found.end() if found else len(text)


def _line_starts(text: str, offset: int) -> list[int]:
    lines = text.replace("\r\n", " \n").replace("\r", "\n").split("\n")  # the offsets stay
    return list(accumulate([len(line) + 1 for line in lines[:-1]], initial=offset))


class LineIndex:
    """Converts between offsets and (line, column), both counted from 0."""

    def __init__(self, text: str, starts: list[int] | None = None) -> None:
        self.text = text
        self.starts = starts or _line_starts(text, 0)

    def edited(self, edit: Edit) -> "LineIndex":
        """Only the lines around the edit are looked at, since it may join or part a `\\r\\n`."""
        (start, end), starts = edit.span, self.starts
        text = self.text[:start] + edit.text + self.text[end:]
        growth = len(text) - len(self.text)
        first, kept = max(0, bisect_left(starts, start) - 1), bisect_right(starts, end + 1)
        after = [each + growth for each in starts[kept:]]
        around = _line_starts(text[starts[first] : after[0] if after else None], starts[first])
        return LineIndex(text, starts[:first] + around + after[1:])

    def locate(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]

    def line(self, number: int) -> str:
        start = self.starts[number]
        return self.text[start : line_end(self.text, start)]


def merged(edits: Iterable[Edit]) -> list[Edit]:
    """In order, with those that touch joined into one, so that no editor has to choose an order."""
    result: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: edit.span):
        if result and edit.span.start <= result[-1].span.end:
            last = result.pop()
            edit = Edit(Span(last.span.start, max(last.span.end, edit.span.end)), last.text + edit.text)
        result.append(edit)
    return result


def moved_span(span: Span, edits: Iterable[Edit]) -> Span:
    """Where the span lies after the edits. It grows to take in those that touch it."""
    start, end = span
    for (first, last), text in edits:
        growth = len(text) - (last - first)
        if last < span.start:
            start += growth
        if first <= span.end:
            end += growth
    return Span(start, end)
