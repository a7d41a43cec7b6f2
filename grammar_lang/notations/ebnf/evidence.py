"""Whether a text is a standard's, or in gram's own notation, which has `=` and `::=` too.

It is gram's unless it has marks of a standard, in more rules than have a bare sign that no standard would leave bare.
"""

import re
from collections.abc import Iterator

from grammar_lang.findings import Code
from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.dialects import BNF, ISO
from grammar_lang.notations.ebnf.document import StandardDocument
from grammar_lang.notations.ebnf.layout import OPERAND_STARTS
from grammar_lang.notations.ebnf.parser import StandardRule
from grammar_lang.notations.ebnf.settings import is_setting
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Construct, Token


def is_standard(standard: StandardDocument, plain: Document, notation: Notation) -> bool:
    """`plain` is the same text in gram's own `notation`."""
    separators = {rule.separator.text for rule in plain.rules if rule.separator and not rule.broken}
    reads_better = len(plain.syntax_problems) > len(standard.syntax_problems)
    is_surely_gram = (
        plain.directives
        or separators - {standard.dialect.separator}
        or any(token.type == tree.PREC or token.text == "%empty" for rule in plain.rules for token in rule.tokens)
    )
    if plain.ebnf or standard.start is None or (is_surely_gram and not reads_better):
        return False
    rules = standard.standard_rules
    quoted = {token.value for rule in rules for token in rule.tokens if token.text[0] in "'\"‘“`"}
    sure = _sure_marks(standard)
    likely = sum(_has_operator(rule, standard, quoted) for rule in rules)
    if sure + likely <= sum(_has_bare_sign(rule, standard, bool(quoted)) for rule in rules):
        return False
    if sure or reads_better or (quoted and standard.dialect is not BNF):
        return True
    if standard.dialect is BNF and any(_is_plainly_bnf_operator(rule, standard) for rule in rules):
        return True
    return any(each.code is Code.LOOKS_LIKE_EBNF for each in notation.check(plain))


def _sure_marks(standard: StandardDocument) -> int:
    """How many things it has that mean nothing of the kind in gram's own notation."""
    comments = sum(each.text.startswith(("(*", "[", "--")) or is_setting(each) for each in standard.comments)
    return comments + sum(_has_sure_mark(rule, standard) for rule in standard.standard_rules)


def _has_sure_mark(rule: StandardRule, standard: StandardDocument) -> bool:
    if rule.broken:
        return False
    if standard.dialect is ISO and " " in rule.tokens[0].text and rule.tokens[0].value[0] != "<" and rule.terminator:
        return True
    for special in rule.specials:
        if special.token.text.startswith("/*"):
            return rule.terminator is not None and rule.terminator.text == "."
        if not special.is_exception and special.token.text[0] not in "<⟨":
            return True
    return any(
        (token.type == tree.LITERAL and token.text[0] in "#`")
        or (token.type == tree.QUANTIFIER and token.text in ("...", "…"))
        or (token.type == dialects.OPEN and len(token.text) > 1)
        for token in rule.tokens
    )


def _has_operator(rule: StandardRule, standard: StandardDocument, quoted: set[str]) -> bool:
    if rule.broken:
        return bool(quoted) and any(token.type == dialects.OPEN and token.value != "(" for token in rule.tokens)
    if standard.dialect is ISO and rule.terminator and any(token.type == dialects.COMMA for token in rule.tokens):
        return True
    if any(each.is_exception for each in rule.specials) and not _has_bare_sign(rule, standard, bool(quoted)):
        return True
    return any(
        (each.optional or each.repeated or len(each.alternatives) > 1 or "(" in quoted or each.operators[0].text != "(")
        and not _is_infix(rule, each.operators[-1])
        for each in tree.constructs_in(rule.alternatives)
    )


def _is_infix(rule: StandardRule, sign: Token) -> bool:
    """As in `E + T` and `E+T`, unlike `digit+ unit`."""
    if sign.type != tree.QUANTIFIER or sign.text not in "+*" or sign is rule.tokens[-1]:
        return False
    index = rule.tokens.index(sign)
    before, after = rule.tokens[index - 1], rule.tokens[index + 1]
    is_even = (before.end == sign.start) == (sign.end == after.start)
    return is_even and after.type in OPERAND_STARTS and before.type != dialects.CLOSE and not before.text.isdecimal()


def _has_bare_sign(rule: StandardRule, standard: StandardDocument, has_quotes: bool) -> bool:
    if rule.broken:
        stray = (dialects.SIGN, dialects.COMMA, dialects.MINUS, tree.QUANTIFIER)
        return rule.has_separator and (not has_quotes or any(token.type in stray for token in rule.tokens))
    head = rule.tokens[0].value
    return any(token.value == head for token in rule.excepted) or any(
        _is_infix(rule, token) or (token.type == tree.BAR and token.text in "/!" and not has_quotes)
        for token in rule.tokens
    )


def _is_plainly_bnf_operator(rule: StandardRule, standard: StandardDocument) -> bool:
    """`{ <stmt> }` is, but not `{ <stmts> }`. `[ <sign> ] <digits>` is, but not `<name> [ <index> ]`."""
    for alternative in rule.alternatives:
        for construct in (each for each in alternative.elements if isinstance(each, Construct)):
            inner = {token.value for token in _tokens_in(construct)}
            if rule.tokens[0].value in inner:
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
