"""Whether a text is a standard's, or in gram's own notation, which has `=` and `::=` too.

It is gram's unless it has marks of a standard, in more rules than have a bare sign that no standard would leave bare.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammar_lang.findings import Code
from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.dialects import BNF, ISO, Dialect
from grammar_lang.notations.ebnf.document import StandardDocument
from grammar_lang.notations.ebnf.layout import OPERAND_STARTS
from grammar_lang.notations.ebnf.rules import StandardRule
from grammar_lang.notations.ebnf.settings import is_setting
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Construct, Token


class _Marks(NamedTuple):
    """Of one rule."""

    is_sure: bool  # it has something that means nothing of the kind in gram's own notation
    has_operator: bool
    has_bare_sign: bool


class Evidence:
    def __init__(self, standard: StandardDocument) -> None:
        self._standard, rules = standard, standard.reading.rules
        quoted = {text for rule in rules for text in rule.quoted}
        marks = [_marks_of(rule, standard.dialect, bool(quoted), "(" in quoted) for rule in rules]
        sure = sum(each.text.startswith(("(*", "[", "--")) or is_setting(each) for each in standard.comments)
        sure += sum(each.is_sure for each in marks)
        likely, against = sum(each.has_operator for each in marks), sum(each.has_bare_sign for each in marks)
        self._is_possible = standard.start is not None and sure + likely > against
        self._is_marked = bool(sure) or (bool(quoted) and standard.dialect is not BNF)

    def is_beyond_doubt(self) -> bool:
        """Then the text need not be read in gram's own notation at all."""
        passages = self._standard.reading.scan.passages
        if not self._is_possible or any(each.may_hold_gram for each in passages):
            return False
        if self._standard.dialect is not BNF and any(dialects.SIGN in each.token_types for each in passages):
            return False
        return self._speaks_for_itself()

    def _speaks_for_itself(self) -> bool:
        standard = self._standard
        return self._is_marked or (
            standard.dialect is BNF and any(_is_plainly_bnf_operator(each, standard) for each in standard.reading.rules)
        )

    def outweighs(self, plain: Document, notation: Notation) -> bool:
        """`plain` is the same text in gram's own `notation`."""
        if not self._is_possible or any(each.code is Code.FOREIGN_FORMAT for each in plain.syntax_problems):
            return False
        if len(plain.syntax_problems) > len(self._standard.syntax_problems):
            return True
        if _is_surely_gram(plain, self._standard.dialect):
            return False
        return self._speaks_for_itself() or any(each.code is Code.LOOKS_LIKE_EBNF for each in notation.check(plain))


def _is_surely_gram(plain: Document, dialect: Dialect) -> bool:
    after_heads = (token for rule in plain.rules if not rule.broken for token in rule.unmoved_tokens[1:3])
    if plain.directives or any(each.type == tree.SEPARATOR and each.text != dialect.separator for each in after_heads):
        return True
    if any(tree.PREC in rule.token_types for rule in plain.rules):
        return True
    return "%empty" in plain.text and any(each.text == "%empty" for rule in plain.rules for each in rule.unmoved_tokens)


def _marks_of(rule: StandardRule, dialect: Dialect, has_quotes: bool, quotes_parenthesis: bool) -> _Marks:
    question = (has_quotes, quotes_parenthesis)
    if question not in rule.marks:
        if rule.broken:
            rule.marks[question] = _marks_of_broken(rule, has_quotes)
        else:
            infixes = _infixes(rule.unmoved_tokens)
            is_bare = bool(infixes) or _has_bare_sign(rule, has_quotes)
            has_exception = any(each.is_exception for each in rule.specials) and not is_bare
            has_operator = has_exception or _has_operator(rule, dialect, infixes, quotes_parenthesis)
            rule.marks[question] = _Marks(_has_sure_mark(rule, dialect), has_operator, is_bare)
    marks: _Marks = rule.marks[question]
    return marks


def _marks_of_broken(rule: StandardRule, has_quotes: bool) -> _Marks:
    if rule.unmoved_problem and rule.unmoved_problem.code is Code.LIMIT:
        return _Marks(False, True, False)  # it has too many operators
    has_bracket = any(each.type == dialects.OPEN and each.value != "(" for each in rule.unmoved_tokens)
    has_stray = not rule.token_types.isdisjoint((dialects.SIGN, dialects.COMMA, dialects.MINUS, tree.QUANTIFIER))
    return _Marks(False, has_quotes and has_bracket, rule.has_separator and (has_stray or not has_quotes))


def _has_sure_mark(rule: StandardRule, dialect: Dialect) -> bool:
    head, last = rule.unmoved_tokens[0], rule.unmoved_tokens[-1]
    has_terminator = last.type == tree.TERMINATOR
    if dialect is ISO and " " in head.text and head.value[0] != "<" and has_terminator:
        return True
    for special in rule.specials:
        if special.token.text.startswith("/*"):
            return has_terminator and last.text == "."
        if not special.is_exception and special.token.text[0] not in "<⟨":
            return True
    return any(
        (token.type == tree.LITERAL and token.text[0] in "#`")
        or (token.type == tree.QUANTIFIER and token.text in ("...", "…"))
        or (token.type == dialects.OPEN and len(token.text) > 1)
        for token in rule.unmoved_tokens
    )


def _has_operator(rule: StandardRule, dialect: Dialect, infixes: set[Token], quotes_parenthesis: bool) -> bool:
    if dialect is ISO and rule.unmoved_tokens[-1].type == tree.TERMINATOR and dialects.COMMA in rule.token_types:
        return True
    for each in tree.constructs_in(rule.unmoved_alternatives):
        only_groups = each.operators[0].text == "(" and not (each.optional or each.repeated or each.alternatives[1:])
        if (quotes_parenthesis or not only_groups) and each.operators[-1] not in infixes:
            return True
    return False


def _infixes(tokens: Sequence[Token]) -> set[Token]:
    """The signs that stand as in `E + T` and `E+T`, unlike that of `digit+ unit`."""
    found = set()
    for before, sign, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if sign.type == tree.QUANTIFIER and sign.text in "+*" and after.type in OPERAND_STARTS:
            is_even = (before.end == sign.start) == (sign.end == after.start)
            if is_even and before.type != dialects.CLOSE and not before.text.isdecimal():
                found.add(sign)
    return found


def _has_bare_sign(rule: StandardRule, has_quotes: bool) -> bool:
    tokens = rule.unmoved_tokens
    if any(each.value == tokens[0].value for each in rule.excepted):
        return True
    return not has_quotes and any(each.type == tree.BAR and each.text in "/!" for each in tokens)


def _is_plainly_bnf_operator(rule: StandardRule, standard: StandardDocument) -> bool:
    """`{ <stmt> }` is, but not `{ <stmts> }`. `[ <sign> ] <digits>` is, but not `<name> [ <index> ]`."""
    for alternative in rule.unmoved_alternatives:
        for construct in (each for each in alternative.elements if isinstance(each, Construct)):
            inner = {token.value for token in _tokens_in(construct)}
            if rule.unmoved_tokens[0].value in inner:
                continue
            if construct.repeated and not any(_is_list(name, standard) for name in inner):
                return True
            if (
                construct.optional
                and construct is alternative.elements[0]
                and construct is not alternative.elements[-1]
            ):
                return not construct.repeated
    return False


def _tokens_in(construct: Construct) -> Iterator[Token]:
    for alternative in tree.walk(construct.alternatives):
        yield from (each for each in alternative.elements if isinstance(each, Token))


def _is_list(name: str, standard: StandardDocument) -> bool:
    if re.search(r"(?i)(?:[^s]s|list|seq|sequence|body)>$", name):
        return True
    rules = standard.rules_of.get(standard.symbols.named(name) or 0, ())
    bodies = [body for rule in rules for body in rule.plain_bodies if body]
    return len(bodies) <= 2 and any(name in (body[0], body[-1]) for body in bodies)
