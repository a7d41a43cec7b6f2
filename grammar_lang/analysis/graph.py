"""Graph algorithms over dense integers. None recurses, so no grammar is too deep for them."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from grammar_lang.budget import checkpoint

Node = TypeVar("Node", bound=Hashable)
Label = TypeVar("Label")

_NODES_BETWEEN_CHECKPOINTS = 1024


def components(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    """The strongly connected components, each after all those that it reaches."""
    return [[node] for node, successors in enumerate(edges) if not successors] + components_with_edges(edges)


def components_with_edges(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    """The same, less the nodes that lead nowhere (Tarjan 1972)."""
    finished = len(edges) + 1
    # 0 until visited, then the lowest stack depth that the node is known to reach.
    low = [0 if successors else finished for successors in edges]
    stack: list[int] = []
    found = []
    for root in range(len(edges)):
        if low[root]:
            continue
        if root % _NODES_BETWEEN_CHECKPOINTS == 0:
            checkpoint()
        # Most nodes come after all that they lead to, and need no search.
        for successor in edges[root]:
            if not low[successor]:
                break
        else:
            low[root] = finished
            found.append([root])
            continue
        stack.append(root)
        low[root] = 1
        path = [(root, 1, iter(edges[root]))]
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                reached = low[successor]
                if not reached:
                    stack.append(successor)
                    low[successor] = len(stack)
                    path.append((successor, len(stack), iter(edges[successor])))
                    break
                if reached < low[node]:
                    low[node] = reached
            else:
                path.pop()
                if low[node] == depth:
                    component = stack[depth - 1 :]
                    del stack[depth - 1 :]
                    for member in component:
                        low[member] = finished
                    found.append(component)
                elif low[node] < low[path[-1][0]]:
                    low[path[-1][0]] = low[node]
    return found


def closure(base: Sequence[int], edges: Sequence[Sequence[int]]) -> list[int]:
    """The least sets in which each node holds its base and the set of each node that it has an edge to.

    This is the Digraph algorithm of DeRemer and Pennello (1982), with the components found first.
    """
    result = list(base)
    for component in components_with_edges(edges):
        union = 0
        for node in component:
            union |= result[node]
            for successor in edges[node]:
                union |= result[successor]
        for node in component:
            result[node] = union
    return result


def reachable(roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """In breadth-first order."""
    order = list(dict.fromkeys(roots))
    seen = set(order)
    for node in order:
        for successor in successors(node):
            if successor not in seen:
                seen.add(successor)
                order.append(successor)
    return order


def shortest_path(
    source: Node, steps: Callable[[Node], Iterable[tuple[Label, Node]]], is_goal: Callable[[Node], bool]
) -> list[Label] | None:
    """The labels along a shortest path of at least one step from `source` to a goal."""
    came_by: dict[Node, tuple[Label, Node]] = {}
    queue = deque([source])
    while queue:
        node = queue.popleft()
        for label, successor in steps(node):
            if is_goal(successor):
                labels = [label]
                while node != source:
                    label, node = came_by[node]
                    labels.append(label)
                return labels[::-1]
            if successor != source and successor not in came_by:
                came_by[successor] = (label, node)
                queue.append(successor)
    return None
