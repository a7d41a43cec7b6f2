"""Splitting a rule: one use gets a copy of its own, so that what follows the other uses no longer counts there.

S -> L = R | R          S  -> L = R | R'
L -> * R | id           L  -> * R | id
R -> L                  R  -> L
                        R' -> L
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grammar_lang.analysis.lr.automaton import items_before
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.editing.draft import Draft
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.mend.step import Step, has_rule, places_of
from grammar_lang.mend.trial import Trial

_MOST_USES = 3


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    for production in reversed(conflict.productions):
        head = conflict.grammar.productions[production].head
        if has_rule(trial, head) and len(conflict.grammar.users[head]) > 1:
            # Copies multiply states. They help only where the lookahead comes from another use.
            for item in _uses_at_conflict(conflict, production)[:_MOST_USES]:
                for user, positions_by_option in places_of(trial, [item]).items():
                    ((index, (position,)),) = positions_by_option.items()
                    title = f"give {trial.draft.names[user]} its own copy of {trial.draft.names[head]}"
                    yield Step(title, partial(_split, symbol=head, user=user, index=index, position=position), cost=5)


def _uses_at_conflict(conflict: Conflict, production: ProductionId) -> list[Item]:
    """Those after which the lookahead cannot come."""
    table, (head, body, _) = conflict.table, conflict.grammar.productions[production]
    states = list(conflict.places)
    for _ in body:
        states = list(dict.fromkeys(earlier for state in states for earlier in table.predecessors.of(state)))
    uses = dict.fromkeys(item for state in states for item in items_before(table.states, state, head))
    supplied = set(conflict.around(production).uses)
    return [item for item in uses if item not in supplied and conflict.items.production[item] != AUGMENTED]


def _split(draft: Draft, symbol: Symbol, user: Symbol, index: int, position: int) -> None:
    copy = draft.add_rule(symbol, [replace(option, place=None, comments_of=None) for option in draft[symbol]], "copy")
    options = draft[user]
    words = list(options[index].words)
    words[position] = words[position].standing_for(draft.word(copy))
    options[index] = options[index].saying(words)
    draft[user] = options
