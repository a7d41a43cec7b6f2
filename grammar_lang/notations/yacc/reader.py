"""Groups the tokens of a yacc file into statements, and parses each with Lark."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import lark

from grammar_lang.findings import Finding, syntax_error
from grammar_lang.notations.yacc.document import YaccDocument
from grammar_lang.notations.yacc.scanner import COUNTED, MERGE, REFERENCE, SECTION, TAG, scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import FORMS, MENTION, OTHER
from grammar_lang.syntax.engine import Engine, Unexpected
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Alternative, Directive, Rule, Statement, Token
from grammar_lang.text import Span, line_end
from grammar_lang.wording import code

_IN_RULES = {"prec": tree.PREC, "empty": tree.EMPTY, "dprec": COUNTED, "merge": MERGE}
_OLDEST_SPELLINGS = {"%<": "left", "%>": "right", "%2": "nonassoc", "%0": "token", "%=": "prec"}  # byacc has them
_READ = ("token", "left", "right", "nonassoc", "precedence", "start", "expect", "expect-rr")
_TAKES = {"TOKEN": "names and literals", "LEVEL": "names and literals", "START": "one or more names"}
_DIRECTIVES = {
    **{name: name for name in _READ},
    "term": "token",
    "binary": "nonassoc",
    **dict.fromkeys(("type", "nterm", "destructor", "printer"), MENTION),
}


class _Builder(lark.Transformer[Any, Any]):
    def body(self, children: list[Any]) -> list[Token]:
        tokens: list[Token] = children[0] if children else []
        tokens += children[1:]
        return tokens

    def rule(self, children: list[Any]) -> tuple[Alternative, ...]:
        return tuple(_alternative(opener, body) for opener, body in pairwise(children) if isinstance(body, list))


def _alternative(opener: Token, body: list[Token]) -> Alternative:
    elements: list[Token] = []
    prec = None
    for index, token in enumerate(body):
        if index and body[index - 1].type == tree.PREC:
            prec = token
        elif token.type in (tree.NAME, tree.LITERAL, tree.ACTION, tree.EMPTY):
            elements.append(token)
    # An action with anything after it is reduced on the way, as an empty rule of its own.
    last = next((each for each in reversed(elements) if each.type != tree.EMPTY), None)
    elements = [
        each._replace(type=tree.MID_ACTION) if each.type == tree.ACTION and each is not last else each
        for each in elements
    ]
    # These belong to the alternative as its action does.
    elements += [each._replace(type=tree.ACTION) for each in body if each.type in (COUNTED, MERGE)]
    start, end = (body[0].start, body[-1].end) if body else (opener.end, opener.end)
    return Alternative(opener, tuple(elements), prec, start, end)


@cache
def _engine() -> Engine:
    return Engine(Path(__file__).with_name("yacc.lark"), _Builder())


def read(notation: Notation, text: str) -> YaccDocument:
    tokens, comments = scan(text)
    statements, problems = statements_of(tokens)
    rules_begin = next((token.start for token in tokens if token.type == SECTION), len(text))
    first_rule = next((each for each in statements if isinstance(each, Rule) and each.separator), None)
    if first_rule and first_rule.span.start < rules_begin:
        message = "The rules of a yacc file follow a `%%` line. Add one above."
        problems.append(syntax_error(first_rule.tokens[0].span, message))
    return YaccDocument(notation, text, statements, comments, problems)


def statements_of(tokens: list[Token]) -> tuple[list[Statement], list[Finding]]:
    parsed = [_statement(group) for group in _split(tokens) if group]
    return [statement for statement, _ in parsed], [problem for _, problem in parsed if problem]


def _split(tokens: list[Token]) -> Iterator[list[Token]]:
    """The tokens of each statement. Some of the lists are empty."""
    group: list[Token] = []
    for index, token in enumerate(tokens):
        if token.type == tree.DIRECTIVE:
            token = _classified(token, group)
        is_head = _is_head(tokens, index) and not _is_in_error_message(token, group)
        if token.type in (tree.DIRECTIVE, SECTION) or is_head or _is_past_end(token, group):
            yield group
            group = []
        is_spare_semicolon = token.type == tree.TERMINATOR and not group
        if token.type != SECTION and not is_spare_semicolon:
            group.append(token)
    yield group


def _classified(directive: Token, group: list[Token]) -> Token:
    """A directive is part of the open rule, or begins a statement."""
    name = _OLDEST_SPELLINGS.get(directive.text, directive.text[1:].replace("_", "-"))
    in_rule = len(group) > 1 and group[0].type != tree.DIRECTIVE and group[-1].type != tree.TERMINATOR
    if in_rule and name.startswith("expect"):
        return directive._replace(type=COUNTED, value=name)
    return directive._replace(type=_IN_RULES.get(name, tree.DIRECTIVE), value=name)


def _is_head(tokens: list[Token], index: int) -> bool:
    if tokens[index].type != tree.NAME:
        return False
    following = [each.type for each in tokens[index + 1 : index + 3]]
    return following[:1] == [tree.SEPARATOR] or following == [REFERENCE, tree.SEPARATOR]


def _is_in_error_message(token: Token, group: list[Token]) -> bool:
    """goyacc has `%error A B : "message"`."""
    return bool(group) and group[0].text == "%error" and not token.starts_line


def _is_past_end(token: Token, group: list[Token]) -> bool:
    """After its semicolon, a statement takes only more of them. A rule also takes more alternatives."""
    if not group or group[-1].type != tree.TERMINATOR or token.type == tree.TERMINATOR:
        return False
    return token.type != tree.BAR or group[0].type != tree.NAME


def _statement(tokens: list[Token]) -> tuple[Statement, Finding | None]:
    if tokens[0].type == tree.DIRECTIVE:
        return _directive(tokens)
    try:
        return Rule(tuple(tokens), False, _engine().parse(tokens)), None
    except Unexpected as unexpected:
        return Rule(tuple(tokens), True, ()), _rule_error(tokens, unexpected.index)


def _directive(tokens: list[Token]) -> tuple[Directive, Finding | None]:
    keyword = tokens[0]
    arguments = [token for token in tokens[1:] if token.type != tree.TERMINATOR]
    name = _DIRECTIVES.get(keyword.value, OTHER)
    # A directive that is passed over may hold any sign, but nothing that is never closed.
    invalid = [each for each in arguments if each.type == tree.INVALID and (name in _READ or len(each.text) > 1)]
    problem = _invalid(invalid[0]) if invalid else None
    if name in _READ and not problem:
        try:
            _engine().parse([keyword._replace(type=FORMS[name].keyword), *arguments])
        except Unexpected as unexpected:
            takes = _TAKES.get(FORMS[name].keyword, FORMS[name].takes)
            culprit = arguments[unexpected.index - 1] if 0 < unexpected.index <= len(arguments) else keyword
            problem = syntax_error(culprit.span, f"{code(keyword.text)} takes {takes}. Mend or delete this.")
    return Directive(tuple(tokens), problem is not None, name, tuple(arguments)), problem


def _invalid(token: Token) -> Finding:
    return syntax_error(Span(token.start, token.start + line_end(token.text, 0)), token.value)


def _rule_error(tokens: list[Token], index: int) -> Finding:
    token = tokens[min(index, len(tokens) - 1)]
    if token.type == tree.INVALID:
        return _invalid(token)
    if not any(each.type == tree.SEPARATOR for each in tokens[:index]):
        return syntax_error(tokens[0].span, "This is not a rule. A rule is a name and a colon, as in `list: item ;`.")
    needs = {tree.PREC: "a terminal", COUNTED: "a number", MERGE: "a <function>", TAG: "an action"}
    if before := needs.get(tokens[index - 1].type):
        return syntax_error(tokens[index - 1].span, f"{code(tokens[index - 1].text)} needs {before} after it.")
    return syntax_error(token.span, f"{code(token.text)} cannot stand here. For a terminal, quote it.")
