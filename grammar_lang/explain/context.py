"""Grows derivations outwards from a point that a viable prefix leads to."""

from collections import deque
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.explain.lanes import Prefix
from grammar_lang.grammar import END, Symbol
from grammar_lang.trees import DOT, ROOT, Node


class Anchor(NamedTuple):
    """A nonterminal that begins after so many symbols of the prefix."""

    start: int
    symbol: Symbol


class Growth:
    """A tree under construction, with the leaves to the right of the dot that are still open."""

    def __init__(self, context: "Context", item: Item) -> None:
        self._context = context
        self.tree, after = context.node(item)
        children = self.tree.children or []
        self.tree.children = [*children[: len(children) - len(after)], Node(DOT), *after]
        self.open = deque(after)

    def lift(self, item: Item) -> None:
        """Makes the tree the symbol after the dot of the item."""
        parent, after = self._context.node(item)
        children = parent.children or []
        children[len(children) - len(after)] = self.tree
        self.tree = parent
        self.open += after[1:]

    def expand(self, production: int) -> None:
        children = self.open.popleft().expand(self._context.analysis.grammar, production)
        self.open.extendleft(reversed(children))

    def begin_with(self, terminal: Symbol) -> None:
        """Derives the terminal first from the open leaves, which must be able to."""
        analysis = self._context.analysis
        while not analysis.sets.first[self.open[0].symbol] >> terminal & 1:
            vanish(analysis, [self.open.popleft()])
        node = self.open.popleft()
        for production, position in analysis.provenance.in_first(node.symbol, terminal) or ():
            children = node.expand(analysis.grammar, production)
            vanish(analysis, children[:position])
            node = children[position]


def vanish(analysis: Analysis, nodes: Iterable[Node]) -> None:
    """Shows nullable leaves as empty. One level is enough: the leaves below have empty shortest sentences."""
    for node in nodes:
        node.expand(analysis.grammar, analysis.shortest.production[node.symbol])


class Context:
    def __init__(self, analysis: Analysis, prefix: Prefix) -> None:
        self.analysis = analysis
        self._automaton = analysis.automaton
        self._items = analysis.automaton.items
        self._states = [prefix.root]
        for symbol in prefix.symbols:
            self._states.append(self._automaton.goto(self._states[-1], symbol) or 0)
        self._parents: dict[Anchor, list[tuple[Item, tuple[Symbol, ...], Anchor]]] = {}

    def _production(self, item: Item) -> tuple[Symbol, tuple[Symbol, ...]]:
        grammar, production = self.analysis.grammar, self._items.production[item]
        if production == AUGMENTED:
            return ROOT, (self._items.root_symbol(item), END)
        head, body, _ = grammar.productions[production]
        return head, body

    def node(self, item: Item) -> tuple[Node, list[Node]]:
        head, body = self._production(item)
        children = [Node(symbol) for symbol in body]
        return Node(head, children, self._items.production[item]), children[self._items.dot[item] :]

    def rest(self, item: Item) -> tuple[Symbol, ...]:
        _, body = self._production(item)
        return body[self._items.dot[item] :]

    def anchor(self, item: Item, position: int | None = None) -> Anchor:
        """Of an item that is valid after so many symbols of the prefix, or after all of them."""
        end = len(self._states) - 1 if position is None else position
        head, _ = self._production(item)
        return Anchor(end - self._items.dot[item], head)

    def parents(self, anchor: Anchor) -> list[tuple[Item, tuple[Symbol, ...], Anchor]]:
        """The items that expect the anchor, each with what it has after it, and its own anchor."""
        if anchor.symbol == ROOT:
            return []
        if anchor not in self._parents:
            items = items_before(self._automaton, self._states[anchor.start], anchor.symbol)
            self._parents[anchor] = [(item, self.rest(item)[1:], self.anchor(item, anchor.start)) for item in items]
        return self._parents[anchor]

    def way_out(self, anchor: Anchor, lookahead: Symbol | None) -> list[Item] | None:
        """The items from the anchor up to the root that add the fewest tokens, the first being the lookahead."""
        sets, shortest = self.analysis.sets, self.analysis.shortest
        order = count(1)
        queue = [(0, 0, anchor, lookahead is not None)]
        came_by: dict[int, tuple[int, Item]] = {}
        seen = set()
        while queue:
            cost, number, anchor, owed = heappop(queue)
            if (anchor, owed) in seen:
                continue
            seen.add((anchor, owed))
            if anchor.symbol == ROOT and not owed:
                way = []
                while number:
                    number, item = came_by[number]
                    way.append(item)
                return way[::-1]
            for item, rest, outer in self.parents(anchor):
                supplies = not owed or sets.first_of(rest) >> (lookahead or END) & 1
                if supplies or sets.all_nullable(rest):
                    step = next(order)
                    came_by[step] = (number, item)
                    heappush(queue, (cost + shortest.length_of(rest), step, outer, not supplies))
        return None

    def derivation(self, item: Item, lookahead: Symbol | None, from_context: bool) -> Node:
        """A whole tree through the item. The prefix must be one after which the lookahead can come."""
        growth = Growth(self, item)
        if from_context:
            vanish(self.analysis, growth.open)
            growth.open.clear()
        for outer in self.way_out(self.anchor(item), lookahead if from_context else None) or ():
            growth.lift(outer)
        if lookahead is not None:
            growth.begin_with(lookahead)
        return growth.tree
