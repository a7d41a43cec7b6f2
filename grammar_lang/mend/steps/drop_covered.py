"""Deleting an alternative that the other rules derive anyway.

L -> ε | , a | L , a        L -> ε | L , a
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice, product

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.usefulness import deriving
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.safety import is_settled
from grammar_lang.grammar import Grammar, ProductionId, Symbol
from grammar_lang.mend.step import Step, has_rule
from grammar_lang.mend.trial import Trial

_LONGEST_BODY = 10
_MOST_CANDIDATES = 6


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    draft, items = trial.draft, conflict.items
    uses = [item for production in conflict.productions for item in conflict.around(production).uses]
    others = (items.production[item] for item in (*conflict.shifting, *uses))
    candidates = dict.fromkeys([*reversed(conflict.productions), *others])
    for production in islice(candidates, _MOST_CANDIDATES):
        head, body, _ = trial.grammar.productions[production]
        written = trial.written(production)
        if (
            written.index_in_rule is None
            or head != written.head
            or None in written.positions
            or len(body) > _LONGEST_BODY
        ):
            continue
        rules = _covering_rules(trial.grammar, production)
        if not rules or not all(has_rule(trial, each) for each in rules):
            continue
        title = f"delete {trial.grammar.show(production)}, which the other rules derive"
        apply = partial(_drop, head=head, index=written.index_in_rule)
        if production in trial.never_reduced:
            yield Step(title, apply, 0.5, keeps_trees=True)
        elif all(is_free_of_code(draft, each) for each in rules):
            caveat = "parses what the deleted alternative derived by the other rules"
            # Precedence may then group a whole expression in another way.
            regroups = any(is_settled(draft, option) for each in rules for option in draft[each])
            yield Step(title, apply, 0.5, caveat, needs_consent=regroups)


def _covering_rules(grammar: Grammar, production: ProductionId) -> set[Symbol]:
    """The rules of a derivation of the production's body from its head that does without it. Empty if there is none."""
    head, body, _ = grammar.productions[production]
    missing = {
        each: len(grammar.productions[each].body) for each in range(len(grammar.productions)) if each != production
    }
    terminals = {symbol for symbol in body if grammar.is_terminal(symbol)}
    for each in missing:
        missing[each] -= sum(1 for symbol in grammar.productions[each].body if symbol in terminals)
    if not deriving(grammar, missing, set(body) - terminals)[head]:
        return set()
    usable = [grammar.productions[each] for each, number in missing.items() if not number]
    # By symbol and by start: where a part of the body that it derives can end, and by which rules.
    parts: dict[tuple[Symbol, int], dict[int, set[Symbol]]] = {
        (each, at): {at + 1: set()} for at, each in enumerate(body)
    }
    is_growing = True
    while is_growing:
        is_growing = False
        for (own, symbols, _), start in product(usable, range(len(body) + 1)):
            ends = {start: {own}}
            for symbol in symbols:
                ends = {
                    end: used | more for at, used in ends.items() for end, more in parts.get((symbol, at), {}).items()
                }
            for end, used in ends.items():
                if end not in parts.setdefault((own, start), {}):
                    parts[own, start][end] = used
                    is_growing = True
    found = parts.get((head, 0), {}).get(len(body))
    return set() if found is None else found | {head}


def _drop(draft: Draft, head: Symbol, index: int) -> None:
    options = draft[head]
    if place := options.pop(index).place:
        draft.dropped.add(place)
    draft[head] = options
    drop_orphans(draft)
