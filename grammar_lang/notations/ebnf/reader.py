"""Reads a text as a standard's, whether it is one or not. `evidence` decides that."""

import re
from bisect import bisect_left
from collections.abc import Callable, Container, Sequence

from grammar_lang.findings import Finding
from grammar_lang.notations.ebnf import dialects, layout, settings
from grammar_lang.notations.ebnf.bnf import with_operators_marked
from grammar_lang.notations.ebnf.dialects import BNF, ISO, WIRTH, Dialect
from grammar_lang.notations.ebnf.document import StandardDocument
from grammar_lang.notations.ebnf.parser import parse_rule
from grammar_lang.notations.ebnf.scanner import scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Statement, Token

_SAYS_EMPTY = r"(?i)\b(?:empty|nothing|epsilon|eps|none|null|lambda|ε)\b|gram:"


def read(notation_for: Callable[[Dialect], Notation], family: Dialect, text: str) -> StandardDocument:
    tokens, comments = scan(text, family)
    dialect = ISO if family is WIRTH and layout.is_iso(tokens) else family
    groups = layout.statements_in(tokens, spaced_names=dialect is ISO, ends_at_terminator=dialect is not BNF)
    heads = layout.heads_of(groups)
    if dialect is ISO:
        groups = [list(layout.with_names_joined(group, heads)) for group in groups]
    if dialect is BNF:
        groups = with_operators_marked(groups)
    else:
        groups = [list(layout.with_exceptions_parted(group, heads)) for group in groups]
    statements: list[Statement] = []
    problems: list[Finding] = []
    for group in groups:
        group = [_with_meaning(token, heads, dialect) for token in _with_prose(group, comments)]
        rule, slips = parse_rule(group, dialect, heads)
        statements.append(rule)
        problems += slips
    spans = [each.span for each in statements]
    for comment in filter(settings.is_setting, comments):
        setting = settings.setting_in(comment, any(span.start < comment.start < span.end for span in spans))
        if isinstance(setting, Finding):
            problems.append(setting)
        else:
            statements.append(setting)
    statements.sort(key=lambda each: each.span)
    return StandardDocument(notation_for(dialect), dialect, text, statements, comments, problems)


def _with_prose(group: list[Token], comments: list[Token]) -> Sequence[Token]:
    """A comment that is the whole body of a rule describes it in words, as in Go. It is taken out of the comments."""
    if [each.type for each in group[1:]] not in ([tree.SEPARATOR], [tree.SEPARATOR, tree.TERMINATOR]):
        return group
    index = bisect_left(comments, group[1].end, key=lambda each: each.start)
    if index == len(comments):
        return group
    comment = comments[index]
    is_body = comment.start < group[2].start if len(group) > 2 else not comment.starts_line
    if not is_body or comment.start > group[1].end + 80 or not comment.text.startswith("/*"):
        return group
    if re.search(_SAYS_EMPTY, comment.text) and len(comment.text.split()) < 7:
        return group
    return [*group[:2], comments.pop(index)._replace(type=dialects.PROSE), *group[2:]]


def _with_meaning(token: Token, heads: Container[str], dialect: Dialect) -> Token:
    """Of a name that has no rule."""
    if token.type != tree.NAME or token.value in heads:
        return token
    if token.value.lower() in ("eps", "epsilon", "<empty>", "<epsilon>"):
        return token._replace(type=tree.EMPTY)
    if token.value.startswith("<any ") or (dialect is not BNF and token.value.startswith("<") and " " in token.value):
        return token._replace(type=dialects.PROSE)
    return token
