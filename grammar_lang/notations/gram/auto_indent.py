"""Takes back the indentation that an editor gave to a new head, which would join it to the rule before."""

from grammar_lang.notations.gram.separators import WEAK_SEPARATORS
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import Edit, Span, line_start


def after_typing(document: Document, offset: int) -> list[Edit]:
    """If the rule's own separator has just been typed after a name that begins a line."""
    rule = document.statement_at(offset)
    if not isinstance(rule, Rule) or not rule.alternatives:
        return []
    separator = rule.alternatives[0].opener.text
    typed = [token for token in rule.tokens if token.end <= offset]
    if separator not in WEAK_SEPARATORS or len(typed) < 4 or typed[-1].end != offset:
        return []
    before, name, sign = typed[-3:]
    if sign.text != separator or name.type != tree.NAME or not name.starts_line or before.type in tree.OPENER_TYPES:
        return []
    text, head = document.text, rule.tokens[0]
    indentation = text[line_start(text, head.start) : head.start]
    own = Span(line_start(text, name.start), name.start)
    return [] if indentation.strip() or own.of(text).strip() else [Edit(own, indentation)]
