"""Deleting an alternative that the other rules derive anyway.

L -> ε | , a | L , a        L -> ε | L , a
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice, product

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.usefulness import deriving
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.safety import is_settled
from grammar_lang.grammar import Grammar, Production, ProductionId, Symbol
from grammar_lang.mend.step import Step, has_rule
from grammar_lang.mend.trial import Trial

_LONGEST_BODY = 10
_MOST_CANDIDATES = 6
_MOST_ATTEMPTS = 20_000  # to match a production at a place in the body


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
        rules = _covering_rules(trial, production)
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


def _covering_rules(trial: Trial, production: ProductionId) -> set[Symbol]:
    """The rules of a derivation of the production's body from its head that does without it. Empty if none is found."""
    head, body, _ = trial.grammar.productions[production]
    trial.budget.spend(len(trial.grammar.productions) // 20)
    usable = _usable(trial.grammar, production)
    attempts = len(usable) * (len(body) + 1)
    # By symbol and by start: where a part of the body that it derives can end, and by which rules.
    parts: dict[tuple[Symbol, int], dict[int, set[Symbol]]] = {
        (each, at): {at + 1: set()} for at, each in enumerate(body)
    }
    for _ in range(_MOST_ATTEMPTS // attempts if usable else 0):
        trial.budget.spend(attempts // 10)
        is_growing = False
        for (own, symbols, _), start in product(usable, range(len(body) + 1)):
            ends = {start: {own}}
            for symbol in symbols:
                ends = {
                    end: used | more for at, used in ends.items() for end, more in parts.get((symbol, at), {}).items()
                }
                if not ends:
                    break
            for end, used in ends.items():
                if end not in parts.setdefault((own, start), {}):
                    parts[own, start][end] = used
                    is_growing = True
        if (found := parts.get((head, 0), {}).get(len(body))) is not None:
            return found | {head}
        if not is_growing:
            break
    return set()


def _usable(grammar: Grammar, production: ProductionId) -> list[Production]:
    """The other productions under its head that derive something from the symbols of its body alone."""
    head, body, _ = grammar.productions[production]
    others = {number: each for number, each in enumerate(grammar.productions) if number != production}
    derived = deriving(body, others.values())
    complete = {number for number, each in others.items() if derived.issuperset(each.body)}

    def under(symbol: Symbol) -> list[Symbol]:
        own = complete.intersection(grammar.productions_of[symbol])
        return [inner for each in own for inner in grammar.productions[each].body]

    heads = set(reachable([head], under))
    return [grammar.productions[each] for each in sorted(complete) if grammar.productions[each].head in heads]


def _drop(draft: Draft, head: Symbol, index: int) -> None:
    options = draft[head]
    if place := options.pop(index).place:
        draft.dropped.add(place)
    draft[head] = options
    drop_orphans(draft)
