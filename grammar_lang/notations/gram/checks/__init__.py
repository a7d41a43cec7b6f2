"""Where a `.gram` text may mean something else than it is read as."""

from collections.abc import Iterator

from grammar_lang.findings import Finding
from grammar_lang.notations.gram.checks import (
    bracketed_empty,
    comment_signs,
    double_primes,
    doubtful_layout,
    doubtful_symbols,
    looks_like_ebnf,
    unused_tokens,
)
from grammar_lang.notations.gram.foreign import foreign_format
from grammar_lang.notations.gram.pasted_code import pasted_aliases
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import line_start


def check(document: Document) -> Iterator[Finding]:
    yield from unused_tokens.check(document)
    yield from pasted_aliases(document)
    yield from doubtful_layout.check(document)
    yield from doubtful_symbols.check(document)
    yield from comment_signs.check(document)
    yield from bracketed_empty.check(document)
    yield from double_primes.check(document)
    yield from looks_like_ebnf.check(document)


def doubted_tokens(document: Document, rule: Rule) -> Iterator[Token]:
    for line in doubtful_layout.unfinished_lines(rule):
        yield from line
    yield from double_primes.without_rule(document, rule)


def looks_at_comment(document: Document, comment: Token, edited: str) -> bool:
    """The checks ask whether the end of a line was meant as a comment, and match or quote the text of some rules."""
    if foreign_format(document.text[: comment.start] + edited, []):
        return True
    before = document.text[line_start(document.text, comment.start) : comment.start]
    if before.strip() and not comment.text.startswith("/*"):
        return True
    return (document.ebnf or document.has_bare_punctuation) and document.statement_at(comment.start) is not None
