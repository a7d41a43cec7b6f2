"""Finds where each statement begins, which depends on line starts and indentation.

Each statement is then parsed alone, so an error cannot spread beyond it.
"""

import re
from collections.abc import Iterator

from grammar_lang.notations.gram.separators import ARROW_LOOK_ALIKES, ARROWS, WEAK_SEPARATORS
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token

_SEPARATORS = sorted(ARROWS + ARROW_LOOK_ALIKES + WEAK_SEPARATORS, key=len, reverse=True)
_EBNF_TYPES = {
    "(": "LPAR",
    ")": "RPAR",
    "[": "LSQB",
    "]": "RSQB",
    "{": "LBRACE",
    "}": "RBRACE",
    "|": tree.BAR,
    **dict.fromkeys("?*+", tree.QUANTIFIER),
}
_EBNF_RUN = re.compile(r"[?*+]\|?\.?|\|\.")


def split_statements(tokens: list[Token], ebnf: bool) -> Iterator[list[Token]]:
    statement: list[Token] = []
    separator: str | None = None  # of the rule that is open
    head_indent = line_indent = 0
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        starts_line = token.indent != tree.MID_LINE
        may_be_head = token.type == tree.NAME and index < len(tokens) and tokens[index].type == tree.PUNCTUATION
        if not starts_line and not may_be_head:
            statement.append(token)
            continue
        if starts_line:
            line_indent = token.indent
        in_directive = bool(statement) and statement[0].type == tree.DIRECTIVE
        opening: list[Token] = []
        if may_be_head:
            terminated = not in_directive and bool(statement) and statement[-1].is_bare(";", ".")
            free = separator is None or terminated or token.indent <= head_indent
            opening = _separator_after(token, tokens[index], separator, terminated, free)
        if opening:
            yield from _finished(statement, ebnf)
            statement, separator, head_indent = [token, *opening], opening[0].text, line_indent
            index += 1
        elif starts_line and (
            token.type == tree.DIRECTIVE
            or in_directive
            or (token.type != tree.BAR and token.indent <= head_indent and _line_has_arrow(tokens, index - 1))
        ):
            yield from _finished(statement, ebnf)
            statement, separator, head_indent = [token], None, token.indent
        else:
            statement.append(token)
    yield from _finished(statement, ebnf)


def _separator_after(name: Token, run: Token, before: str | None, terminated: bool, free: bool) -> list[Token]:
    """The separator and whatever is glued to it, as in `A->+`, if `name` is a head."""
    found = next((separator for separator in _SEPARATORS if run.text.startswith(separator)), None)
    if found is None:
        return []
    rest = run.text[len(found) :]
    if not name.starts_line and not (terminated and found == before):
        return []
    if found not in ARROWS:
        is_longer_operator = rest and (rest[0] in "=:<>~" or before not in (None, found))
        if is_longer_operator or (name.starts_line and not free):
            return []
    middle = run.start + len(found)
    tokens = [Token(tree.SEPARATOR, found, found, run.start, middle, run.indent)]
    if rest:
        tokens.append(Token(tree.BAR if rest == "|" else tree.PUNCTUATION, rest, rest, middle, run.end))
    return tokens


def _line_has_arrow(tokens: list[Token], first: int) -> bool:
    """Such a line is a failed attempt at a new rule, which should not cost the rule before it."""
    for index in range(first, len(tokens)):
        token = tokens[index]
        if token.type == tree.BAR or (index > first and token.starts_line):
            break
        if token.is_bare(*ARROWS):
            return index == first or not tokens[max(first, index - 2)].is_bare(";", ".")
    return False


def _finished(statement: list[Token], ebnf: bool) -> Iterator[list[Token]]:
    if not statement:
        return
    if statement[0].type == tree.DIRECTIVE:
        yield [token._replace(type=tree.PUNCTUATION) if token.type == tree.BAR else token for token in statement]
        return
    if ebnf:
        statement = [piece for token in statement for piece in _ebnf_operators(token)]
    if statement[-1].is_bare(";", "."):
        statement[-1] = statement[-1]._replace(type=tree.TERMINATOR)
    for index, token in enumerate(statement):
        if token.type == tree.PUNCTUATION:
            if statement[index - 1].type == tree.PREC:
                continue
            if token.text in ARROWS:
                statement[index] = token._replace(type="STRAY_ARROW")
            elif ebnf:
                statement[index] = token._replace(type=_EBNF_TYPES.get(token.text, "UNQUOTED"))
    yield statement


def _ebnf_operators(token: Token) -> list[Token]:
    if token.type != tree.PUNCTUATION or len(token.text) == 1 or not _EBNF_RUN.fullmatch(token.text):
        return [token]
    return [
        Token(tree.PUNCTUATION, char, char, start, start + 1, token.indent if start == token.start else tree.MID_LINE)
        for start, char in enumerate(token.text, token.start)
    ]
