"""How a file lays its rules out, so that new text looks like the old."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import LINE_END, Span, line_end, line_start, newline_of


class Gap(NamedTuple):
    """The space and punctuation between two pieces of a rule, without comments."""

    before: str
    after: str | None = None  # on the next line, if the gap breaks the line

    def shifted(self, columns: int) -> "Gap":
        if not self.after:
            return self
        if columns >= 0:
            return Gap(self.before, " " * columns + self.after)
        return Gap(self.before, re.sub(f"^ {{0,{-columns}}}", "", self.after))


def gap_in(document: Document, span: Span) -> Gap:
    text = span.of(document.text)
    for comment in reversed(document.comments_in(span)):
        text = text[: comment.start - span.start].rstrip(" \t") + text[comment.end - span.start :]
    first, *others = LINE_END.split(text)
    if not others:
        return Gap(first)
    if any(line.strip() for line in others[:-1]):  # the bar has a line to itself
        return Gap("", next(line for line in others if line.strip()).rstrip() + " ")
    return Gap(first.rstrip(), others[-1])


def indentation(document: Document, offset: int) -> str:
    before = document.text[line_start(document.text, offset) : offset]
    return before[: len(before) - len(before.lstrip())]


def end_of_lines(document: Document, offset: int) -> int:
    """The end of the line, or of a later one if a statement or a comment runs on."""
    while True:
        rest = Span(offset, line_end(document.text, offset))
        running = [each.span.end for each in (document.statement_at(rest.end), *document.comments_in(rest)) if each]
        if max(running, default=0) <= rest.end:
            return rest.end
        offset = max(running)


@dataclass(frozen=True)
class Style:
    indent: str
    head: str
    before_separator: Gap
    separator: str
    after_separator: Gap
    between: Gap
    before_terminator: Gap
    terminator: str

    @property
    def broken_between(self) -> Gap:
        """What parts two alternatives when a comment forces a new line."""
        if self.between.after is not None:
            return self.between
        if self.before_separator.after is not None:
            return Gap("", self.before_separator.after + "| ")
        return Gap("", self.indent + " " * len(self.head + self.before_separator.before) + "| ")

    def for_head(self, head: str) -> "Style":
        """Keeps separators in their column where heads are padded, and bars under the separator."""
        if self.before_separator.after is not None:
            return replace(self, head=head)
        padding, longer = self.before_separator.before, len(head) - len(self.head)
        if padding.strip():  # such as a priority, which belongs to the old head
            padding = ""
        if len(padding) > 1 and not padding.strip(" "):
            padding = " " * max(1, len(padding) - longer)
        moved = longer + len(padding) - len(self.before_separator.before)

        def follow(gap: Gap) -> Gap:
            column = len(gap.after or "") - len((gap.after or "").lstrip(" "))
            aligned = self.after_separator.after is None and column >= len(self.indent + self.head)
            return gap.shifted(moved) if aligned else gap

        return replace(
            self,
            head=head,
            before_separator=Gap(padding),
            between=follow(self.between),
            before_terminator=follow(self.before_terminator),
        )


def _spaced(gap: Gap) -> Gap:
    """The gap before an alternative with nothing written lacks its last space."""
    return Gap(gap.before + " ") if gap.after is None else Gap(gap.before, gap.after + " ")


def gap_before(document: Document, rule: Rule, index: int) -> Gap:
    alternative = rule.alternatives[index]
    start = rule.alternatives[index - 1].end if index else alternative.opener.end
    gap = gap_in(document, Span(start, alternative.start))
    return _spaced(gap) if alternative.start == alternative.end else gap


def style_of(document: Document, rule: Rule) -> Style:
    head, separator, terminator = rule.tokens[0], rule.alternatives[0].opener, rule.terminator
    if len(rule.alternatives) > 1:
        between = gap_before(document, rule, 1)
    elif other := next((each for each in document.rules if len(each.alternatives) > 1), None):
        between = style_of(document, other).for_head(head.text).between
    else:
        between = Gap(" | ")
    return Style(
        indentation(document, head.start),
        head.text,
        gap_in(document, Span(head.end, separator.start)),
        separator.text,
        gap_before(document, rule, 0),
        between,
        gap_in(document, Span(rule.alternatives[-1].end, terminator.start)) if terminator else Gap(""),
        terminator.text if terminator else "",
    )


def empty_sign(document: Document) -> str:
    for rule in document.rules:
        for alternative in tree.walk(rule.alternatives):
            if len(alternative.elements) == 1 and not alternative.actions and not document.symbols.shape(alternative):
                return alternative.elements[0].span.of(document.text)
    return document.notation.empty_sign(document)


def gap_between_rules(document: Document) -> str:
    """A line end, and a blank line too if most of the file's rules have one between them."""
    gaps = [
        Span(first.span.end, second.span.start).of(document.text)
        for first, second in pairwise(document.statements)
        if isinstance(first, Rule) and isinstance(second, Rule) and first.tokens[0].value != second.tokens[0].value
    ]
    with_blank_line = [gap for gap in gaps if any(not line.strip() for line in LINE_END.split(gap)[1:-1])]
    newline = newline_of(document.text)
    return newline + newline if 2 * len(with_blank_line) > len(gaps) else newline


def repeats_heads(rules: list[Rule]) -> bool:
    """Whether each alternative of the nonterminal has a rule to itself."""
    return len(rules) > 1 and all(len(rule.alternatives) == 1 for rule in rules)
