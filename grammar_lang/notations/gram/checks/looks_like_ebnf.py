"""A file without %ebnf whose brackets and stars seem to be meant as EBNF."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Fix, Related, Severity
from grammar_lang.notations.gram.checks import bracketed_empty
from grammar_lang.notations.gram.errors import CLOSERS, quoting
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Edit, insertion, line_start, newline_of
from grammar_lang.wording import code

_OPERATORS = frozenset("()[]{}?*+")
# Even a file that leaves its punctuation bare has to quote these.
_NEED_QUOTES = frozenset({"|", ";", ".", "#", "//", "/*", "->", "=>", "::=", "'", '"', "$", ":", "=", ":=", "ε", "λ"})


def check(document: Document) -> Iterator[Finding]:
    if document.ebnf or not document.has_bare_punctuation:
        return
    commas = _iso_commas(document.rules)
    rules = [
        rule for rule in document.rules if any(token.text in _OPERATORS for token in rule.tokens) and not rule.broken
    ]
    if not rules and not commas:
        return
    quotes_punctuation = any(
        token.type == tree.LITERAL and token.value not in _NEED_QUOTES
        for rule in document.rules
        for token in rule.tokens
    )
    bare = [
        token
        for rule in document.rules
        for token in rule.tokens
        if token.type == tree.PUNCTUATION and token not in commas
    ]
    only_operators_bare = all(token.text in _OPERATORS for token in bare)
    signs = [sign for rule in rules for sign in _signs(rule, quotes_punctuation and only_operators_bare)]
    if signs:
        empties = {opener for opener, _, _ in bracketed_empty.found_in(document)}
        signs = [sign for sign in signs if sign not in empties]
    signs += list(commas)[:1]
    if not signs:
        return
    message = (
        f"This {code(signs[0].text)} is read as a terminal, but looks like EBNF. "
        "Add `%ebnf` to make `( ) [ ] { } ? * +` operators, or quote the ones that are terminals."
    )
    operators = set(_operators(rules, signs))
    doubted = sorted([*commas, *(each for each in bare if each.text in _OPERATORS)], key=lambda each: each.start)
    fixes = (
        _as_ebnf(document, [token for token in bare if token not in operators], commas),
        Fix("Quote them as terminals", tuple(quoting(document.text, doubted))),
    )
    related = tuple(Related(sign.span, "This looks like EBNF too") for sign in signs[1:])
    yield Finding(Code.LOOKS_LIKE_EBNF, Severity.WARNING, signs[0].span, message, related, fixes)


def _as_ebnf(document: Document, terminals: Iterable[Token], commas: Iterable[Token]) -> Fix:
    text = document.text
    directive = insertion(line_start(text, document.statements[0].span.start), "%ebnf" + newline_of(text))
    deletions = (Edit(comma.span, "" if text[comma.end : comma.end + 1].isspace() else " ") for comma in commas)
    return Fix("Add %ebnf", (directive, *quoting(text, terminals), *deletions))


def _iso_commas(rules: Sequence[Rule]) -> dict[Token, None]:
    """ISO's EBNF has `=`, `;`, and a comma between any two symbols."""
    if not all(rule.terminator and rule.separator and rule.separator.text == "=" for rule in rules):
        return {}
    words = (tree.NAME, tree.LITERAL)
    if any(first.type in words and second.type in words for rule in rules for first, second in pairwise(rule.tokens)):
        return {}
    return dict.fromkeys(token for rule in rules for token in rule.tokens if token.is_bare(","))


def _pairs(rule: Rule) -> Iterator[tuple[int, int]]:
    opened: list[int] = []
    for index, token in enumerate(rule.tokens):
        if token.is_bare(*CLOSERS):
            opened.append(index)
        elif opened and token.is_bare(CLOSERS[rule.tokens[opened[-1]].text]):
            yield opened.pop(), index


def _signs(rule: Rule, terminals_are_quoted: bool) -> list[Token]:
    tokens = rule.tokens
    signs = [tokens[index] for index in range(3, len(tokens)) if _is_postfix(tokens, index)]
    for first, last in _pairs(rule):
        # `A -> ( | )` lists two terminals.
        holds_choice = last - first > 3 and any(token.type == tree.BAR for token in tokens[first + 2 : last - 1])
        repeats_operand = (
            tokens[first].text == "{" and last - first > 2 and tokens[first - 1].text == tokens[last - 1].text
        )
        # `[ else <stmt> ]` in BNF, unlike the index in `<id> [ <expr> ]`.
        inner = tokens[first + 1 : last]
        optional_clause = tokens[first].text == "[" and [each.value.startswith("<") for each in inner] == [False, True]
        if holds_choice or repeats_operand or optional_clause or (terminals_are_quoted and tokens[first].text != "("):
            signs.append(tokens[first])
    return sorted(signs, key=lambda sign: sign.start)


def _is_postfix(tokens: tuple[Token, ...], index: int) -> bool:
    before, token = tokens[index - 1 : index + 1]
    if not token.is_bare("?", "*", "+") or not (before.type in (tree.NAME, tree.LITERAL) or before.is_bare(")")):
        return False
    after = tokens[index + 1] if index + 1 < len(tokens) else None
    ends_alternative = after is None or after.type in (tree.BAR, tree.TERMINATOR)
    if before.end != token.start:
        return ends_alternative and before.is_bare(")")
    return after is None or ends_alternative or after.start > token.end or after.is_bare(")", "]", "}")


def _operators(rules: list[Rule], signs: list[Token]) -> Iterator[Token]:
    """The tokens that `Add %ebnf` leaves bare. `( E )` alone, and `+` in `{ + T }`, are terminals."""
    yield from signs
    for rule in rules:
        tokens = rule.tokens
        for first, last in _pairs(rule):
            quantified = last + 1 < len(tokens) and tokens[last + 1] in signs
            if tokens[first].text != "(" or quantified or tokens[first] in signs:
                yield from (tokens[first], tokens[last])
