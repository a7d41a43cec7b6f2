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
    wanted = grammar.productions[production].head
    path = _path_to(analysis, wanted)
    start = Node(grammar.productions[path[0].production].head if path else wanted)
    head = _descend(analysis, start, path)
    children = head.expand(grammar, production)
    if relation == ">":
        _expose(analysis, matrix, children[position - 1], left, from_the_end=True)
    elif relation == "<":
        children, position = _expose(analysis, matrix, children[position + 1], right, from_the_end=False)
    else:
        position += 1 if grammar.is_terminal(children[position + 1].symbol) else 2
    children.insert(position, Node(DOT))
    return Node(ROOT, [start, Node(END)])


def _path_to(analysis: Analysis, head: Symbol) -> list[Occurrence]:
    grammar = analysis.grammar

    def users(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
        return ((each, grammar.productions[each.production].head) for each in analysis.provenance.occurrences(symbol))

    if head in grammar.starts:
        return []
    upwards = shortest_path(head, users, lambda symbol: symbol in grammar.starts) or []
    return upwards[::-1]


def _descend(analysis: Analysis, node: Node, path: list[Occurrence]) -> Node:
    for production, position in path:
        node = node.expand(analysis.grammar, production)[position]
    return node


def _expose(
    analysis: Analysis, matrix: Matrix, node: Node, terminal: Symbol, from_the_end: bool
) -> tuple[list[Node], int]:
    """Derives the terminal as the node's first or last. Returns its siblings and its place among them."""

    def steps(symbol: Symbol) -> Iterator[tuple[Occurrence, Symbol]]:
        for production in analysis.sets.productions_of[symbol]:
            body = matrix.bodies[production]
            inwards = reversed(range(len(body))) if from_the_end else range(len(body))
            for position in inwards:
                if body[position] == terminal or not matrix.is_terminal(body[position]):
                    yield Occurrence(production, position), body[position]
                if matrix.is_terminal(body[position]):
                    break

    *path, last = shortest_path(node.symbol, steps, lambda symbol: symbol == terminal) or []
    return _descend(analysis, node, path).expand(analysis.grammar, last.production), last.position
