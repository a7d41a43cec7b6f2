"""A derivation in which two terminals meet in a given precedence relation."""

from collections.abc import Iterator

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.grammar import END, Symbol
from grammar_lang.trees import DOT, ROOT, Node


def meeting(analysis: Analysis, matrix: Matrix, left: Symbol, relation: str, right: Symbol) -> Node:
    """The dot stands before `right`."""
    grammar = analysis.grammar
    production, position = next(matrix.causes(left, relation, right))
    start = Node(grammar.start)
    children = _descend(analysis, start, _path_to(analysis, grammar.productions[production].head)).expand(
        grammar, production
    )
    if relation == ">":
        _expose(analysis, matrix, children[position - 1], left, -1)
    elif relation == "<":
        children, position = _expose(analysis, matrix, children[position + 1], right, 1)
    else:
        position += 1 if grammar.is_terminal(children[position + 1].symbol) else 2
    children.insert(position, Node(DOT))
    return Node(ROOT, [start, Node(END)])


def _path_to(analysis: Analysis, head: Symbol) -> list[Occurrence]:
    grammar = analysis.grammar

    def users(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
        return ((each, grammar.productions[each.production].head) for each in analysis.provenance.occurrences(symbol))

    return [] if head == grammar.start else (shortest_path(head, users, grammar.start.__eq__) or [])[::-1]


def _descend(analysis: Analysis, node: Node, path: list[Occurrence]) -> Node:
    for production, position in path:
        node = node.expand(analysis.grammar, production)[position]
    return node


def _expose(analysis: Analysis, matrix: Matrix, node: Node, terminal: Symbol, direction: int) -> tuple[list[Node], int]:
    """Derives the terminal as the node's first (1) or last (-1). Returns its siblings and its place among them."""

    def steps(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
        for production in analysis.sets.productions_of[symbol]:
            body = matrix.bodies[production]
            for position in range(len(body))[::direction]:
                if body[position] == terminal or not matrix.is_terminal(body[position]):
                    yield Occurrence(production, position), body[position]
                if matrix.is_terminal(body[position]):
                    break

    *path, last = shortest_path(node.symbol, steps, terminal.__eq__) or []
    return _descend(analysis, node, path).expand(analysis.grammar, last.production), last.position
