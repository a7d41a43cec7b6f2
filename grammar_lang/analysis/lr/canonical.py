"""Knuth's canonical LR(1) collection: a state is an LR(0) state with lookaheads for each kernel item."""

from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import Closure, Kernel, StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.budget import Budget
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet

MOST_STEPS = 3_000_000
_EVERY_TERMINAL = -1


class CanonicalAutomaton:
    def __init__(self, lr0: Automaton, telling: TerminalSet = _EVERY_TERMINAL) -> None:
        """States that differ in no `telling` terminal are one, and its lookaheads are right for those alone."""
        self._lr0 = lr0
        self._telling = telling
        self.items = lr0.items
        self.cores: list[StateId] = []
        self.parents: list[tuple[StateId, Symbol] | None] = []
        self._lookaheads: list[tuple[TerminalSet, ...]] = []
        self._transitions: list[dict[Symbol, StateId]] = []
        self._build()
        self.kernels: list[Kernel] = [lr0.kernels[core] for core in self.cores]
        self.closures: list[Closure] = [lr0.closures[core] for core in self.cores]
        self.shifts = [lr0.shifts[core] for core in self.cores]
        self.reductions = [lr0.reductions[core] for core in self.cores]

    def goto(self, state: StateId, symbol: Symbol) -> StateId | None:
        return self._transitions[state].get(symbol)

    def transitions(self, state: StateId) -> dict[Symbol, StateId]:
        return self._transitions[state]

    def lookahead(self, state: StateId, production: ProductionId) -> TerminalSet:
        return self.item_lookahead(state, self.items.completed(production))

    def item_lookahead(self, state: StateId, item: Item) -> TerminalSet:
        kernel = self._lr0.kernels[self.cores[state]]
        if item in kernel:
            return self._lookaheads[state][kernel.index(item)]
        return self._of_heads(state)[self.items.head(item)]

    def _of_heads(self, state: StateId) -> dict[Symbol, TerminalSet]:
        """The lookaheads of the closure's items, which depend on the head alone."""
        core = self.cores[state]
        closure = self._lr0.closures[core]
        firsts, nullables = self.items.rests
        after = dict.fromkeys(closure.expected, 0)
        for item, terminals in zip(self._lr0.kernels[core], self._lookaheads[state], strict=True):
            symbol = self.items.next_symbol[item]
            if symbol in after:
                after[symbol] |= firsts[item + 1]
                if nullables[item + 1]:
                    after[symbol] |= terminals
        heads = {}
        for head, (terminals, sources) in closure.flow.items():
            for source in sources:
                terminals |= after[source]
            heads[head] = terminals & self._telling
        return heads

    def _build(self) -> None:
        lr0, items = self._lr0, self.items
        productions = items.grammar.productions
        head_of = [AUGMENTED if each == AUGMENTED else productions[each].head for each in items.production]
        budget = Budget(MOST_STEPS, f"The canonical LR(1) automaton has more than {MOST_STEPS:,} items")
        numbers: dict[tuple[StateId, tuple[TerminalSet, ...]], StateId] = {}
        for root in range(len(items.roots)):
            self.cores.append(root)
            self._lookaheads.append((0,))
            self.parents.append(None)
        for state, core in enumerate(self.cores):
            heads = self._of_heads(state)
            moved = dict(zip([item + 1 for item in lr0.kernels[core]], self._lookaheads[state], strict=True))
            transitions = {}
            steps = 20 + len(heads)
            for symbol, target in lr0.transitions(core).items():
                kernel = lr0.kernels[target]
                steps += len(kernel)
                lookaheads = tuple([moved[item] if item in moved else heads[head_of[item]] for item in kernel])
                number = numbers.setdefault((target, lookaheads), len(self.cores))
                transitions[symbol] = number
                if number == len(self.cores):
                    self.cores.append(target)
                    self._lookaheads.append(lookaheads)
                    self.parents.append((state, symbol))
            self._transitions.append(transitions)
            budget.spend(steps)
