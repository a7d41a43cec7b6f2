"""BNF leaves its terminals bare. This decides which of a file's signs are operators, and makes the rest terminals."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from grammar_lang.notations.ebnf import dialects
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token

_SIGNS = frozenset(
    {dialects.OPEN, dialects.CLOSE, dialects.COMMA, dialects.MINUS, dialects.ELLIPSIS, dialects.SIGN}
    | {tree.TERMINATOR, tree.QUANTIFIER}
)


def with_operators_marked(groups: Sequence[list[Token]]) -> list[list[Token]]:
    habits = _Habits(groups)
    return [habits.marked(group) for group in groups]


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


class _Habits:
    def __init__(self, groups: Sequence[list[Token]]) -> None:
        rules = [group for group in groups if len(group) > 1 and group[1].type == tree.SEPARATOR]
        signs = [(rule, index) for rule in rules for index, token in enumerate(rule) if token.type in _SIGNS]
        self.has_terminators = all(rule[-1].type == tree.TERMINATOR for rule in rules)
        ellipses = [rule[index - 1] for rule, index in signs if _is_ellipsis(rule, index)]
        braces = [(rule, index) for rule, index in signs if rule[index].text == "}"]
        # In `<param> { , <param> } , ...` the dots are a terminal, and the braces repeat.
        self.braces_only_group = any(each.text == "}" or not braces for each in ellipses) or len(ellipses) > 2
        self.needs_quantifiers = 2 * sum(_is_quantifier(rule, index + 1) for rule, index in braces) > len(braces)
        self.quoted = {token.value for rule in rules for token in rule if token.type == tree.LITERAL}
        self.quotes_all = bool(self.quoted) and not any(
            rule[index].type in (dialects.SIGN, dialects.COMMA, dialects.MINUS) for rule, index in signs
        )

    def marked(self, group: list[Token]) -> list[Token]:
        bars = "".join(each.text for each in group[2:5])
        if bars in ("|", "||") and group[-1].end - group[2].start == len(bars):
            return [*group[:2], group[2]._replace(type=tree.PUNCTUATION, text=bars, value=bars, end=group[-1].end)]
        kept = {index for index in range(len(group)) if self._is_postfix(group, index)}
        tokens = list(group)
        for first, last in _pairs(group):
            if self._is_construct(group, first, last):
                kept |= {first, last}
                if group[first].text == "{" and (self.braces_only_group or last + 1 in kept):
                    tokens[first], tokens[last] = group[first]._replace(value="("), group[last]._replace(value=")")
        kept |= set(_ranges(group))
        if self.has_terminators and group[-1].type == tree.TERMINATOR:
            kept.add(len(group) - 1)
        for index, token in enumerate(tokens):
            if token.type in _SIGNS and index not in kept:
                tokens[index] = token._replace(type=tree.PUNCTUATION)
            elif self.braces_only_group and _is_ellipsis(group, index):
                tokens[index] = token._replace(type=tree.QUANTIFIER, value="+")
        return tokens

    def _is_postfix(self, group: Sequence[Token], index: int) -> bool:
        return _is_quantifier(group, index) or (self.braces_only_group and _is_ellipsis(group, index))

    def _is_construct(self, group: Sequence[Token], first: int, last: int) -> bool:
        bracket = group[first].text
        if self._is_postfix(group, last + 1) or self.quotes_all or bracket in self.quoted:
            return True
        if bracket == "(" or self.needs_quantifiers:
            return any(each.type == tree.BAR for each in _outermost(group[first + 1 : last]))
        return True


def _outermost(tokens: Sequence[Token]) -> Iterator[Token]:
    depth = 0
    for token in tokens[:200]:
        depth += (token.type == dialects.OPEN) - (token.type == dialects.CLOSE)
        if depth == 0:
            yield token


def _ranges(group: Sequence[Token]) -> Iterator[int]:
    """The dots of `a | ... | z` and of `"a" … "z"`."""
    words = [index for index, token in enumerate(group) if token.type != tree.BAR]
    for (before, dots), (_, after) in pairwise(pairwise(words)):
        ends = (group[before], group[after])
        if group[dots].type == dialects.ELLIPSIS and all(
            len(each.value) == 1 and each.value.isalnum() for each in ends
        ):
            yield dots
