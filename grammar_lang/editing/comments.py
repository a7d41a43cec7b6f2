"""Which alternative each comment of a rule belongs to, so that it can move with it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from grammar_lang.editing.style import repeats_heads
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Alternative, Rule, Token
from grammar_lang.text import LINE_END, Span, line_end


@dataclass
class Comments:
    above: list[Token] = field(default_factory=list)
    inside: list[Token] = field(default_factory=list)
    beside: list[Token] = field(default_factory=list)

    def __iter__(self) -> Iterator[Token]:
        return iter((*self.above, *self.inside, *self.beside))


def extent(document: Document, rule: Rule) -> Span:
    """The rule, with the comment after it if that speaks of its last alternative rather than of the whole."""
    start, end = rule.span
    one_line = not LINE_END.search(document.text, start, end)
    head = document.head_of(rule)
    if one_line and not (head is not None and repeats_heads(document.rules_of[head])):
        return rule.span
    if rule.terminator and rule.terminator.starts_line:
        return rule.span
    for comment in document.comments_in(Span(end, line_end(document.text, end))):
        if not document.text[end : comment.start].strip():
            end = comment.end
    return Span(start, end)


def comments_by_alternative(document: Document, rule: Rule) -> dict[Alternative, Comments]:
    """Those before the first alternative belong to the head, and are not listed."""
    alternatives = rule.alternatives
    found = {alternative: Comments() for alternative in alternatives}
    ends = [*(each.start for each in alternatives[1:]), extent(document, rule).end]
    for index, (alternative, end) in enumerate(zip(alternatives, ends, strict=True)):
        found[alternative].inside += document.comments_in(Span(alternative.start, alternative.end))
        following = alternatives[index + 1] if index + 1 < len(alternatives) else None
        for comment in document.comments_in(Span(alternative.end, end)):
            if following and LINE_END.search(document.text, alternative.end, comment.start):
                found[following].above.append(comment)
            else:
                found[alternative].beside.append(comment)
    return found
