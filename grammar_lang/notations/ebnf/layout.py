"""Groups tokens into statements. In ISO's dialect it first joins the words of each name."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.scanner import OPERAND_ENDS
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token

OPERAND_STARTS = frozenset({tree.NAME, tree.LITERAL, tree.EMPTY, dialects.OPEN, dialects.CLASS, dialects.PROSE})
_MOST_WORDS_SPLIT = 60


def statements_in(tokens: Sequence[Token], spaced_names: bool, ends_at_terminator: bool) -> list[list[Token]]:
    """A rule runs up to the next head, so that a missing terminator costs nothing."""
    heads = {
        head_start(tokens, index, spaced_names) for index, each in enumerate(tokens) if each.type == tree.SEPARATOR
    }
    groups: list[list[Token]] = []
    for index, token in enumerate(tokens):
        before = tokens[index - 1].type
        has_ended = before == tree.DIRECTIVE or (ends_at_terminator and before == tree.TERMINATOR and token.starts_line)
        if not groups or index in heads or token.type == tree.DIRECTIVE or has_ended:
            groups.append([])
        groups[-1].append(token)
    return groups


def head_start(tokens: Sequence[Token], separator: int, spaced_names: bool) -> int | None:
    last = first = separator - 1
    if last < 0 or tokens[last].type != tree.NAME:
        return separator if tokens[separator].starts_line else None
    while spaced_names and first and not tokens[first].starts_line and tokens[first - 1].type == tree.NAME:
        first -= 1
    if tokens[first].starts_line or tokens[first - 1].type == tree.TERMINATOR:
        return first
    return None


class Spacing(NamedTuple):
    """What parts the symbols in some rules."""

    heads: list[str]
    commas: int
    spaces: int  # between two symbols that are not both names
    pairs: list[tuple[str, str]]  # of names side by side, which may be the words of one
    has_semicolon: bool
    begins_with_name: bool
    ends_with_name: bool


def spacing_of(tokens: Sequence[Token]) -> Spacing:
    groups = statements_in(tokens, spaced_names=True, ends_at_terminator=True)
    spaces, pairs = 0, []
    for group in groups:
        for first, second in pairwise(group):
            if first.type == second.type == tree.NAME:
                pairs.append((first.value, second.value))
            elif not (first.text == "*" and first.type == tree.QUANTIFIER):
                spaces += first.type in OPERAND_ENDS and second.type in OPERAND_STARTS
    return Spacing(
        [head for group in groups if (head := head_of(group))],
        sum(each.type == dialects.COMMA for each in tokens),
        spaces,
        pairs,
        any(each.type == tree.TERMINATOR and each.text == ";" for each in tokens),
        tokens[0].type == tree.NAME,
        tokens[-1].type == tree.NAME,
    )


def is_iso(rules: Sequence[Spacing]) -> bool:
    """Whether commas part the symbols, rather than spaces."""
    heads = {head for each in rules for head in each.heads}
    pairs = [pair for each in rules for pair in each.pairs]
    spaces = sum(each.spaces for each in rules) + sum(map(heads.issuperset, pairs))
    signs = sum(each.commas for each in rules) + sum(" " in head and head[0] != "<" for head in heads)
    if signs:
        return signs >= spaces
    has_words = pairs or any(one.ends_with_name and other.begins_with_name for one, other in pairwise(rules))
    return not spaces and not has_words and any(each.has_semicolon for each in rules)


def leading_names(group: Sequence[Token]) -> int:
    """0 if nothing follows them."""
    return next((index for index, token in enumerate(group) if token.type != tree.NAME), 0)


def head_of(group: Sequence[Token]) -> str | None:
    length = leading_names(group)
    return " ".join(each.value for each in group[:length]) if length and group[length].type == tree.SEPARATOR else None


def with_names_joined(group: Iterable[Token], heads: Container[str]) -> Iterator[Token]:
    for is_name, run in groupby(group, lambda token: token.type == tree.NAME):
        tokens = list(run)
        yield from _names_in(tokens, heads) if is_name else tokens


def _names_in(words: Sequence[Token], heads: Container[str]) -> list[Token]:
    """One name, unless the words are several names that have rules: then a comma is missing."""
    if not 1 < len(words) <= _MOST_WORDS_SPLIT:
        return [_joined(words)]
    splits: dict[int, list[Token]] = {0: []}  # of the words before each index
    for end in range(1, len(words) + 1):
        for start in list(splits):
            if (name := _joined(words[start:end])).value in heads:
                splits[end] = [*splits[start], name]
                break
    return splits.get(len(words)) or [_joined(words)]


def _joined(words: Sequence[Token]) -> Token:
    if len(words) == 1:
        return words[0]
    text, value = " ".join(each.text for each in words), " ".join(each.value for each in words)
    return words[0]._replace(text=text, value=value, end=words[-1].end)


def with_exceptions_parted(group: Iterable[Token], heads: Container[str]) -> Iterator[Token]:
    """`letter-vowel` is an exception if it has no rule, and both of its halves do."""
    for token in group:
        left, _, right = token.text.partition("-")
        if token.type == tree.NAME and token.value not in heads and left in heads and right in heads:
            middle = token.start + len(left)
            yield token._replace(text=left, value=left, end=middle)
            yield Token(dialects.MINUS, "-", "-", middle, middle + 1)
            yield Token(tree.NAME, right, right, token.end - len(right), token.end)
        else:
            yield token
