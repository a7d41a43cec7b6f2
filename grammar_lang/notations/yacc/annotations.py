"""%expect, %expect-rr, %dprec and %merge, where they stand inside an alternative."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.notations.yacc.scanner import COUNTED, MERGE
from grammar_lang.notations.yacc.settings import is_glr
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import RuleExpectation
from grammar_lang.syntax.tree import Alternative, Rule, Token

_KEYWORDS = ("%expect", "%dprec", "%merge")


class Annotation(NamedTuple):
    keyword: Token  # its value is the name
    argument: Token


def annotated(document: Document) -> Iterator[tuple[Alternative, list[Annotation]]]:
    for rule in (each for each in document.rules if not each.token_types.isdisjoint((COUNTED, MERGE))):
        for alternative in rule.alternatives:
            if found := _annotations(rule, alternative):
                yield alternative, found


def _is_keyword(element: tree.Element) -> bool:
    return isinstance(element, Token) and element.text.startswith(_KEYWORDS)


def _annotations(rule: Rule, alternative: Alternative) -> list[Annotation]:
    # The reader puts their keywords last among the elements.
    if not alternative.elements or not _is_keyword(alternative.elements[-1]):
        return []
    edges = (alternative.start, alternative.end)
    first, last = (bisect_left(rule.tokens, edge, key=lambda token: token.start) for edge in edges)
    return [Annotation(*pair) for pair in pairwise(rule.tokens[first:last]) if _is_keyword(pair[0])]


def rank(document: Document, alternative: Alternative) -> int:
    rule = document.statement_at(alternative.start)
    found = _annotations(rule, alternative) if isinstance(rule, Rule) else []
    return next((int(number.value) for keyword, number in found if keyword.value == "dprec"), 0)


def rule_expectations(document: Document) -> list[RuleExpectation]:
    names = ("expect", "expect-rr") if is_glr(document.directives) else ("expect",)
    expectations: list[RuleExpectation] = []
    for alternative, found in annotated(document):
        by_action: dict[Token | None, dict[str, Token]] = {}
        for keyword, number in found:
            if keyword.value in names:
                by_action.setdefault(_action_that_takes(alternative, keyword), {})[keyword.value] = number
        expectations += (RuleExpectation(alternative, action, numbers) for action, numbers in by_action.items())
    return expectations


def _action_that_takes(alternative: Alternative, keyword: Token) -> Token | None:
    """An action proves to be a mid-rule one at the next symbol or action, and takes what is expected so far."""
    parts = [each for each in alternative.elements if isinstance(each, Token) and each.type != tree.EMPTY]
    for action, following in pairwise(parts):
        if action.type == tree.MID_ACTION and keyword.start < following.start:
            return action
    return None
