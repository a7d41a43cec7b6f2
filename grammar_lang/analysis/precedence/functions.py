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


_Edges = list[list[tuple[Step, int]]]  # by node: each step from it, with the node that it leads to


def precedence_functions(matrix: Matrix) -> Functions | Cycle:
    edges = _edges(matrix)
    successors = [[successor for _, successor in own] for own in edges]
    height = [0] * len(edges)
    for component in components(successors):
        inside = set(component)
        longest = 0
        for node, step, successor in _strict_edges(component, edges):
            if successor in inside:
                return Cycle([step, *_path(edges, successor, node)])
            longest = max(longest, height[successor] + 1)
        for node in component:
            height[node] = longest
    return Functions(
        {terminal: height[_f_node(terminal)] for terminal in matrix.terminals},
        {terminal: height[_g_node(terminal)] for terminal in matrix.terminals},
    )


def _f_node(terminal: Symbol) -> int:
    return 2 * terminal


def _g_node(terminal: Symbol) -> int:
    return 2 * terminal + 1


def _edges(matrix: Matrix) -> _Edges:
    """An edge leads to a value that is smaller or, for `=`, the same.

    The textbook merges equal nodes first. Here they have edges both ways, and merge as components.
    """
    edges: _Edges = [[] for _ in range(2 * len(matrix.names))]
    for left in matrix.terminals:
        f_node = _f_node(left)
        for right, relation in matrix.row(left).items():
            g_node = _g_node(right)
            if relation != "<":
                edges[f_node].append((Step(left, relation, right, True), g_node))
            if relation != ">":
                edges[g_node].append((Step(left, relation, right, False), f_node))
    return edges


def _strict_edges(nodes: list[int], edges: _Edges) -> Iterator[tuple[int, Step, int]]:
    for node in nodes:
        for step, successor in edges[node]:
            if step.relation != "=":
                yield node, step, successor


def _path(edges: _Edges, source: int, goal: int) -> list[Step]:
    return shortest_path(source, lambda node: edges[node], lambda node: node == goal) or []
