"""Cuts a `.lark` file into the tokens of its statements, at the places where Lark cuts it."""

import re
from collections.abc import Callable
from functools import lru_cache

from grammar_lang.budget import checkpoint
from grammar_lang.notations import limits
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code

MODIFIERS = "MODIFIERS"
NUMBER = "NUMBER"
SIGN = "SIGN"
WORD = "WORD"  # a name or a string that is no symbol, such as the name of a module

NAME_PATTERN = r"_?[a-z][_a-z0-9]*|_?[A-Z][_A-Z0-9]*"
_TOKEN = re.compile(
    rf"""(?P<space>[^\S\r\n]{{1,80}}+(?=//|\#)|[ \t]+|\\[ ]*(?:\r\n?|\n)|\A\ufeff)
    |(?P<newline>[\r\n]\s*)
    |(?P<COMMENT>(?://|\#)[^\r\n]*)
    |(?P<NAME>{NAME_PATTERN})
    |(?P<LITERAL>"(?:\\[^\r\n]|[^"\\\r\n])*+"i?
        |/(?:\\[^\r\n]|[^/\\\r\n])++/[imslux]*
        |/(?:\\[\s\S]|[^/\\])++/[imslu]*x[imslux]*)
    |(?P<NUMBER>[+-]?\d+)
    |(?P<MODIFIERS>(?:!\??|\?!?)(?=[_a-z]))
    |(?P<QUANTIFIER>[+*?])
    |(?P<SEPARATOR>:)
    |(?P<BAR>\|)
    |(?P<SIGN>->|\.\.|[()\[\]{{}},.~])
    |(?P<DIRECTIVE>%(?:ignore|override|declare|extend|import))
    |(?P<INVALID>["/][^\r\n]*|'[^'\r\n]*'|%[\w-]*|[\s\S])""",
    re.VERBOSE,
)


def scan(text: str, start: int, until: Callable[[Token], bool]) -> tuple[list[list[Token]], list[Token]]:
    """The tokens of each statement, and the comments. It stops before a statement whose first token `until` accepts."""
    statements: list[list[Token]] = []
    comments = []
    is_new_line, count = True, 0
    for match in _TOKEN.finditer(text, start):
        kind = match.lastgroup or tree.INVALID
        if kind in ("space", "newline"):
            is_new_line = is_new_line or kind == "newline"
            continue
        limits.check_counts(count, len(statements))
        written, count = match.group(), count + 1
        token = Token(kind, written, _fault(written) if kind == tree.INVALID else written, *match.span())
        if kind == tree.COMMENT:
            comments.append(token)
            continue
        # A line that begins with a bar goes on with the statement.
        if not statements or (is_new_line and kind != tree.BAR):
            if until(token):
                break
            checkpoint()
            statements.append([])
        statements[-1].append(token)
        is_new_line = False
    return statements, comments


def is_unclosed_regex(token: Token) -> bool:
    """A `/x` on any later line may close it."""
    return token.type == tree.INVALID and token.text.startswith("/")


def is_terminal_name(name: str) -> bool:
    return name.isupper()


@lru_cache(maxsize=256)
def _fault(written: str) -> str:
    if written.startswith("/*"):
        return "Lark has no block comments. Begin each line of the comment with `//`."
    match written[0]:
        case '"':
            return 'This string is not closed on its line. End it with `"`.'
        case "/":
            return "This regular expression is not closed on its line. End it with `/`, or with `/x` on a later line."
        case "'":
            return 'Lark takes double quotes only, as in `"if"`.'
        case "%":
            return f"Lark has no {code(written)}. It has `%import`, `%ignore`, `%declare`, `%extend` and `%override`."
        case ";":
            return "A rule ends with its line in Lark. Delete the `;`, or quote it."
    return f"{code(written)} means nothing in Lark. Put it in double quotes, or delete it."
