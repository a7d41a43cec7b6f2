"""BNF leaves its terminals bare. This decides which of a file's signs are operators, and makes the rest terminals."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grammar_lang.notations.ebnf import dialects
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token

_FARTHEST_BAR = 200  # in tokens from its bracket
_SIGNS = frozenset(
    {dialects.OPEN, dialects.CLOSE, dialects.COMMA, dialects.MINUS, dialects.ELLIPSIS, dialects.SIGN}
    | {tree.TERMINATOR, tree.QUANTIFIER}
)


def _is_quantifier(group: Sequence[Token], index: int) -> bool:
    """As in `<digit>+ <unit>`, but not in `<term>+<term>`."""
    if not 2 < index < len(group) or group[index].type != tree.QUANTIFIER or group[index - 1].end < group[index].start:
        return False
    if group[index - 1].type not in (tree.NAME, tree.LITERAL, dialects.CLOSE, dialects.CLASS):
        return False
    if index + 1 == len(group) or group[index + 1].start > group[index].end:
        return True
    return group[index + 1].type in (tree.BAR, dialects.CLOSE)


def _is_ellipsis(group: Sequence[Token], index: int) -> bool:
    """SQL's, which repeats what stands before it."""
    if not 2 < index < len(group) or group[index].type != dialects.ELLIPSIS:
        return False
    before = group[index - 1]
    return before.text in ("}", "]") or (before.type == tree.NAME and before.value.startswith("<"))


def _pairs(group: Sequence[Token]) -> Iterator[tuple[int, int]]:
    opened: list[int] = []
    for index, token in enumerate(group):
        if token.type == dialects.OPEN:
            opened.append(index)
        elif opened and token.type == dialects.CLOSE and token.value == dialects.CLOSERS.get(group[opened[-1]].value):
            first = opened.pop()
            # `( | )` lists two terminals, and `[ ]` is two.
            if index > first + 1 and tree.BAR not in (group[first + 1].type, group[index - 1].type):
                yield first, index


class Signs(NamedTuple):
    """How one rule uses them."""

    has_terminator: bool
    before_ellipses: list[str]
    braces: int
    quantified_braces: int
    quoted: set[str]
    has_bare_sign: bool


def signs_of(rule: Sequence[Token]) -> Signs | None:
    """None if it is no rule."""
    if len(rule) < 2 or rule[1].type != tree.SEPARATOR:
        return None
    signs = [index for index, token in enumerate(rule) if token.type in _SIGNS]
    braces = [index for index in signs if rule[index].text == "}"]
    return Signs(
        rule[-1].type == tree.TERMINATOR,
        [rule[index - 1].text for index in signs if _is_ellipsis(rule, index)],
        len(braces),
        sum(_is_quantifier(rule, index + 1) for index in braces),
        {token.value for token in rule if token.type == tree.LITERAL},
        any(rule[index].type in (dialects.SIGN, dialects.COMMA, dialects.MINUS) for index in signs),
    )


class Habits(NamedTuple):
    has_terminators: bool
    braces_only_group: bool
    needs_quantifiers: bool
    quoted_brackets: set[str]
    quotes_all: bool


def habits_of(statements: Iterable[Signs | None]) -> Habits:
    rules = list(filter(None, statements))
    ellipses = [text for each in rules for text in each.before_ellipses]
    braces = sum(each.braces for each in rules)
    quoted = {text for each in rules for text in each.quoted}
    return Habits(
        has_terminators=all(each.has_terminator for each in rules),
        # In `<param> { , <param> } , ...` the dots are a terminal, and the braces repeat.
        braces_only_group=any(each == "}" or not braces for each in ellipses) or len(ellipses) > 2,
        needs_quantifiers=2 * sum(each.quantified_braces for each in rules) > braces,
        quoted_brackets=quoted.intersection(dialects.CLOSERS),
        quotes_all=bool(quoted) and not any(each.has_bare_sign for each in rules),
    )


def with_operators_marked(group: list[Token], habits: Habits) -> list[Token]:
    bars = "".join(each.text for each in group[2:5])
    if bars in ("|", "||") and group[-1].end - group[2].start == len(bars):
        return [*group[:2], group[2]._replace(type=tree.PUNCTUATION, text=bars, value=bars, end=group[-1].end)]
    kept = {index for index in range(len(group)) if _is_postfix(habits, group, index)}
    tokens = list(group)
    for first, last in _pairs(group):
        if _is_construct(habits, group, first, last):
            kept |= {first, last}
            if group[first].text == "{" and (habits.braces_only_group or last + 1 in kept):
                tokens[first], tokens[last] = group[first]._replace(value="("), group[last]._replace(value=")")
    kept |= set(_ranges(group))
    if habits.has_terminators and group[-1].type == tree.TERMINATOR:
        kept.add(len(group) - 1)
    for index, token in enumerate(tokens):
        if token.type in _SIGNS and index not in kept:
            tokens[index] = token._replace(type=tree.PUNCTUATION)
        elif habits.braces_only_group and _is_ellipsis(group, index):
            tokens[index] = token._replace(type=tree.QUANTIFIER, value="+")
    return tokens


def _is_postfix(habits: Habits, group: Sequence[Token], index: int) -> bool:
    return _is_quantifier(group, index) or (habits.braces_only_group and _is_ellipsis(group, index))


def _is_construct(habits: Habits, group: Sequence[Token], first: int, last: int) -> bool:
    bracket = group[first].text
    if _is_postfix(habits, group, last + 1) or habits.quotes_all or bracket in habits.quoted_brackets:
        return True
    if bracket == "(" or habits.needs_quantifiers:
        return any(each.type == tree.BAR for each in _outermost(group[first + 1 : min(last, first + _FARTHEST_BAR)]))
    return True


def _outermost(tokens: Sequence[Token]) -> Iterator[Token]:
    depth = 0
    for token in tokens:
        if token.type == dialects.OPEN:
            depth += 1
        elif token.type == dialects.CLOSE:
            depth -= 1
        if depth == 0:
            yield token


def _ranges(group: Sequence[Token]) -> Iterator[int]:
    """The dots of `a | ... | z` and of `"a" … "z"`."""
    words = [index for index, token in enumerate(group) if token.type != tree.BAR]
    for before, dots, after in zip(words, words[1:], words[2:], strict=False):
        ends = (group[before], group[after])
        if group[dots].type == dialects.ELLIPSIS and all(
            len(each.value) == 1 and each.value.isalnum() for each in ends
        ):
            yield dots
