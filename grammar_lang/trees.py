"""Derivation trees. Nothing here recurses, so no tree is too deep."""

from collections.abc import Container, Iterator

from grammar_lang.grammar import Grammar, ProductionId, Symbol

DOT: Symbol = -2  # a leaf that marks the point of decision
ROOT: Symbol = -1  # stands above the start symbol and the end marker


class Node:
    """A leaf has no `children`. An empty production has an empty list."""

    __slots__ = ("children", "grown", "production", "step", "symbol", "text")

    def __init__(
        self,
        symbol: Symbol,
        children: "list[Node] | None" = None,
        production: ProductionId | None = None,
        text: str | None = None,
        step: int = 0,
    ) -> None:
        self.symbol = symbol
        self.children = children
        self.production = production
        self.text = text  # what a terminal matched in the input
        self.step = step  # how many steps of the trace it took to appear
        self.grown = step  # and to get its children

    def expand(self, grammar: Grammar, production: ProductionId, step: int = 0) -> "list[Node]":
        self.production, self.grown = production, step
        self.children = [Node(symbol, step=step) for symbol in grammar.productions[production].body]
        return self.children

    def walk(self, hidden: Container[Symbol] = ()) -> "Iterator[tuple[Node, int]]":
        """Each node with its depth, parents first. The children of a hidden node stand in its place."""
        pending = [(self, 0)]
        while pending:
            node, depth = pending.pop()
            if node is self or node.children is None or node.symbol not in hidden:
                yield node, depth
                depth += 1
            pending += [(child, depth) for child in reversed(node.children or ())]

    def leaves(self) -> "list[Node]":
        return [node for node, _ in self.walk() if node.children is None]

    def shape(self) -> list[tuple[Symbol, ProductionId | None]]:
        """Equal for two trees just when they are the same derivation."""
        return [(node.symbol, node.production) for node, _ in self.walk() if node.symbol != DOT]
