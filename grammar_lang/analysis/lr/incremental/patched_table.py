"""The LALR(1) table of a patched automaton. It settles again only the rows that the edit can have changed."""

from collections.abc import Collection, Iterable, Sequence

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.incremental.patched import PatchedAutomaton
from grammar_lang.analysis.lr.items import AUGMENTED
from grammar_lang.analysis.lr.lookaheads import Lookaheads
from grammar_lang.analysis.lr.table import Lookahead, LRTable
from grammar_lang.budget import checkpoint
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet


def _patched_follow(automaton: PatchedAutomaton, earlier: Sequence[TerminalSet]) -> list[TerminalSet]:
    """Not quite FOLLOW, since the set of an undisturbed nonterminal is kept. It still holds all its lookaheads."""
    items = automaton.items
    firsts, nullables = items.rests
    base = [*earlier, *[0] * (len(items.grammar.names) - len(earlier))]
    includes: list[list[Symbol]] = [[] for _ in base]
    nonterminals = automaton.disturbed.intersection(items.grammar.nonterminals)
    for symbol in nonterminals:
        base[symbol] = 0
    for item in items.before_any(nonterminals):
        symbol, production = items.next_symbol[item], items.production[item]
        if production == AUGMENTED:
            base[symbol] |= firsts[item + 1]
        elif production in items.original_of:
            base[symbol] |= firsts[item + 1]
            if nullables[item + 1]:
                includes[symbol].append(items.head(item))
    return closure(base, includes)


class PatchedTable(LRTable):
    """Its states are met in the textbook's order, so all that it lists is in that order."""

    states: PatchedAutomaton

    def __init__(self, states: PatchedAutomaton, earlier: "PatchedTable | None") -> None:
        known = earlier._lookaheads.known_outside(states.disturbed) if earlier else None
        self._lookaheads: Lookaheads = Lookaheads(states, known)
        self._follow: list[TerminalSet] = _patched_follow(states, earlier._follow if earlier else ())
        self._decisions: dict[StateId, list[tuple[ProductionId, TerminalSet]]] = {}  # what each row adds to `settled`
        self._earlier = earlier if earlier and earlier._has_precedence_of(states) else None
        checkpoint()
        follow, productions = self._follow, states.items.grammar.productions
        super().__init__(states, self._lookaheads.of, bound=lambda _, each: follow[productions[each].head])
        del self._earlier

    @property
    def _all_states(self) -> Sequence[StateId]:
        return self.states.order

    def _tree_edges_from(self, states: Collection[StateId]) -> Iterable[tuple[StateId, Symbol]]:
        return filter(None, (self.states.parents[child] for state in states for child in self.states.children[state]))

    def _has_precedence_of(self, other: PatchedAutomaton) -> bool:
        own, theirs = self._grammar, other.items.grammar
        return own.precedence == theirs.precedence and own.default_precedence == theirs.default_precedence

    def _settle_choices(self, candidates: Sequence[StateId], bound: Lookahead | None) -> None:
        earlier, states = self._earlier, self.states
        if earlier is None:
            super()._settle_choices(candidates, bound)
            return
        self._outcomes = earlier._outcomes
        productions_of = states.items.sets.productions_of
        unsettled = {production for head in states.disturbed for production in productions_of[head]}
        for state in candidates:
            if state in states.redone or not unsettled.isdisjoint(states.reductions[state]):
                super()._settle_choices((state,), bound)
            elif state in earlier.choices:
                self.choices[state] = earlier.choices[state]
                for production, terminals in earlier._decisions.get(state, ()):
                    self._note_decision(state, production, terminals)

    def _note_decision(self, state: StateId, production: ProductionId, terminals: TerminalSet) -> None:
        super()._note_decision(state, production, terminals)
        self._decisions.setdefault(state, []).append((production, terminals))
