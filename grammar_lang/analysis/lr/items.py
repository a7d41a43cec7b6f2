"""LR(0) items as consecutive integers: moving the dot adds one."""

from collections.abc import Iterable
from typing import TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once

Item: TypeAlias = int
COMPLETE: Symbol = -1  # stands after the dot of a completed item
AUGMENTED: ProductionId = -1


class Items:
    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self.grammar = grammar = sets.grammar
        self.next_symbol: list[Symbol] = []
        self.production: list[ProductionId] = []
        self.dot: list[int] = []
        self.initial: dict[ProductionId, Item] = {}
        self.roots = [self._add(AUGMENTED, body) for body in self._root_bodies()]  # state n begins with root n
        for production in sets.productions:
            self.initial[production] = self._add(production, grammar.productions[production].body)

    def _root_bodies(self) -> list[tuple[Symbol, ...]]:
        # S' -> • S $. Seeing the end marker there is accepting.
        bodies: list[tuple[Symbol, ...]] = [(start, END) for start in self.grammar.starts]
        return bodies + [(symbol,) for symbol in self._cut_off()]

    def _add(self, production: ProductionId, body: tuple[Symbol, ...]) -> Item:
        first = len(self.dot)
        self.next_symbol += (*body, COMPLETE)
        self.production += [production] * (len(body) + 1)
        self.dot += range(len(body) + 1)
        return first

    def completed(self, production: ProductionId) -> Item:
        return self.initial[production] + len(self.grammar.productions[production].body)

    def head(self, item: Item) -> Symbol:
        """Not for the items of the augmented production."""
        return self.grammar.productions[self.production[item]].head

    def _cut_off(self) -> list[Symbol]:
        """What only a broken rule leads to gets a start state of its own, so its conflicts still show."""
        grammar = self.grammar
        if not grammar.mentioned_by_unfinished:
            return []

        def mentions(head: Symbol) -> list[Symbol]:
            return [symbol for each in self.sets.productions_of[head] for symbol in grammar.productions[each].body]

        reached = set(reachable(grammar.starts, mentions))
        return [symbol for symbol in grammar.mentioned_by_unfinished if symbol not in reached]

    @once
    def rests(self) -> tuple[list[TerminalSet], list[bool]]:
        """For each item, FIRST of what stands after the dot, and whether all that is nullable."""
        first, nullable = self.sets.first, self.sets.nullable
        firsts, nullables = [], []
        terminals, vanishes = 0, True
        for symbol in reversed(self.next_symbol):
            if symbol == COMPLETE:
                terminals, vanishes = 0, True
            elif nullable[symbol]:
                terminals |= first[symbol]
            else:
                terminals, vanishes = first[symbol], False
            firsts.append(terminals)
            nullables.append(vanishes)
        return firsts[::-1], nullables[::-1]

    def accepts(self, kernel: Iterable[Item]) -> bool:
        """Whether it holds S' -> S • $."""
        return any(self.production[item] == AUGMENTED and self.next_symbol[item] == END for item in kernel)

    def root_symbol(self, item: Item) -> Symbol:
        """The start symbol in an item of an augmented production."""
        return self.next_symbol[item - self.dot[item]]

    def _augmented_name(self, root: Symbol) -> str:
        name = self.grammar.names[root if root in self.grammar.starts else self.grammar.start] + "'"
        while name in self.grammar.names:
            name += "'"
        return name

    def show(self, item: Item) -> str:
        production, dot = self.production[item], self.dot[item]
        if production != AUGMENTED:
            return self.grammar.show(production, dot)
        root = self.root_symbol(item)
        words = [self.grammar.names[root]]
        if dot > 1:
            words.append(self.grammar.names[END])
        words.insert(dot, "•")
        return f"{self._augmented_name(root)} -> {' '.join(words)}"
