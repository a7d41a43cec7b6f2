"""The handles of an operator grammar, and what is wrong with one that fits no production."""

from collections.abc import Iterable, Iterator, Sequence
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


def operand_enders(matrix: Matrix) -> set[Symbol]:
    """After any other token an operand is due, so a terminal with two uses is the prefix one."""
    return {body[-1] for body in matrix.bodies.values() if matrix.is_terminal(body[-1])}


def only_closes(matrix: Matrix, terminal: Symbol) -> bool:
    """Whether the terminal can continue a handle but never begin one, like a closing bracket."""
    continues = any(row >> terminal & 1 for row in matrix.rows["="].values())
    return continues and not any(row >> terminal & 1 for row in matrix.rows["<"].values())


def role(known: Iterable[Shape], terminal: Symbol) -> str | None:
    """Judged by the first production that has no other terminal. None for a prefix or postfix operator too."""
    for shape in known:
        if [symbol for symbol in shape if symbol != OPERAND] == [terminal]:
            if shape == (terminal,):
                return "operand"
            return "operator" if shape == (OPERAND, terminal, OPERAND) else None
    return None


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
    fewest = min(len(differences) for differences, _ in candidates)
    differences, shape = next((differences, shape) for differences, shape in candidates if len(differences) == fewest)
    return " and ".join(_in_words(matrix, handle, shape, each) for each in differences)


def _alignments(handle: Shape, shape: Shape, in_handle: int, in_shape: int, edits: int) -> Iterator[list[_Difference]]:
    """Each way in which the two differ from these positions on, in no more than so many edits."""
    while in_handle < len(handle) and in_shape < len(shape) and handle[in_handle] == shape[in_shape]:
        in_handle, in_shape = in_handle + 1, in_shape + 1
    if in_handle == len(handle) and in_shape == len(shape):
        yield []
    if edits and in_shape < len(shape):
        for rest in _alignments(handle, shape, in_handle, in_shape + 1, edits - 1):
            yield [_Difference(missing=True, position=in_shape), *rest]
    if edits and in_handle < len(handle):
        for rest in _alignments(handle, shape, in_handle + 1, in_shape, edits - 1):
            yield [_Difference(missing=False, position=in_handle), *rest]


def _in_words(matrix: Matrix, handle: Shape, shape: Shape, difference: _Difference) -> str:
    symbols = shape if difference.missing else handle
    position = difference.position

    def name(index: int) -> str:
        return code(matrix.names[matrix.written(symbols[index])])

    if symbols[position] != OPERAND:
        return f"{'missing' if difference.missing else 'illegal'} {name(position)}"
    if not difference.missing:
        if position == 0:
            return f"illegal operand before {name(1)}"
        return f"illegal operand after {name(position - 1)}"
    if position == 0:
        return f"missing left operand of {name(1)}"
    if position == len(symbols) - 1:
        return f"missing right operand of {name(position - 1)}"
    return f"missing expression between {name(position - 1)} and {name(position + 1)}"
