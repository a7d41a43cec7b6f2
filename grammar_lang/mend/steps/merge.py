"""Merging two rules that say the same.

L -> V ( ) = n | F ( )      L -> V ( ) = n | V ( )
V -> n                      V -> n
F -> n
"""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import are_interchangeable, with_symbol_replaced
from grammar_lang.editing.option import distinct
from grammar_lang.editing.substitution import users_of
from grammar_lang.grammar import Symbol
from grammar_lang.mend.step import Step, rules_involved
from grammar_lang.mend.trial import Trial

_MOST_RULES = 12


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    draft = trial.draft
    for keeper, other in combinations(sorted(rules_involved(trial, conflict)[:_MOST_RULES]), 2):
        if other not in trial.grammar.starts and are_interchangeable(draft, keeper, other):
            yield Step(
                f"merge {draft.names[other]} into {draft.names[keeper]}",
                partial(_merge, keeper=keeper, other=other),
                cost=0,
            )


def _merge(draft: Draft, keeper: Symbol, other: Symbol) -> None:
    for head in users_of(draft, other):
        draft[head] = distinct(with_symbol_replaced(draft, option, other, keeper) for option in draft[head])
    drop_orphans(draft)
