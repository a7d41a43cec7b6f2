"""Ways to group operators that no declaration ranks. Each keeps the language; they differ in the trees."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from grammar_lang.editing.expressions.operators import FIRST, LAST, Operators, Ranks
from grammar_lang.editing.expressions.usual import USUAL_LEVELS
from grammar_lang.grammar import Associativity, Precedence
from grammar_lang.wording import code_listing


class _Form(IntEnum):
    """Loosest first, as is usual."""

    BINDER = 0  # such as `let x = E in E`, which reaches as far as it can
    INFIX = 1
    JUXTAPOSITION = 2
    PREFIX = 3
    POSTFIX = 4


_Rank: TypeAlias = tuple[int, int, Associativity]
Grouping: TypeAlias = Callable[[Operators, int], _Rank]


def _form(operators: Operators, number: int) -> _Form:
    if number not in operators.left_open:
        return _Form.PREFIX if len(operators.members[number].option.words) == 2 else _Form.BINDER
    if number not in operators.right_open:
        return _Form.POSTFIX
    return _Form.JUXTAPOSITION if operators.is_juxtaposition(number) else _Form.INFIX


def usual(operators: Operators, number: int) -> _Rank:
    form = _form(operators, number)
    if form is _Form.INFIX:
        sign = operators.draft.document.text_of(operators.tokens[number][0])
        for level, (side, common, likely) in enumerate(USUAL_LEVELS, 1):
            if sign in common.split() or sign in likely.split():
                return form, level, side
    return form, 0, "left"  # an unknown infix operator is the loosest


def _juxtaposition_loosest(operators: Operators, number: int) -> _Rank:
    form, level, side = usual(operators, number)
    return (_Form.INFIX, -1, side) if form is _Form.JUXTAPOSITION else (form, level, side)


def _left_to_right(operators: Operators, number: int) -> _Rank:
    form = _form(operators, number)
    return _Form.INFIX if form is _Form.JUXTAPOSITION else form, 0, "left"


GROUPINGS: tuple[Grouping, ...] = (usual, _juxtaposition_loosest, _left_to_right)


class Ranking(NamedTuple):
    ranks: Ranks
    words: str


def _has_narrow_operand(operators: Operators) -> bool:
    """In `E -> - N`, with `N -> E + E`, the only tree of a sentence may be one that a grouping forbids."""
    options = (option for _, option in operators.members if len(option.words) > 1)
    return any(
        operators.passes(option, edge) and option.words[edge].key != operators.head
        for option in options
        for edge in (FIRST, LAST)
    )


def ranking(operators: Operators, grouping: Grouping) -> Ranking:
    """Of the operators that the declarations leave open. Empty if one is hidden in a rule, or a sentence is at risk."""
    open_ = sorted({number for pair in operators.undeclared() for number in pair})
    hidden = [each for each in open_ if _form(operators, each) is _Form.INFIX and len(operators.tokens[each]) != 1]
    if hidden or _has_narrow_operand(operators):
        return Ranking({}, "")
    keys = {number: grouping(operators, number) for number in open_}
    order = sorted(set(keys.values()))
    phrases = []
    for key in reversed(order):
        numbers = [number for number in open_ if keys[number] == key]
        phrase = code_listing(map(operators.written, numbers), most=3)
        if operators.left_open & operators.right_open & set(numbers):
            phrase += f" from the {key[2]}"
        phrases.append(phrase)
    ranks = {number: Precedence(order.index(key), key[2]) for number, key in keys.items()}
    return Ranking(ranks, phrases[0] if len(phrases) == 1 else "first " + ", then ".join(phrases))


def may_be_presumed(operators: Operators) -> bool:
    """Infix operators are for the author to declare, unless there is also one that has no token to declare."""
    forms = {_form(operators, number) for pair in operators.undeclared() for number in pair}
    return _Form.JUXTAPOSITION in forms or _Form.INFIX not in forms
