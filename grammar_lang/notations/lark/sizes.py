"""Bounds on what Lark makes of a rule when it writes out the options and the ranges, found without doing so."""

from collections.abc import Sequence

from grammar_lang.notations.lark.elements import Repeat
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token

_ENDLESS = 10**12  # past every limit, so counting stops here
_ROWS_OF_LONG_RANGE = 16  # its options are nested by halves, which the operator method multiplies out
_LONGEST_STEP = 5  # symbols in a rule that Lark makes for a long range


def most_variants(elements: Sequence[Element]) -> int:
    """The productions for these elements, and for the repetitions among them."""
    product, in_loops = 1, 0
    for element in elements:
        if isinstance(element, Repeat):
            ways = most_variants([element.atom])
            if element.is_long:
                in_loops += ways**_LONGEST_STEP - 1
            else:
                product *= max(1, sum(ways**times for times in range(max(0, element.least), element.most + 1)))
        elif isinstance(element, Construct):
            ways = sum(most_variants(each.elements) for each in element.alternatives)
            if element.repeated:
                in_loops, ways = in_loops + ways - 1, 1
            product *= ways + 1 if element.optional else ways
        product = min(product, _ENDLESS)
    return min(product + in_loops, _ENDLESS)


def spelled_out(element: Element) -> int:
    """How many symbols it has once each range is a choice among its lengths."""
    if isinstance(element, Token):
        return 1
    if isinstance(element, Repeat):
        rows = element.most - element.least + 1
        if element.is_long:
            rows = min(rows, _ROWS_OF_LONG_RANGE)
        return spelled_out(element.atom) * max(1, element.most) * rows
    return 1 + sum(spelled_out(part) for each in element.alternatives for part in each.elements)


def written_out(alternative: Alternative) -> int:
    """The symbols of its productions, in Lark's way or with the ranges spelled out, whichever are more."""
    elements = alternative.elements
    return max(most_variants(elements) * _longest(elements), sum(map(spelled_out, elements)))


def _longest(elements: Sequence[Element]) -> int:
    length = 0
    for element in elements:
        if isinstance(element, Token):
            length += 1
        elif isinstance(element, Repeat):
            length += _longest([element.atom]) * (_LONGEST_STEP if element.is_long else max(0, element.most))
        else:
            length += max(_longest(each.elements) for each in element.alternatives)
    return length
