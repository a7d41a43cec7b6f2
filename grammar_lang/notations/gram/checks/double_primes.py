"""A `"` after a name, which is a double prime only where it cannot be a quote."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.findings import Finding, Fix, replacement, syntax_error
from grammar_lang.notations.gram.checks.other_notations import doubt
from grammar_lang.notations.gram.scanner import has_double_prime, line_with_double_primes
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import DOUBLE_QUOTES, quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Edit, Span, insertion, line_end, line_start
from grammar_lang.wording import code

_AFTER_A_NAME = re.compile(rf"""(?<=[\w>⟩'’′])[{DOUBLE_QUOTES}]""")
_BEGINS_LIKE_THE_REST_OF_A_RULE = re.compile(r".(?:\s+\S|\|.|->.|→.|::=.).*[^\s].$")


def check(document: Document) -> Iterator[Finding]:
    if not any(quote in document.text for quote in DOUBLE_QUOTES):
        return
    for rule in document.rules:
        for name, literal, primed in paired_up(document, rule):
            yield _read_as_quotes(name, literal, primed)
        for name in without_rule(document, rule):
            if _heads_a_line(document, name):
                continue
            stem = name.text.rstrip(DOUBLE_QUOTES)
            message = (
                f"This quote is never closed, and {code(name.value)} has no rule. "
                "For a terminal, quote it on both sides. For a double prime, write that rule."
            )
            literal_text = quoted(stem, '"')
            yield syntax_error(name.span, message, replacement(f"Change to {literal_text}", name.span, literal_text))


def paired_up(document: Document, rule: Rule) -> Iterator[tuple[Token, Token, list[Token]]]:
    """In `T" -> a T"`, the two make a literal. Yields the name, the literal, and the names that the line may mean."""
    if not _has_quote_after_name(document, rule):
        return
    done = 0
    for name, literal in pairwise(rule.tokens):
        is_glued = name.type == tree.NAME and literal.type == tree.LITERAL and name.end == literal.start
        if not is_glued or name.start < done or literal.text[0] not in DOUBLE_QUOTES:
            continue
        line = Span(line_start(document.text, name.start), line_end(document.text, name.start))
        done = line.end
        tokens = line_with_double_primes(line.of(document.text))
        primed = [tree.moved_token(each, line.start) for each in tokens if has_double_prime(each)]
        if not primed or any(each.type == tree.INVALID for each in tokens):
            continue
        has_rules = all(each.value in document.symbols.defined_names for each in primed)
        if has_rules or _BEGINS_LIKE_THE_REST_OF_A_RULE.match(literal.text):
            yield name, literal, primed


def without_rule(document: Document, rule: Rule) -> Iterator[Token]:
    """Names such as `if"`, which more likely lack their other quote."""
    if rule.broken or not _has_quote_after_name(document, rule):
        return
    defined = document.symbols.defined_names
    for token in filter(has_double_prime, rule.tokens):
        # `aT"` is two symbols, which another check says.
        endings = (token.value[start:] for start in range(len(token.value)))
        if defined.isdisjoint(endings):
            yield token


def _heads_a_line(document: Document, name: Token) -> bool:
    """Its rule may be there, but misread."""
    return re.search(rf"(?:^|[\r\n])[ \t]*{re.escape(name.text)}[ \t]*(?:->|→|::=)", document.text) is not None


def _has_quote_after_name(document: Document, rule: Rule) -> bool:
    return _AFTER_A_NAME.search(document.text, *rule.span) is not None


def _read_as_quotes(name: Token, literal: Token, primed: list[Token]) -> Finding:
    meant = primed[0].value
    message = (
        f"This quote pairs up with the next, so {code(literal.text)} is read as one terminal. "
        f"For a double prime, write {code(meant)}. If not, put a space before the quote."
    )
    fixes = (
        Fix(f"Change to {meant}", tuple(Edit(each.span, each.value) for each in primed)),
        Fix("Put a space before the quote", (insertion(literal.start, " "),)),
    )
    return doubt(Span(name.start, literal.start + 1), message, *fixes)
