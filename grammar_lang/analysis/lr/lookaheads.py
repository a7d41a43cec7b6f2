"""LALR(1) lookaheads, as one closure over a graph of inclusions.

DeRemer and Pennello (1982) walk every production from every nonterminal transition, which is slow when
hundreds of states expect a nonterminal with hundreds of keywords. Here lookaheads flow from item to item,
as in the textbook's propagation, and states that share a closure share its edges.
"""

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import Closure, StateId
from grammar_lang.analysis.lr.items import Item
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet

Node = int
# The states with one closure whose kernels have their own targets for the same symbols.
_AlikeStates = dict[tuple[Closure, tuple[Symbol, ...]], list[StateId]]

_STATES_BETWEEN_CHECKPOINTS = 256


class Lookaheads:
    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton
        self._items = automaton.items
        self._base: list[TerminalSet] = []
        self._includes: list[list[Node]] = []
        self._of_item: list[dict[Item, Node]] = []  # by state, for its kernel
        self._after: list[dict[Symbol, Node]] = []  # by state, for what its kernel expects
        self._number_kernel_items()
        checkpoint()
        self._connect_kernels()
        self._connect_closures()
        self._sets = closure(self._base, self._includes)
        del self._base, self._includes

    def of(self, state: StateId, production: ProductionId) -> TerminalSet:
        """The terminals on which the state reduces by the production."""
        return self.of_item(state, self._items.completed(production))

    def of_item(self, state: StateId, item: Item) -> TerminalSet:
        if item in self._of_item[state]:
            return self._sets[self._of_item[state][item]]
        terminals, sources = self._automaton.closures[state].flow[self._items.head(item)]
        for source in sources:
            terminals |= self._sets[self._after[state][source]]
        return terminals

    def _node(self, includes: list[Node]) -> Node:
        self._base.append(0)
        self._includes.append(includes)
        return len(self._base) - 1

    def _number_kernel_items(self) -> None:
        count = 0
        for kernel in self._automaton.kernels:
            self._of_item.append({item: node for node, item in enumerate(kernel, count)})
            count += len(kernel)
        self._base = [0] * count
        self._includes = [[] for _ in range(count)]

    def _connect_kernels(self) -> None:
        """A kernel item keeps its lookaheads as the dot moves, and supplies those of what it expects."""
        automaton, base, includes, of_item = self._automaton, self._base, self._includes, self._of_item
        next_symbol = self._items.next_symbol
        firsts, nullables = self._items.rests
        for state, targets in enumerate(automaton.kernel_targets):
            if state % _STATES_BETWEEN_CHECKPOINTS == 0:
                checkpoint()
            after = {symbol: self._node([]) for symbol in automaton.closures[state].expected}
            self._after.append(after)
            for item, node in of_item[state].items():
                symbol = next_symbol[item]
                if symbol in targets:
                    includes[of_item[targets[symbol]][item + 1]].append(node)
                    if symbol in after:
                        base[after[symbol]] |= firsts[item + 1]
                        if nullables[item + 1]:
                            includes[after[symbol]].append(node)

    def _connect_closures(self) -> None:
        """An item A -> X • β has the lookaheads of A in each state before it."""
        self._connect_shared_targets(self._connect_own_targets())

    def _connect_own_targets(self) -> _AlikeStates:
        """Where the kernel moves over X too, the target is the state's own. Returns the states, grouped by such X."""
        automaton, items = self._automaton, self._items
        productions = items.grammar.productions
        alike: _AlikeStates = {}
        for state, shared in enumerate(automaton.closures):
            if not shared.moves:
                continue
            own_targets = automaton.kernel_targets[state]
            overridden = tuple([symbol for symbol in own_targets if symbol in shared.moves])
            alike.setdefault((shared, overridden), []).append(state)
            for symbol in overridden:
                for item in shared.moves[symbol]:
                    terminals, sources = shared.flow[productions[items.production[item]].head]
                    node = self._of_item[own_targets[symbol]][item]
                    self._base[node] |= terminals
                    self._includes[node] += [self._after[state][source] for source in sources]
        return alike

    def _connect_shared_targets(self, alike: _AlikeStates) -> None:
        """The other targets are the closure's, so one set of edges serves a whole group of states."""
        automaton = self._automaton
        fans: dict[tuple[Symbol, tuple[StateId | None, ...]], Node] = {}
        for (shared, overridden), states in alike.items():
            checkpoint()
            targets: dict[Symbol, StateId | None] = {**shared.targets, **dict.fromkeys(overridden)}
            after = {}
            for symbol in shared.expected:
                after[symbol] = self._node([self._after[state][symbol] for state in states])
            for head, (terminals, sources) in shared.flow.items():
                key = (head, tuple(map(targets.get, automaton.openings[head].moves)))
                fan = fans.get(key)
                if fan is None:
                    fan = fans[key] = self._fan(*key)
                self._base[fan] |= terminals
                self._includes[fan] += [after[source] for source in sources]

    def _fan(self, head: Symbol, targets: tuple[StateId | None, ...]) -> Node:
        """One node that feeds every production of `head`, for all closures that move to these targets."""
        fan = self._node([])
        for target, moved in zip(targets, self._automaton.openings[head].moves.values(), strict=True):
            if target is not None:
                for item in moved:
                    self._includes[self._of_item[target][item]].append(fan)
        return fan
