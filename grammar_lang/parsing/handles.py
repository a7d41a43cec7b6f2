"""The handles of an operator grammar, and what is wrong with one that fits no production."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from grammar_lang.analysis.graph import components
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.grammar import ProductionId, Symbol, members
from grammar_lang.wording import code

OPERAND: Symbol = -1  # any nonterminal: the parser does not tell them apart
MOST_EDITS = 2
Shape = tuple[Symbol, ...]


class _Difference(NamedTuple):
    missing: bool
    position: int  # in the production if missing, otherwise in the handle


def shapes(matrix: Matrix) -> dict[Shape, list[ProductionId]]:
    found: dict[Shape, list[ProductionId]] = {}
    for production, body in matrix.bodies.items():
        shape = tuple(symbol if matrix.is_terminal(symbol) else OPERAND for symbol in body)
        if shape != (OPERAND,):
            found.setdefault(shape, []).append(production)
    return found


def possible_handles(matrix: Matrix, most: int) -> tuple[list[Shape], bool]:
    """The terminals of each run that the parser can pop: the paths of `=` from after a `<` to before a `>`.

    Also whether there are endlessly many, because `=` has a cycle.
    """
    less, equal, greater = matrix.rows.values()
    edges = [list(members(equal.get(symbol, 0))) for symbol in range(len(matrix.names))]
    endless = any(len(group) > 1 or group[0] in edges[group[0]] for group in components(edges))
    paths: list[Shape] = [(each,) for each in members(reduce(or_, less.values()))]
    for path in paths:
        if len(paths) < 4 * most:
            paths += [(*path, each) for each in edges[path[-1]]]
    return [path for path in paths if greater[path[-1]]][:most], endless


def complaint(matrix: Matrix, known: Sequence[Shape], handle: Shape) -> str:
    """Judged by the nearest production that shares a terminal with the handle."""
    related = (shape for shape in known if set(shape) & set(handle) - {OPERAND})
    candidates = [
        (differences, shape) for shape in related for differences in _alignments(handle, shape, 0, 0, MOST_EDITS)
    ]
    if not candidates:
        return "syntax error"
    differences, shape = min(candidates, key=lambda candidate: len(candidate[0]))
    return " and ".join(_in_words(matrix, handle, shape, each) for each in differences)


def _alignments(handle: Shape, shape: Shape, here: int, there: int, edits: int) -> Iterator[list[_Difference]]:
    while here < len(handle) and there < len(shape) and handle[here] == shape[there]:
        here, there = here + 1, there + 1
    if (here, there) == (len(handle), len(shape)):
        yield []
    if edits and there < len(shape):
        yield from (
            [_Difference(True, there), *rest] for rest in _alignments(handle, shape, here, there + 1, edits - 1)
        )
    if edits and here < len(handle):
        yield from (
            [_Difference(False, here), *rest] for rest in _alignments(handle, shape, here + 1, there, edits - 1)
        )


def _in_words(matrix: Matrix, handle: Shape, shape: Shape, difference: _Difference) -> str:
    symbols, position = shape if difference.missing else handle, difference.position

    def name(index: int) -> str:
        return code(matrix.names[matrix.written(symbols[index])])

    if symbols[position] != OPERAND:
        return f"{'missing' if difference.missing else 'illegal'} {name(position)}"
    if not difference.missing:
        return f"illegal operand {f'after {name(position - 1)}' if position else f'before {name(1)}'}"
    if position == 0:
        return f"missing left operand of {name(1)}"
    if position == len(symbols) - 1:
        return f"missing right operand of {name(position - 1)}"
    return f"missing expression between {name(position - 1)} and {name(position + 1)}"
