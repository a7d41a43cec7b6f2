"""LALR(1) lookaheads, each computed when it is asked for, with just those that it depends on.

They are a closure over a graph of inclusions, as in DeRemer and Pennello (1982). Here the graph is explored
backwards from the question, and states that share a closure share its edges. Walking every production from every
nonterminal transition, as they do, is slow when hundreds of states expect a nonterminal with hundreds of keywords.
"""

from collections.abc import Container, Sequence
from typing import TypeAlias

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import Closure, Flow, StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once

# (state, dot, A): the lookaheads of the kernel items of A with the dot there, which all have the same.
# In place of the dot may stand one of the kinds below.
Node: TypeAlias = tuple[int, int, Symbol]
SUPPLY = 0  # (state, _, A): what the kernel lets follow the A that it expects
_COHORT_SUPPLY = -1  # (cohort, _, A): the same, for all the states of a cohort
_FAN = -2  # (shared symbols, _, A): what follows A in all the cohorts that `_fans` lists under these symbols
_Inclusions: TypeAlias = tuple[TerminalSet, list[Node]]

MOST_STEPS = 3_000_000
_STEPS_A_NODE = 8
_FEW_WAYS_IN = 16


class Lookaheads:
    """Only finished values are stored, so a cancelled question leaves no trace, and threads may ask at once."""

    def __init__(self, automaton: Automaton, known: dict[Node, TerminalSet] | None = None) -> None:
        self._automaton = automaton
        self._items = automaton.items
        self._cohorts = [(shared, kept, states) for (shared, kept), states in automaton.cohorts.items()]
        self._known: dict[Node, TerminalSet] = known or {}
        self._known_fans: dict[Symbol, dict[int, list[int]]] = {}
        self._paid_for: set[Closure] = set()
        self._budget = Budget(MOST_STEPS, f"The LALR(1) lookaheads take more than {MOST_STEPS:,} steps")

    def of(self, state: StateId, production: ProductionId) -> TerminalSet:
        """The terminals on which the state reduces by the production."""
        return self.of_item(state, self._items.completed(production))

    def of_item(self, state: StateId, item: Item) -> TerminalSet:
        items = self._items
        if items.production[item] == AUGMENTED:
            return 0
        if items.dot[item]:
            return self._value((state, items.dot[item], items.head(item)))
        terminals, sources = self._flow(self._automaton.closures[state])[items.head(item)]
        for source in sources:
            terminals |= self._value((state, SUPPLY, source))
        return terminals

    def known_outside(self, nonterminals: Container[Symbol]) -> dict[Node, TerminalSet]:
        """What an automaton with the same state numbers can start from, if only these are in new surroundings."""
        known = self._known.copy()  # another thread may be adding to it
        return {node: each for node, each in known.items() if node[1] >= SUPPLY and node[2] not in nonterminals}

    def _value(self, root: Node) -> TerminalSet:
        known = self._known
        if root in known:
            return known[root]
        nodes, numbers = [root], {root: 0}
        bases, edges = [], []
        for node in nodes:
            terminals, included = self._inclusions(node)
            successors = []
            for other in included:
                if other in known:
                    terminals |= known[other]
                else:
                    number = numbers.setdefault(other, len(nodes))
                    successors.append(number)
                    if number == len(nodes):
                        nodes.append(other)
            bases.append(terminals)
            edges.append(successors)
            self._budget.spend(_STEPS_A_NODE + len(included))
        known.update(zip(nodes, closure(bases, edges) if len(nodes) > 1 else bases, strict=True))
        return known[root]

    def _inclusions(self, node: Node) -> _Inclusions:
        """The terminals that the node has of its own, and the nodes whose terminals it has too."""
        where, dot, head = node
        if dot == SUPPLY:
            return self._supply(where, head)
        if dot > 1:
            return 0, [(source, dot - 1, head) for source in self._automaton.kernel_sources[where]]
        if dot == 1:
            return self._begun(where, head)
        if dot == _COHORT_SUPPLY:
            _, _, states = self._cohorts[where]
            return 0, [(state, SUPPLY, head) for state in states]
        return self._following(self._fans(head)[where], head)

    def _supply(self, state: StateId, expected: Symbol) -> _Inclusions:
        items = self._items
        firsts, nullables = items.rests
        terminals, included = 0, []
        for item in self._automaton.kernels[state]:
            if items.next_symbol[item] == expected:
                terminals |= firsts[item + 1]
                if nullables[item + 1] and items.production[item] != AUGMENTED:
                    included.append((state, items.dot[item], items.head(item)))
        return terminals, included

    def _begun(self, state: StateId, head: Symbol) -> _Inclusions:
        """An item A -> X • β has what follows A in each state before it."""
        automaton = self._automaton
        if state not in automaton.kernel_sources:
            return self._begun_by_closures(state, head)
        terminals, included = 0, []
        for before in automaton.kernel_sources[state]:
            inner, sources = self._flow(automaton.closures[before])[head]
            terminals |= inner
            for source in sources:
                included.append((before, SUPPLY, source))
        return terminals, included

    def _begun_by_closures(self, state: StateId, head: Symbol) -> _Inclusions:
        automaton = self._automaton
        kernel = automaton.kernels[state]
        symbol = self._items.next_symbol[kernel[0] - 1]
        bit, fans = 1 << symbol, self._fans(head)
        if len(kernel) == len(automaton.openings[head].moves[symbol]):  # all its items are of this head
            return 0, [(shared, _FAN, head) for shared in fans if not shared & bit]
        candidates = [cohort for shared, cohorts in fans.items() if shared & bit for cohort in cohorts]
        self._budget.spend(len(candidates))
        leading_here = [each for each in candidates if automaton.goto(self._cohorts[each][2][0], symbol) == state]
        return self._following(leading_here, head)

    def _following(self, cohorts: Sequence[int], head: Symbol) -> _Inclusions:
        self._budget.spend(len(cohorts))
        terminals, included = 0, []
        for cohort in cohorts:
            shared, _, states = self._cohorts[cohort]
            inner, sources = self._flow(shared)[head]
            terminals |= inner
            for source in sources:
                included.append((states[0], SUPPLY, source) if len(states) == 1 else (cohort, _COHORT_SUPPLY, source))
        return terminals, included

    def _flow(self, shared: Closure) -> Flow:
        """A closure works it out on first use. That is long work only if it has very many ways in."""
        if len(shared.expected) > _FEW_WAYS_IN and shared not in self._paid_for:
            self._budget.spend(len(shared.nonterminals) * len(shared.expected) // _FEW_WAYS_IN)
            self._paid_for.add(shared)
        return shared.flow

    def _fans(self, head: Symbol) -> dict[int, list[int]]:
        """The cohorts whose closures hold the nonterminal, by those of its first symbols that other items share."""
        if head not in self._known_fans:
            symbols = self._automaton.openings[head].symbols
            fans: dict[int, list[int]] = {}
            for cohort in self._cohorts_with[head]:
                shared, kept, _ = self._cohorts[cohort]
                fans.setdefault((shared.joint | kept) & symbols, []).append(cohort)
            self._known_fans[head] = fans
        return self._known_fans[head]

    @once
    def _cohorts_with(self) -> list[list[int]]:
        holding: list[list[int]] = [[] for _ in self._items.grammar.names]
        for cohort, (shared, _, _) in enumerate(self._cohorts):
            for nonterminal in shared.nonterminals:
                holding[nonterminal].append(cohort)
        return holding
