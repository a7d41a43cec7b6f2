"""Habits of other notations that a .gram file would read as terminals."""

import re
from collections.abc import Iterator

from grammar_lang.findings import Code, Finding, Fix, Severity, replacement
from grammar_lang.notations.gram.errors import quoting
from grammar_lang.notations.gram.pasted_code import PASTED_ACTION, pasted_action
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Edit, Span
from grammar_lang.wording import code

_COMMENT = re.compile(r"\(\*\s([^\r\n]*?)\*\)")
_CHARACTER_CLASS = re.compile(r"\[\^?_?(?:(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)_?)+\]")
_RANGE = re.compile(r"""(['"])[^'"]\1 ?(?:\.\.\.?|…) ?\1[^'"]\1""")
_LATEX_EMPTY = re.compile(r"\\(?:var)?(?:epsilon|lambda)\b")
_NUMBER = re.compile(r"\s\(\d+\)")


def doubt(span: Span, message: str, *fixes: Fix) -> Finding:
    return Finding(Code.DOUBTFUL_SYMBOL, Severity.WARNING, span, message, fixes=fixes)


def foreign_notation(document: Document, rule: Rule) -> Iterator[Finding]:
    def at(pattern: re.Pattern[str], token: Token) -> Span | None:
        found = pattern.match(document.text, token.start, rule.span.end)
        return Span(*found.span()) if found else None

    for token in rule.tokens:
        if token.type == tree.NAME:
            continue
        if span := at(PASTED_ACTION, token):
            yield pasted_action(span)
        elif span := at(_COMMENT, token):
            fix = replacement("Change to /* … */", span, f"/*{span.of(document.text)[2:-2]}*/")
            yield doubt(span, "This is read as terminals. A comment is written `/* … */` or `# …`.", fix)
        elif span := at(_CHARACTER_CLASS, token) or at(_RANGE, token):
            message = (
                "This is not read as a range of characters. Declare a token for that, as in `%token letter /[a-z]/`."
            )
            yield doubt(span, message)
        elif span := at(_LATEX_EMPTY, token):
            yield doubt(
                span,
                "This is read as two terminals. For the empty string, write `ε`.",
                replacement("Change to ε", span, "ε"),
            )


def other_bars(document: Document) -> Iterator[Finding]:
    """In a file where no nonterminal has a second alternative, a slash is likely meant as the bar."""
    if any(len(rules) > 1 or len(rules[0].alternatives) > 1 for rules in document.rules_of.values()):
        return
    slashes = [token for rule in document.rules for token in rule.tokens if token.is_bare("/", "¦")]
    if slashes:
        message = (
            f"{code(slashes[0].text)} is read as a terminal. Alternatives are parted by `|`. If it is a terminal, "
            "quote it."
        )
        bars = Fix("Change them to |", tuple(Edit(each.span, "|") for each in slashes))
        yield doubt(slashes[0].span, message, bars, Fix("Quote them", tuple(quoting(document.text, slashes))))


def equation_numbers(document: Document) -> Iterator[Finding]:
    if not document.has_bare_punctuation:
        return
    lasts = (rule.tokens[-3] for rule in document.rules if len(rule.tokens) > 5 and rule.tokens[-1].is_bare(")"))
    numbers = [found for token in lasts if (found := _NUMBER.match(document.text, token.start - 1))]
    if len({each.group() for each in numbers}) > 1:
        spans = [Span(*each.span()) for each in numbers]
        fix = Fix("Make the numbers comments", tuple(Edit(Span(each.start, each.start), " #") for each in spans))
        message = "This number is read as three terminals. Put it in a comment, or before the rule."
        yield doubt(Span(spans[0].start + 1, spans[0].end), message, fix)
