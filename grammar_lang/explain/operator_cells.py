"""Shows a contested cell of the precedence matrix: as an LR conflict, or by a derivation for each relation."""

from collections.abc import Iterator

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.explain.examples import Examples
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.lr_conflicts import contested_states, lr_choices
from grammar_lang.findings import Code, Subject
from grammar_lang.grammar import END, Symbol
from grammar_lang.trees import DOT, ROOT, Node
from grammar_lang.wording import code


def explain_operator(examples: Examples, result: Explanation, subject: Subject) -> None:
    view = result.view
    matrix = view.analysis.operator.matrix
    if matrix is None or subject.cell is None:
        return
    left, right = subject.cell
    terminal = matrix.written(right)
    # Where an LR parser is torn too, its examples share their beginning, and may be one sentence.
    meetings = [
        (production, terminal)
        for production, body in matrix.bodies.items()
        if right == terminal and next(filter(matrix.is_terminal, reversed(body)), None) == left
    ]
    if result.finding.code is Code.UNARY_BINARY_OPERATOR:
        # The cell may be contested for another reason too; the example should show the prefix use.
        meetings.insert(0, (subject.productions[0], subject.terminals[0]))
    for production, lookahead in meetings:
        if states := contested_states(view, [production], lookahead):
            result.terminal = lookahead
            choices = lr_choices(view, [production], states, lookahead)
            examples.search_pairs(result, states, choices, may_be_ambiguous=True)
            if result.examples:
                return
    result.terminal = terminal
    for relation in "<=>":
        if next(matrix.causes(left, relation, right), None) and len(result.examples) < 2:
            label = f"with {code(matrix.in_words(left, relation, right))}"
            result.add(label, _meeting(view.analysis, matrix, left, relation, right))
    result.remarks.append("An LR parser tells these apart; this one sees only the two terminals.")


def _meeting(analysis: Analysis, matrix: Matrix, left: Symbol, relation: str, right: Symbol) -> Node:
    """A derivation in which the two terminals meet in that relation. The dot stands before `right`."""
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
