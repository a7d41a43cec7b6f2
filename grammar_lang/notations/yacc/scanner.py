"""Cuts a yacc file into tokens. Code in the host language is one token, or a comment."""

import re
from collections.abc import Iterator

from grammar_lang.budget import checkpoint
from grammar_lang.notations.yacc.literals import literal_value, number_value
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import MID_LINE, Token
from grammar_lang.text import line_end, line_start
from grammar_lang.wording import code

SECTION, NUMBER, TAG, REFERENCE, EQUALS = "SECTION", "NUMBER", "TAG", "REFERENCE", "EQUALS"
# Directives inside a rule. COUNTED is %dprec, or the %expect of one alternative.
COUNTED, MERGE = "COUNTED", "MERGE"

_NAME = r"[A-Za-z_.][-A-Za-z0-9_.]*+"
STRING = r'"(?:\\(?:\r\n|(?s:.))|[^"\\\r\n])*+"'
CHARACTER = r"'(?:\\.|[^'\\\r\n])++'"
COMMENT = r"//(?:\\\r?\n|[^\r\n])*+|/\*(?s:.*?)\*/"
# Bison takes a stray comma as white space.
_TOKEN = re.compile(
    rf"[\s,\ufeff\x1a]*+(?:(?P<COMMENT>{COMMENT}|\#line [^\r\n]*+)|(?P<SECTION>%%)|(?P<prologue>%\{{)"
    rf"|(?P<ACTION>(?:%\?\s*+)?\{{)|(?P<DIRECTIVE>%(?:[A-Za-z][\w-]*+|[<>=02]))"
    rf"|_\(\s*+(?P<translated>{STRING})\s*+\)"
    rf"|(?P<NAME>{_NAME})|(?P<LITERAL>{STRING}|{CHARACTER})|(?P<NUMBER>0[xX][0-9a-fA-F]++|[0-9]++)"
    rf"|(?P<TAG><)|(?P<REFERENCE>\[\s*+{_NAME}\s*+\])|(?P<SEPARATOR>:)|(?P<BAR>\|)|(?P<TERMINATOR>;)|(?P<EQUALS>=)"
    r"|(?P<open_comment>/\*)|(?P<open_quote>['\"])|(?P<other>[^\s]))"
)
_IN_CODE = re.compile(rf"{COMMENT}|{STRING}|{CHARACTER}|<<|[{{}}]|<%|%>")
_IN_PROLOGUE = re.compile(rf"{COMMENT}|{STRING}|{CHARACTER}|%\}}")
_IN_TAG = re.compile(r"->|[<>]")
# A type may run over several lines, but a `<` that was meant as a terminal should not swallow the next alternative.
_PAST_TAG = re.compile(rf"[\r\n][ \t]*+(?:[%|;]|{_NAME}\s*+:(?!:))")
# Where to pick up after code that is never closed.
_NEXT_STATEMENT = re.compile(rf"[\r\n](?=%[%a-z]|{_NAME}\s*+:(?!:))")
_VALUES = {tree.LITERAL: literal_value, NUMBER: number_value}
MOST_UNCLOSED = 20


def scan(text: str) -> tuple[list[Token], list[Token]]:
    """The tokens, and apart from them the comments, the prologue and the epilogue."""
    comments: list[Token] = []
    return list(tokens_from(text, 0, 0, comments)), comments


def tokens_from(text: str, position: int, sections: int, comments: list[Token]) -> Iterator[Token]:
    """So many `%%` stand before the position. The comments are collected on the way."""
    unclosed = 0
    while (match := _TOKEN.match(text, position)) and (kind := match.lastgroup):
        start, end = match.span(kind)
        on_new_line = not position or "\n" in text[position:start] or "\r" in text[position:start]
        indent = start - line_start(text, start) if on_new_line else MID_LINE
        type_, end, complaint = _extent(text, kind, start, end)
        if type_ == tree.INVALID and kind != "other":
            unclosed += 1
            if unclosed > MOST_UNCLOSED:
                end = len(text)  # each search for a closer reads all the rest
        elif type_ == SECTION:
            sections += 1
            if sections == 2:  # the epilogue
                type_, end = tree.COMMENT, len(text)
        written = text[start:end]
        value = complaint or _VALUES.get(type_, str)(written)
        token = Token(type_, written, value, start, end, indent)
        if type_ == tree.COMMENT:
            comments.append(token)
        else:
            yield token
        if type_ == SECTION:
            comments.append(token._replace(type=tree.COMMENT))
        elif type_ == tree.SEPARATOR:
            checkpoint()
        position = max(end, match.end())


def _extent(text: str, kind: str, start: int, end: int) -> tuple[str, int, str]:
    """The token's type, where it really ends, and what is wrong with it."""
    match kind:
        case "translated":
            return tree.LITERAL, end, ""
        case "prologue":
            if closed := next((each.end() for each in _IN_PROLOGUE.finditer(text, end) if each.group() == "%}"), None):
                return tree.COMMENT, closed, ""
            return tree.INVALID, _resume(text, end), "This `%{` is never closed. End the prologue with `%}`."
        case tree.ACTION:
            if closed := _balanced(_IN_CODE, text, end, ("{", "<%"), ("}", "%>")):
                return kind, closed, ""
            return tree.INVALID, _resume(text, end), "This `{` is never closed. End the code with `}`."
        case "TAG":
            if closed := _tag_end(text, end):
                return kind, closed, ""
            return tree.INVALID, end, "This `<` opens a type that is never closed. For the terminal, write `'<'`."
        case "open_comment":
            return tree.INVALID, line_end(text, end), "This comment is never closed. End it with `*/`."
        case "open_quote":
            return tree.INVALID, line_end(text, end), "This quote is never closed. Close it on the same line."
        case "other" if not text[start:end].isprintable():
            return tree.INVALID, end, f"The character U+{ord(text[start]):04X} cannot stand here. Delete it."
        case "other":
            return tree.INVALID, end, f"{code(text[start:end])} means nothing to yacc. For a terminal, quote it."
    return kind, end, ""


def _balanced(
    pattern: re.Pattern[str], text: str, start: int, openers: tuple[str, ...], closers: tuple[str, ...]
) -> int | None:
    depth = 1
    for found in pattern.finditer(text, start):
        if found.group() in openers:
            depth += 1
        elif found.group() in closers:
            depth -= 1
        if not depth:
            return found.end()
    return None


def _tag_end(text: str, start: int) -> int | None:
    closed = _balanced(_IN_TAG, text, start, ("<",), (">",))
    return None if closed is None or _PAST_TAG.search(text, start, closed) else closed


def _resume(text: str, start: int) -> int:
    found = _NEXT_STATEMENT.search(text, start)
    return len(text[: found.start() if found else len(text)].rstrip())
