"""How much the readers of `.lark` and `.ebnf` files take on. Past that, the work would run for minutes."""

import re
from collections.abc import Sequence, Sized

from grammar_lang.budget import LimitExceeded
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Construct, Element, Statement
from grammar_lang.text import Span

MOST_TOKENS = 100_000  # a comment counts as one
MOST_STATEMENTS = 20_000
MOST_CONSTRUCTS_IN_A_ROW = 200
MOST_PATTERN_CHARACTERS = 300_000
_CHARACTER = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}|[^\x00-\xff]"
_WIDE_RANGE = re.compile(rf"(?s)({_CHARACTER}|.)-({_CHARACTER})")


def check_counts(tokens: int, statements: int = 0) -> None:
    """The message is the same for both, since which is met first depends on how much is read."""
    if tokens > MOST_TOKENS or statements > MOST_STATEMENTS:
        raise LimitExceeded(f"The file has more than {MOST_TOKENS:,} tokens or {MOST_STATEMENTS:,} statements")


def check_size(statements: Sequence[Statement], comments: Sized) -> None:
    check_counts(sum(len(each.unmoved_tokens) for each in statements) + len(comments), len(statements))


def of_row(elements: Sequence[Element]) -> Finding | None:
    """For one alternative. Some ways to write it out take time by the square of its groups."""
    if len(elements) <= MOST_CONSTRUCTS_IN_A_ROW:
        return None
    constructs = [each for each in elements if isinstance(each, Construct)]
    if len(constructs) <= MOST_CONSTRUCTS_IN_A_ROW:
        return None
    message = (
        f"An alternative has more than {MOST_CONSTRUCTS_IN_A_ROW} groups, options and repetitions here, "
        "so this rule is not analysed. Move some to rules of their own."
    )
    return Finding(Code.LIMIT, Severity.ERROR, constructs[MOST_CONSTRUCTS_IN_A_ROW].span, message)


def weight_of(regex: str) -> int:
    """Python compiles a range character by character, up to U+FFFF."""
    widths = (max(0, _code_point(last) - _code_point(first)) for first, last in _WIDE_RANGE.findall(regex))
    return len(regex) + sum(widths) // 100


def patterns_too_large() -> str:
    size = f"more than {MOST_PATTERN_CHARACTERS:,} characters, counting one for each hundred in a range"
    return f"The patterns of the terminals have {size}"


def _code_point(written: str) -> int:
    return min(0xFFFF, int(written[2:], 16) if len(written) > 1 else ord(written))


def refused(notation: Notation, text: str, limit: LimitExceeded, advice: str) -> Document:
    message = f"{limit}, so it is not analysed. {advice}"
    return Document(notation, text, problems=[Finding(Code.LIMIT, Severity.ERROR, Span(0, 0), message)])
