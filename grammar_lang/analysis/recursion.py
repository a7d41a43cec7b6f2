"""Left recursion (A ⇒+ A α) and cycles (A ⇒+ A)."""

from collections.abc import Callable, Iterable, Sequence

from grammar_lang.analysis.graph import components_with_edges, shortest_path
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import Grammar, ProductionId, Symbol


class Recursion:
    """The loops of a relation between a head and some positions of its bodies."""

    def __init__(
        self,
        grammar: Grammar,
        productions: Iterable[ProductionId],
        positions: Callable[[Sequence[Symbol]], Iterable[int]],
    ) -> None:
        steps: list[list[tuple[ProductionId, int]]] = [[] for _ in grammar.names]
        edges: list[list[Symbol]] = [[] for _ in grammar.names]
        for production in productions:
            head, body, _ = grammar.productions[production]
            if body and body[0] >= grammar.terminal_count:
                for position in positions(body):
                    steps[head].append((production, position))
                    edges[head].append(body[position])
        self.groups: list[list[Symbol]] = []  # nonterminals that lead to each other
        self.steps: dict[Symbol, list[tuple[Occurrence, Symbol]]] = {}  # those that stay inside a group
        for component in components_with_edges(edges):
            inside = set(component)
            if not inside.isdisjoint(edges[component[0]]):
                self.groups.append(sorted(component))
                for head in component:
                    self.steps[head] = [
                        (Occurrence(*step), symbol)
                        for step, symbol in zip(steps[head], edges[head], strict=True)
                        if symbol in inside
                    ]
        self.groups.sort()
        self.productions = {occurrence.production for each in self.steps.values() for occurrence, _ in each}

    def direct(self, nonterminal: Symbol) -> list[Occurrence]:
        return [occurrence for occurrence, symbol in self.steps[nonterminal] if symbol == nonterminal]

    def indirect(self, nonterminal: Symbol) -> list[Occurrence]:
        """A shortest loop through other nonterminals; empty if there is none."""

        def steps_to_others(head: Symbol) -> Iterable[tuple[Occurrence, Symbol]]:
            return ((occurrence, symbol) for occurrence, symbol in self.steps[head] if symbol != head)

        return shortest_path(nonterminal, steps_to_others, lambda symbol: symbol == nonterminal) or []


def left_recursion(sets: Sets) -> Recursion:
    return Recursion(sets.grammar, sets.productions, lambda body: range(len(sets.left_edge(body))))


def cycles(sets: Sets) -> Recursion:
    def can_stand_alone(body: Sequence[Symbol]) -> Iterable[int]:
        if len(body) == 1:
            return (0,)
        not_nullable = [position for position, symbol in enumerate(body) if not sets.nullable[symbol]]
        if len(not_nullable) > 1:
            return ()
        return not_nullable or range(len(body))

    return Recursion(sets.grammar, sets.without_terminals, can_stand_alone)
