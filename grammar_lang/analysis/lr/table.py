"""ACTION and GOTO, with conflicts settled and counted as Bison does it."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.automaton import States, items_before, root_of, viable_prefix
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.dead import Defeat, find_defeats
from grammar_lang.analysis.lr.items import Item, Items
from grammar_lang.analysis.lr.outcomes import Outcomes
from grammar_lang.analysis.lr.predecessors import Predecessors
from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet, members, set_of
from grammar_lang.memo import once

Lookahead: TypeAlias = Callable[[StateId, ProductionId], TerminalSet]


class Action(NamedTuple):
    kind: Literal["shift", "reduce", "accept"]
    target: int  # a state or a production


class Row(NamedTuple):
    shifts: TerminalSet
    reductions: dict[ProductionId, TerminalSet]  # in the order of the file
    errors: TerminalSet  # made so by %nonassoc


class ContestedCell(NamedTuple):
    state: StateId
    terminal: Symbol
    shift: bool
    reductions: tuple[ProductionId, ...]


class Way(NamedTuple):
    """A shortest string of symbols that leads to a state, and the start symbol that it belongs to."""

    start: Symbol
    symbols: list[Symbol]


def follow_of_head(sets: Sets) -> Lookahead:
    """The lookaheads of SLR(1), which hold those of LALR(1)."""
    follow, productions = sets.follow, sets.grammar.productions
    return lambda state, production: follow[productions[production].head]


class LRTable:
    def __init__(
        self,
        states: States,
        lookahead: Lookahead,
        item_lookahead: Callable[[StateId, Item], TerminalSet] | None = None,
        bound: Lookahead | None = None,
    ) -> None:
        """`bound` gives a cheap superset of `lookahead`. A state in which even that collides nowhere has no choice."""
        self.states = states
        self.item_lookahead = item_lookahead  # for the methods whose items have any
        self.lookahead = lookahead
        self._grammar = states.items.grammar
        self._outcomes = Outcomes(self._grammar.precedence)
        self.settled: dict[ProductionId, TerminalSet] = {}  # where precedence decided
        self.choices: dict[StateId, Row] = {}  # of the states that have a choice to make
        self._defeats: dict[bool, dict[ProductionId, Defeat]] = {}
        shifts, reductions = states.shifts, states.reductions
        reducing = filter(reductions.__getitem__, self._all_states)
        self._settle_choices([state for state in reducing if shifts[state] or len(reductions[state]) > 1], bound)

    @property
    def items(self) -> Items:
        return self.states.items

    @property
    def _all_states(self) -> Sequence[StateId]:
        """The start states come first."""
        return range(len(self.states.kernels))

    def _settle_choices(self, candidates: Sequence[StateId], bound: Lookahead | None) -> None:
        for state in candidates:
            if self._may_collide(state, bound):
                checkpoint()
                self.choices[state] = self._settled_row(state)

    def _may_collide(self, state: StateId, bound: Lookahead | None) -> bool:
        if bound is None:
            return True
        seen = self.states.shifts[state]
        for production in self.states.reductions[state]:
            terminals = bound(state, production)
            if seen & terminals:
                return True
            seen |= terminals
        return False

    def row(self, state: StateId) -> Row:
        return self.choices.get(state) or self._settled_row(state)

    def actions(self, state: StateId, terminal: Symbol) -> list[Action]:
        """All that remain after precedence. yacc takes the first."""
        shifts, reductions, errors = self.row(state)
        if errors >> terminal & 1:
            return []
        actions = [Action("reduce", each) for each, terminals in reductions.items() if terminals >> terminal & 1]
        if shifts >> terminal & 1:
            target = self.states.goto(state, terminal)
            if target is None or (terminal == END and self.states.items.accepts(self.states.kernels[state])):
                actions.insert(0, Action("accept", END))
            else:
                actions.insert(0, Action("shift", target))
        return actions

    def _settled_row(self, state: StateId) -> Row:
        shifts, errors = self.states.shifts[state], 0
        reductions = {}
        for production in self.states.reductions[state]:
            terminals = self.lookahead(state, production)
            contested = terminals & shifts
            precedence = self._grammar.precedence_of(production) if contested else None
            if precedence:
                outcome = self._outcomes.of(precedence)
                reduce = contested & outcome.reduce
                shift = contested & outcome.shift
                neither = contested & outcome.neither
                shifts &= ~(reduce | neither)
                terminals &= ~(shift | neither)
                errors |= neither
                if decided := reduce | shift | neither:
                    self._note_decision(state, production, decided)
            reductions[production] = terminals
        return Row(shifts, reductions, errors)

    def _note_decision(self, state: StateId, production: ProductionId, terminals: TerminalSet) -> None:
        self.settled[production] = self.settled.get(production, 0) | terminals

    @once
    def unreachable(self) -> set[StateId]:
        """The states that only shifts lead to which precedence took away."""
        removed = self._removed_shifts
        # While the tree of parents is whole, it reaches every state.
        if not removed or not any(removed[parent] >> symbol & 1 for parent, symbol in self._tree_edges_from(removed)):
            return set()
        return set(self._all_states).difference(self._reached_from(self._all_states[: len(self.items.roots)]))

    def _tree_edges_from(self, states: Collection[StateId]) -> Iterable[tuple[StateId, Symbol]]:
        parents = map(self.states.parents.__getitem__, self._all_states)
        return (edge for edge in parents if edge and edge[0] in states)

    @once
    def _removed_shifts(self) -> dict[StateId, TerminalSet]:
        """Those that can cut a state off."""
        if self._grammar.keeps_unreachable_states:
            return {}
        shifts = self.states.shifts
        return {state: gone for state, row in self.choices.items() if (gone := shifts[state] & ~row.shifts)}

    def _reached_from(self, roots: Iterable[StateId]) -> list[StateId]:
        def successors(state: StateId) -> list[StateId]:
            transitions = self.states.transitions(state)
            if gone := self._removed_shifts.get(state):
                return [target for symbol, target in transitions.items() if not gone >> symbol & 1]
            return list(transitions.values())

        return reachable(roots, successors)

    @once
    def cutting_terminals(self) -> TerminalSet:
        """Those whose shifts led to the unreachable states."""
        tree_edges = filter(None, (self.states.parents[state] for state in self.unreachable))
        return set_of(symbol for parent, symbol in tree_edges if parent not in self.unreachable)

    @property
    def state_count(self) -> int:
        """One less than Bison's, which has a state after the end marker."""
        return len(self._all_states) - len(self.unreachable) + self.implicit_states - 1

    @property
    def implicit_states(self) -> int:
        """Those that Bison has and the table needs not: after each accepting, and to choose among several starts."""
        accepting = 0 if self._grammar.reads_end else len(self._grammar.starts)
        return accepting + 1 if self._grammar.other_starts else accepting

    @once
    def sensitive_terminals(self) -> TerminalSet:
        """Those on which fewer lookaheads could change what the parser does with a sentence."""
        terminals = 0
        for state, (shifts, _, _) in self.choices.items():
            terminals |= self.contested.get(state, 0) | self.states.shifts[state] & ~shifts
        return terminals

    @once
    def contested(self) -> dict[StateId, TerminalSet]:
        """The terminals on which each state still has several actions."""
        found = {}
        for state, (seen, reductions, _) in self.choices.items():
            shared = 0
            for terminals in reductions.values():
                shared |= seen & terminals
                seen |= terminals
            if shared and state not in self.unreachable:
                found[state] = shared
        return found

    def never_reduced(self, by_default_too: bool) -> dict[ProductionId, Defeat]:
        """With `by_default_too`, a conflict goes to the shift, or else to the earliest production."""
        if by_default_too not in self._defeats:
            self._defeats[by_default_too] = find_defeats(self, by_default_too)
        return self._defeats[by_default_too]

    def textbook_lookahead(self, state: StateId, production: ProductionId) -> TerminalSet:
        """Those of the items are the textbook's, even where a notation brings its own for the reductions."""
        if self.item_lookahead is None:
            return self.lookahead(state, production)
        return self.item_lookahead(state, self.items.completed(production))

    def way_to(self, state: StateId) -> Way:
        root_item = self.states.kernels[root_of(self.states, state)][0]
        return Way(self.items.root_symbol(root_item), viable_prefix(self.states, state))

    def items_before(self, state: StateId, symbol: Symbol) -> list[Item]:
        return items_before(self.states, state, symbol)

    @once
    def predecessors(self) -> Predecessors:
        return Predecessors(self.states)

    @once
    def collisions(self) -> dict[tuple[ProductionId, ...], dict[StateId, TerminalSet]]:
        """Where each production meets a shift, and where each pair of productions meets. The last one gives way."""
        found: dict[tuple[ProductionId, ...], dict[StateId, TerminalSet]] = {}
        for state, contested in self.contested.items():
            checkpoint()
            shifts, reductions, _ = self.row(state)
            firsts: dict[ProductionId, TerminalSet] = {}  # where each reduction is the first, and so is taken
            for production, terminals in reductions.items():
                terminals &= contested
                if terminals & shifts:
                    found.setdefault((production,), {})[state] = terminals & shifts
                for earlier, taken in firsts.items():
                    if terminals & taken:
                        found.setdefault((earlier, production), {})[state] = terminals & taken
                        terminals &= ~taken
                if terminals:
                    firsts[production] = terminals
        return found

    @once
    def conflicts(self) -> list[ContestedCell]:
        found = []
        for state, contested in self.contested.items():
            checkpoint()
            shifts, reductions, _ = self.choices[state]
            for terminal in members(contested):
                rivals = tuple(each for each, terminals in reductions.items() if terminals >> terminal & 1)
                found.append(ContestedCell(state, terminal, bool(shifts >> terminal & 1), rivals))
        return found

    @once
    def shift_reduce(self) -> int:
        return sum((terminals & self.choices[state].shifts).bit_count() for state, terminals in self.contested.items())

    @once
    def reduce_reduce(self) -> int:
        total = 0
        for state, contested in self.contested.items():
            reductions = sum(
                (terminals & contested).bit_count() for terminals in self.choices[state].reductions.values()
            )
            total += reductions - contested.bit_count()  # the first reduction in each cell is no conflict
        return total
