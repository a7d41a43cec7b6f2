"""Parses the tokens of one statement with Lark, and builds its tree."""

from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import lark

from grammar_lang.findings import Code, Finding, Severity, replacement, syntax_error
from grammar_lang.notations.gram.errors import CLOSERS, directive_error, rule_error
from grammar_lang.notations.gram.pasted_code import PASSED_OVER, advice_on_pasted_directive
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import FORMS
from grammar_lang.syntax.engine import Engine, Unexpected
from grammar_lang.syntax.tree import Alternative, Construct, Directive, Element, Rule, Statement, Token
from grammar_lang.wording import code

DEEPEST_NESTING = 100


def alternative_of(opener: Token, elements: list[Element], prec: tuple[Token, Token] | None = None) -> Alternative:
    written = [*elements, *prec] if prec else elements
    start, end = (written[0].start, written[-1].end) if written else (opener.end, opener.end)
    return Alternative(opener, tuple(elements), prec[1] if prec else None, start, end)


class _Builder(lark.Transformer[Any, Any]):
    def rule(self, children: list[Any]) -> tuple[Alternative, ...]:
        return tuple(children[1])

    def first_alternative(self, children: list[Any]) -> list[Alternative]:
        return [alternative_of(*children)]

    def next_alternative(self, children: list[Any]) -> list[Alternative]:
        alternatives: list[Alternative] = children[0]
        alternatives.append(alternative_of(*children[1:]))
        return alternatives

    def no_element(self, children: list[Any]) -> list[Element]:
        return []

    def next_element(self, children: list[Any]) -> list[Element]:
        elements: list[Element] = children[0]
        elements.append(children[1])
        return elements

    def prec(self, children: list[Token]) -> tuple[Token, ...]:
        return tuple(children)

    def group(self, children: list[Any]) -> Construct:
        opener, closer = children[0], children[-1]
        optional, repeated = opener.text != "(", opener.text == "{"
        alternatives = tuple(map(alternative_of, children[::2], children[1::2]))
        return Construct(alternatives, optional, repeated, (opener, closer), opener.start, closer.end)

    def quantified(self, children: list[Any]) -> Construct:
        operand, quantifier = children
        optional, repeated = quantifier.text != "+", quantifier.text != "?"
        if isinstance(operand, Construct) and operand.operators[0].text == "(":
            alternatives, operators = operand.alternatives, (*operand.operators, quantifier)
        else:
            alternatives, operators = (alternative_of(quantifier, [operand]),), (quantifier,)
        return Construct(alternatives, optional, repeated, operators, operand.start, quantifier.end)


@cache
def _engine() -> Engine:
    return Engine(Path(__file__).with_name("gram.lark"), _Builder())


def parse_statement(tokens: list[Token], ebnf: bool) -> tuple[Statement, Finding | None]:
    if tokens[0].type == tree.DIRECTIVE:
        return _directive(tokens)
    problem = _nesting_limit(tokens) if ebnf else None
    if problem is None:
        try:
            return Rule(tuple(tokens), False, _engine().parse(tokens)), None
        except Unexpected as unexpected:
            problem = rule_error(tokens, unexpected.index)
    return Rule(tuple(tokens), True, ()), problem


def _nesting_limit(tokens: list[Token]) -> Finding | None:
    depth = 0
    for token in tokens:
        if token.text in CLOSERS:
            depth += 1
        elif token.text in CLOSERS.values():
            depth -= 1
        if depth > DEEPEST_NESTING:
            message = (
                f"Groups nest more than {DEEPEST_NESTING} deep here, so this rule is not analysed. "
                "Move the inner ones to rules of their own."
            )
            return Finding(Code.LIMIT, Severity.ERROR, token.span, message)
    return None


def _directive(tokens: list[Token]) -> tuple[Directive, Finding | None]:
    keyword, *arguments = tokens
    name = keyword.value
    form = FORMS.get(name)
    problem = None
    if form is None:
        problem = None if name in PASSED_OVER else _unknown_directive(keyword)
    else:
        # A pasted directive may end in a semicolon. After a list of terminals, one that stands apart is a terminal.
        lists_terminals = form.keyword in ("TOKEN", "LEVEL")
        if tokens[-1].is_bare(";") and (not lists_terminals or tokens[-2].end == tokens[-1].start):
            tokens = [*tokens[:-1], arguments.pop()._replace(type=tree.TERMINATOR)]
        try:
            _engine().parse([keyword._replace(type=form.keyword), *arguments])
        except Unexpected as unexpected:
            problem = directive_error([keyword, *arguments], unexpected.index)
    return Directive(tuple(tokens), problem is not None, name, tuple(arguments)), problem


def _unknown_directive(keyword: Token) -> Finding:
    unknown = f"{code(keyword.text)} is not a directive of .gram files."
    if advice := advice_on_pasted_directive(keyword):
        return syntax_error(keyword.span, f"{unknown} {advice}")
    if close := get_close_matches(keyword.value.lower(), [*FORMS, "prec", "empty"], n=1):
        meant = f"%{close[0]}"
        fix = replacement(f"Change to {meant}", keyword.span, meant)
        return syntax_error(keyword.span, f"{unknown} Did you mean {code(meant)}?", fix)
    return syntax_error(keyword.span, f"{unknown} Use one of {' '.join(f'%{name}' for name in FORMS)}.")
