"""Signs that read one way here, and often mean another on a slide."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Fix, Severity, replacement
from grammar_lang.notations.gram.checks import bracketed_empty
from grammar_lang.notations.gram.checks.other_notations import (
    doubt,
    equation_numbers,
    foreign_notation,
    other_bars,
)
from grammar_lang.notations.gram.errors import quote_fix
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Alternative, Rule, Token
from grammar_lang.syntax.words import is_letter_name
from grammar_lang.text import Span
from grammar_lang.wording import code

_LIKE_EMPTY = frozenset({"∈", "∊", "∅", "Ø", "ø", "€", "Є", "є", "Ɛ", "ℇ", "Λ", "\uf0ce", "\uf06c", "lambda", "empty"})
_TYPED_FOR_EMPTY = frozenset({"e", "^", "null", "Null", "NULL"})
_ELLIPSES = ("...", "…", "⋯", "..")
_LOOK_ALIKES = {"−": "-", "–": "-", "—": "-", "∗": "*", "∕": "/"}
_LONE_BAR = re.compile(r"((?<!\|)\|(?!\|))")


def check(document: Document) -> Iterator[Finding]:
    yield from other_bars(document)
    yield from equation_numbers(document)
    spellings, like_empty = document.symbols.in_rules, _LIKE_EMPTY | _typed_for_empty(document)
    # A file that quotes all its terminals, as large ones do, need not be searched.
    if not (
        document.has_bare_punctuation
        or document.ebnf
        or "λ" in document.text
        or any(token.text in like_empty for token in spellings)
    ):
        return
    bracketed = {opener.start for opener, _, _ in bracketed_empty.found_in(document)}
    for rule in document.rules:
        if rule.broken:
            continue
        bare = [token for token in rule.tokens if token.type == tree.PUNCTUATION]
        pasted = list(foreign_notation(document, rule)) if bare or document.ebnf else []
        yield from pasted
        for token in bare:
            if not any(each.span.holds(token.start) for each in pasted):
                yield from _punctuation(document, token)
        if bare:
            yield from _doubled_bars(rule)
        for alternative in tree.walk(rule.alternatives):
            if alternative.start not in bracketed:
                yield from _stand_ins(document, rule, alternative, like_empty)
        if document.ebnf:
            yield from _spaced_quantifiers(rule)


def _typed_for_empty(document: Document) -> set[str]:
    """What a keyboard without ε offers. It counts in an exercise without ε, if it only ever ends a list of choices."""
    symbols = document.symbols
    suspects = {token.text for token in symbols.in_rules} & _TYPED_FOR_EMPTY
    if not suspects or not all(is_letter_name(symbols.first_spelling[each].value) for each in document.rules_of):
        return set()
    if symbols.named("d") or symbols.named("f"):
        suspects.discard("e")
    for rule in document.rules:
        for index, alternative in enumerate(rule.alternatives):
            if not symbols.shape(alternative):
                return set()
            ends_choices = index > 0 and index == len(rule.alternatives) - 1
            if len(alternative.elements) > 1 or not ends_choices:
                suspects -= {each.text for each in alternative.elements if isinstance(each, Token)}
    # `O -> + | - | ^` lists operators.
    return suspects if _has_nonterminal_beside(document, suspects) else set()


def _has_nonterminal_beside(document: Document, texts: set[str]) -> bool:
    return any(
        document.symbols.is_nonterminal(token)
        for rule in document.rules
        if any(each.text in texts for each in rule.tokens[-2:])
        for token in rule.tokens[1:]
    )


def _doubled_bars(rule: Rule) -> Iterator[Finding]:
    """`a|b||c`"""
    neighbours = list(pairwise(rule.tokens))
    if any(bar.type == tree.BAR and before.end == bar.start for before, bar in neighbours):
        for token in (each for before, each in neighbours if each.is_bare("||") and before.end == each.start):
            message = "`||` is read as one terminal. For an empty alternative, write `| ε |`. If not, quote it."
            yield doubt(token.span, message, replacement("Change to |ε|", token.span, "|ε|"), quote_fix(token))


def _punctuation(document: Document, token: Token) -> Iterator[Finding]:
    name = code(token.text)
    if token.text == "$":
        message = (
            "This `$` is an ordinary terminal, shown as `'$'`. The end marker is added for you, "
            "so delete it if that is what you mean; otherwise quote it."
        )
        deletion = replacement("Delete the $", Span(len(document.text[: token.start].rstrip(" ")), token.end), "")
        yield Finding(Code.END_MARKER, Severity.HINT, token.span, message, fixes=(deletion, quote_fix(token)))
    elif len(pieces := [piece for piece in _LONE_BAR.split(token.text) if piece]) > 1:
        spaced = " ".join(pieces)
        message = f"{name} is read as one terminal. If `|` parts alternatives, write {code(spaced)}. If not, quote it."
        fixes = (replacement(f"Split into {spaced}", token.span, spaced), quote_fix(token))
        yield Finding(Code.GLUED_SYMBOLS, Severity.WARNING, token.span, message, fixes=fixes)
    elif (plain := _LOOK_ALIKES.get(token.text)) and document.symbols.named(plain) is not None:
        message = (
            f"{name} (U+{ord(token.text):04X}) is another terminal than the {code(plain)} elsewhere in this file. "
            f"Change it to {code(plain)}, or quote it."
        )
        yield doubt(token.span, message, replacement(f"Change to {plain}", token.span, plain), quote_fix(token))


def _stand_ins(
    document: Document, rule: Rule, alternative: Alternative, like_empty: Container[str]
) -> Iterator[Finding]:
    elements = alternative.elements
    if len(elements) > 1:
        for token in elements:
            if isinstance(token, Token) and token.text == "λ":
                message = "`λ` is read as the empty string, so it adds nothing here. For the terminal, quote it."
                yield doubt(token.span, message, quote_fix(token))
    elif elements and isinstance(token := elements[0], Token) and token.type != tree.LITERAL:
        if token.text in like_empty and not _is_declared(document, token):
            message = f"{code(token.text)} is read as a terminal. For the empty string, write `ε`. If not, quote it."
            yield doubt(token.span, message, replacement("Change to ε", token.span, "ε"), quote_fix(token))
        elif token.is_bare(*_ELLIPSES) and len(rule.alternatives) > 1:
            message = (
                f"{code(token.text)} is read as a terminal, not as “and so on”. Write the alternatives out, "
                "or quote it."
            )
            yield doubt(token.span, message, *_range_fix(rule, alternative), quote_fix(token))


def _is_declared(document: Document, token: Token) -> bool:
    return document.symbols.is_nonterminal(token) or token.value in document.symbols.declared_names


def _range_fix(rule: Rule, ellipsis: Alternative) -> Iterator[Fix]:
    """Fills in `0 | 1 | ... | 9`."""
    for before, middle, after in zip(rule.alternatives, rule.alternatives[1:], rule.alternatives[2:], strict=False):
        ends = [each for each in before.elements + after.elements if isinstance(each, Token)]
        if (
            middle is ellipsis
            and len(ends) == 2
            and re.fullmatch("[0-9]{2}|[a-z]{2}|[A-Z]{2}", ends[0].value + ends[1].value)
        ):
            between = [chr(point) for point in range(ord(ends[0].value) + 1, ord(ends[1].value))]
            if between:
                text = " | ".join(
                    quoted(char) if ends[0].type == tree.LITERAL or char.isupper() else char for char in between
                )
                yield replacement(f"Write out {between[0]} to {between[-1]}", ellipsis.span, text)


def _spaced_quantifiers(rule: Rule) -> Iterator[Finding]:
    for before, token, after in zip(rule.tokens, rule.tokens[1:], rule.tokens[2:], strict=False):
        between_names = (
            {before.type, after.type} <= {tree.NAME, tree.LITERAL}
            and before.end < token.start
            and token.end < after.start
        )
        if token.type == tree.QUANTIFIER and token.text != "?" and between_names:
            glued = before.text + token.text
            message = (
                f"Under %ebnf this {code(token.text)} repeats {code(before.text)}. For the operator, quote it. "
                f"If not, write {code(glued)}."
            )
            tight = replacement(f"Write {glued}", Span(before.end, token.end), token.text)
            yield doubt(token.span, message, quote_fix(token), tight)
