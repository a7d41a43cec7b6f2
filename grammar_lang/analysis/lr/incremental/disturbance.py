"""The nonterminals whose lookaheads an edit can have changed.

What follows A in a state depends on the items that its move over A leads to: on FIRST of their rests, and on their
own lookaheads where a rest can vanish. The lookaheads of an item depend on the moves that carry its production
there, and on what follows its head where those begin. So a change spreads from a head to what can end it.
"""

from collections.abc import Iterable, Iterator

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.analysis.sets import Sets
from grammar_lang.grammar import ProductionId, Symbol


def disturbed(
    before: Automaton, now: Automaton, changed_rests: set[Item], came_or_went: set[StateId], redone: set[StateId]
) -> set[Symbol]:
    """The automata agree in their numbers. `redone` are the states of both that may have other moves."""
    items, sets = now.items, now.items.sets
    moves = _other_moves(before, now, redone)
    states = came_or_went.union(target for _, target in moves)
    rerouted = {items.production[item] for state in states for item in now.kernels[state]} - {AUGMENTED}
    followed_otherwise = {symbol for symbol, _ in moves}
    followed_otherwise.update(items.next_symbol[item - 1] for item in changed_rests if items.dot[item])
    followed_otherwise.update(_last_symbols(sets, rerouted))
    for automaton in (before, now):
        for closure in {automaton.closures[state] for state in came_or_went if state < len(automaton.closures)}:
            followed_otherwise.update(closure.nonterminals)
    spread = reachable(followed_otherwise, lambda head: _last_symbols(sets, sets.productions_of[head]))
    return {items.grammar.productions[each].head for each in rerouted}.union(spread)


def _other_moves(before: Automaton, now: Automaton, states: set[StateId]) -> set[tuple[Symbol, StateId]]:
    moves: set[tuple[Symbol, StateId]] = set()
    for state in states:
        moves |= now.kernel_targets[state].items() ^ before.kernel_targets[state].items()
    for old, new in {(before.closures[state], now.closures[state]) for state in states}:
        moves |= old.targets.items() ^ new.targets.items()
    return moves


def _last_symbols(sets: Sets, productions: Iterable[ProductionId]) -> Iterator[Symbol]:
    for production in productions:
        for symbol in reversed(sets.grammar.productions[production].body):
            yield symbol
            if not sets.nullable[symbol]:
                break
