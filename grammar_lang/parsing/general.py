"""A generalised LR parser (Tomita 1986, with Farshi's handling of ε).

It follows every action that the LALR(1) table still has after precedence. So it accepts the language of any
grammar, less what the declarations rule out.
"""

from collections.abc import Iterator, Sequence

from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.run import Run
from grammar_lang.trees import Node
from grammar_lang.view import View

MOST_STEPS = 1_000_000
_STEPS_A_TOKEN = 200  # of a run, beyond those
_ACCEPTED = -1  # in place of a state


class Vertex:
    """The top of several stacks. Each edge leads one entry down, and holds one tree for it."""

    __slots__ = ("edges", "state")

    def __init__(self, state: int) -> None:
        self.state = state
        self.edges: dict[Vertex, Node] = {}


Tops = tuple[Vertex, ...]


class GeneralMachine:
    def __init__(self, view: View, steps: int = MOST_STEPS, root: int = 0, table: LRTable | None = None) -> None:
        self.view = view
        self.start: Tops = (Vertex(root),)
        self._table = table or view.analysis.lr("lalr1")
        self._actions: dict[tuple[int, Symbol], list[Action]] = {}
        self._budget = Budget(steps, f"Parsing takes more than {steps:,} steps. Try shorter input")

    def step(self, state: Tops, terminal: Symbol, text: str = "") -> Tops | None:
        following = self._shift(state, terminal, text)
        # A rule may read the end of the input, which then comes again.
        while terminal == END and following:
            self._budget.spend(len(following))
            if accepted := tuple(vertex for vertex in following if vertex.state == _ACCEPTED):
                return accepted
            following = self._shift(following, terminal, text)
        return following

    def _shift(self, state: Tops, terminal: Symbol, text: str) -> Tops | None:
        # Reductions add edges to the tops, and `state` may be stepped from again.
        tops = {vertex.state: Vertex(vertex.state) for vertex in state}
        for vertex in state:
            tops[vertex.state].edges.update(vertex.edges)
        while self._reduce(tops, terminal):
            pass
        shifted: dict[int, Vertex] = {}
        for vertex in tops.values():
            for kind, target in self._actions[vertex.state, terminal]:
                if kind != "reduce":
                    after = _ACCEPTED if kind == "accept" else target
                    shifted.setdefault(after, Vertex(after)).edges[vertex] = Node(terminal, text=text)
        return tuple(shifted.values()) or None

    def _reduce(self, tops: dict[int, Vertex], terminal: Symbol) -> bool:
        """Returns whether an old vertex gained an edge, which may have opened paths that were not tried."""
        again = False
        vertices = list(tops.values())
        for vertex in vertices:
            if (vertex.state, terminal) not in self._actions:
                self._actions[vertex.state, terminal] = self._table.actions(vertex.state, terminal)
            for kind, production in self._actions[vertex.state, terminal]:
                if kind != "reduce":
                    continue
                head, body, _ = self.view.grammar.productions[production]
                for base, children in self._paths(vertex, len(body)):
                    target = self._table.states.goto(base.state, head) or 0
                    if target not in tops:
                        tops[target] = Vertex(target)
                        vertices.append(tops[target])
                    elif base in tops[target].edges:
                        self._prefer(tops[target].edges[base], production, children)
                        continue
                    else:
                        again = True
                    tops[target].edges[base] = Node(head, list(children), production)
        return again

    def _prefer(self, found: Node, production: ProductionId, children: tuple[Node, ...]) -> None:
        """%dprec chooses between two trees for one text. With a cycle, a tree could become its own child."""
        if found.production is None or found.production == production:
            return
        if 0 < self.view.rank(found.production) < self.view.rank(production) and not self.view.analysis.cycles.groups:
            found.production, found.children = production, list(children)

    def _paths(self, top: Vertex, length: int) -> Iterator[tuple[Vertex, tuple[Node, ...]]]:
        reached: dict[Vertex, tuple[Node, ...]] = {top: ()}
        for _ in range(length):
            self._budget.spend(sum(len(vertex.edges) for vertex in reached))
            reached = {
                below: (tree, *trees)
                for vertex, trees in reversed(reached.items())
                for below, tree in vertex.edges.items()
            }
        return iter(reached.items())

    def accepts(self, tokens: Sequence[Lexeme]) -> bool:
        return isinstance(self.parse(tokens), Node)

    def parse(self, tokens: Sequence[Lexeme]) -> Node | tuple[int, Tops]:
        """The tree, or else the position at which the parse stopped and the state before it."""
        state = self.start
        for position, token in enumerate(tokens):
            following = None if token.is_stray else self.step(state, token.terminal, token.text)
            if following is None:
                return position, state
            state = following
        # The top edge holds the end marker, and the one below it the start symbol.
        before_the_end = next(iter(state[0].edges))
        return next(iter(before_the_end.edges.values()))


def general_machine(run: Run, table: LRTable | None = None) -> GeneralMachine:
    return GeneralMachine(run.view, MOST_STEPS + _STEPS_A_TOKEN * len(run.tokens), run.root, table)
