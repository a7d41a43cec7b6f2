"""How much the readers of `.lark` and `.ebnf` files take on. Past that, the work would run for minutes."""

from collections.abc import Sequence, Sized

from grammar_lang.budget import LimitExceeded
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Statement
from grammar_lang.text import Span

MOST_TOKENS = 100_000  # a comment counts as one
MOST_STATEMENTS = 20_000


def check_counts(tokens: int, statements: int = 0) -> None:
    """The message is the same for both, since which is met first depends on how much is read."""
    if tokens > MOST_TOKENS or statements > MOST_STATEMENTS:
        raise LimitExceeded(f"The file has more than {MOST_TOKENS:,} tokens or {MOST_STATEMENTS:,} statements")


def check_size(statements: Sequence[Statement], comments: Sized) -> None:
    check_counts(sum(len(each.unmoved_tokens) for each in statements) + len(comments), len(statements))


def refused(notation: Notation, text: str, limit: LimitExceeded, advice: str) -> Document:
    message = f"{limit}, so it is not analysed. {advice}"
    return Document(notation, text, problems=[Finding(Code.LIMIT, Severity.ERROR, Span(0, 0), message)])
