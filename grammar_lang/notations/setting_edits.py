"""For the notations whose settings stand in comments."""

from collections.abc import Sequence

from grammar_lang.syntax.tree import Token
from grammar_lang.text import Edit, insertion, line_removal, newline_of


def replacing(text: str, comments: Sequence[Token], line: str) -> list[Edit]:
    """The line takes the place of the comments, or goes to the top if there are none."""
    if not comments:
        return [insertion(int(text.startswith("\ufeff")), line + newline_of(text))]
    first, *others = comments
    return [Edit(first.span, line), *(line_removal(text, each.span) for each in others)]
