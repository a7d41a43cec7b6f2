"""Groups tokens into statements. In ISO's dialect it first joins the words of each name."""

from collections.abc import Container, Iterator, Sequence
from itertools import groupby, pairwise

from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.scanner import OPERAND_ENDS
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token

OPERAND_STARTS = frozenset({tree.NAME, tree.LITERAL, tree.EMPTY, dialects.OPEN, dialects.CLASS, dialects.PROSE})
_MOST_WORDS_SPLIT = 60


def statements_in(tokens: Sequence[Token], spaced_names: bool, ends_at_terminator: bool) -> list[list[Token]]:
    """A rule runs up to the next head, so that a missing terminator costs nothing."""
    heads = {
        _head_start(tokens, index, spaced_names) for index, each in enumerate(tokens) if each.type == tree.SEPARATOR
    }
    groups: list[list[Token]] = []
    for index, token in enumerate(tokens):
        before = tokens[index - 1].type
        has_ended = before == tree.DIRECTIVE or (ends_at_terminator and before == tree.TERMINATOR and token.starts_line)
        if not groups or index in heads or token.type == tree.DIRECTIVE or has_ended:
            groups.append([])
        groups[-1].append(token)
    return groups


def _head_start(tokens: Sequence[Token], separator: int, spaced_names: bool) -> int | None:
    last = first = separator - 1
    if last < 0 or tokens[last].type != tree.NAME:
        return separator if tokens[separator].starts_line else None
    while spaced_names and first and not tokens[first].starts_line and tokens[first - 1].type == tree.NAME:
        first -= 1
    if tokens[first].starts_line or tokens[first - 1].type == tree.TERMINATOR:
        return first
    return None


def is_iso(tokens: Sequence[Token]) -> bool:
    """Whether commas part the symbols, rather than spaces."""
    groups = statements_in(tokens, spaced_names=True, ends_at_terminator=True)
    heads = {head for group in groups if (head := _head_of(group))}
    commas = sum(token.type == dialects.COMMA for token in tokens)
    spaces = 0
    for group in groups:
        for first, second in pairwise(group):
            if first.type == second.type == tree.NAME:
                spaces += first.value in heads and second.value in heads
            elif not (first.text == "*" and first.type == tree.QUANTIFIER):
                spaces += first.type in OPERAND_ENDS and second.type in OPERAND_STARTS
    spaced_heads = sum(" " in head and head[0] != "<" for head in heads)
    if commas or spaced_heads:
        return commas + spaced_heads >= spaces
    has_words = any(first.type == second.type == tree.NAME for first, second in pairwise(tokens))
    return not spaces and not has_words and any(each.type == tree.TERMINATOR and each.text == ";" for each in tokens)


def _head_of(group: Sequence[Token]) -> str | None:
    length = next((index for index, token in enumerate(group) if token.type != tree.NAME), 0)
    return " ".join(each.value for each in group[:length]) if length and group[length].type == tree.SEPARATOR else None


def heads_of(groups: Sequence[Sequence[Token]]) -> set[str]:
    return {head for group in groups if (head := _head_of(group))}


def with_names_joined(group: Sequence[Token], heads: Container[str]) -> Iterator[Token]:
    for is_name, run in groupby(group, lambda token: token.type == tree.NAME):
        tokens = list(run)
        yield from _names_in(tokens, heads) if is_name else tokens


def _names_in(words: Sequence[Token], heads: Container[str]) -> list[Token]:
    """One name, unless the words are several names that have rules: then a comma is missing."""
    splits: dict[int, list[Token]] = {0: []}  # of the words before each index
    for end in range(1, min(len(words), _MOST_WORDS_SPLIT) + 1):
        for start in list(splits):
            if (name := _joined(words[start:end])).value in heads:
                splits[end] = [*splits[start], name]
                break
    return splits.get(len(words)) or [_joined(words)]


def _joined(words: Sequence[Token]) -> Token:
    text, value = " ".join(each.text for each in words), " ".join(each.value for each in words)
    return words[0]._replace(text=text, value=value, end=words[-1].end)


def with_exceptions_parted(group: Sequence[Token], heads: Container[str]) -> Iterator[Token]:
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
