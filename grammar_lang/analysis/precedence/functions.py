"""The precedence functions f and g, by longest paths."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_lang.analysis.graph import components, shortest_path
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.grammar import Symbol


class Functions(NamedTuple):
    f: dict[Symbol, int]
    g: dict[Symbol, int]


class Step(NamedTuple):
    """One cell of the matrix, read from the side whose value is at least the other's."""

    left: Symbol
    relation: str
    right: Symbol
    from_f: bool


class Cycle(NamedTuple):
    steps: list[Step]


def precedence_functions(matrix: Matrix) -> Functions | Cycle:
    """Node 2a is f(a) and node 2b + 1 is g(b). An edge leads to a value that is smaller or, for `=`, the same.

    The textbook merges equal nodes first. Here they have edges both ways, and merge as components.
    """
    steps: list[list[tuple[Step, int]]] = [[] for _ in range(2 * len(matrix.names))]
    for left in matrix.terminals:
        for right, relation in matrix.row(left).items():
            if relation != "<":
                steps[2 * left].append((Step(left, relation, right, True), 2 * right + 1))
            if relation != ">":
                steps[2 * right + 1].append((Step(left, relation, right, False), 2 * left))
    height = [0] * len(steps)
    for component in components([[node for _, node in each] for each in steps]):
        inside = set(component)
        longest = 0
        for node, step, successor in _strict_edges(component, steps):
            if successor in inside:
                way_back = shortest_path(successor, steps.__getitem__, node.__eq__)
                return Cycle([step, *(way_back or ())])
            longest = max(longest, height[successor] + 1)
        for node in component:
            height[node] = longest
    return Functions(
        {terminal: height[2 * terminal] for terminal in matrix.terminals},
        {terminal: height[2 * terminal + 1] for terminal in matrix.terminals},
    )


def _strict_edges(nodes: list[int], steps: list[list[tuple[Step, int]]]) -> Iterator[tuple[int, Step, int]]:
    return ((node, step, successor) for node in nodes for step, successor in steps[node] if step.relation != "=")
