"""The form of one step of a rewrite."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.lr.items import Item
from grammar_lang.editing.draft import Draft
from grammar_lang.grammar import Symbol
from grammar_lang.mend.trial import Trial


class Step(NamedTuple):
    title: str  # such as "inline storage"
    apply: Callable[[Draft], None]  # may raise Refused
    cost: float  # the search tries cheap steps first: those that are likely to help, and easy to read
    caveat: str = ""  # what else it changes, as a clause about the result
    lets_precedence_decide: bool = False  # it is meant to bring the file's declarations to bear
    keeps_trees: bool = False  # it is safe only if an ambiguous sentence keeps the tree that it has today
    needs_consent: bool = False  # the parser may then compute something else, so only the author can choose it


StepKind: TypeAlias = Callable[[Trial, Conflict], Iterable[Step]]


def has_rule(trial: Trial, symbol: Symbol) -> bool:
    """Whether the symbol has a rule in the draft: it is no terminal, and no helper."""
    return symbol in trial.draft.document.rules_of or symbol in trial.draft.models


def places_of(trial: Trial, items: Iterable[Item]) -> dict[Symbol, dict[int, set[int]]]:
    """By rule and by option, the words that stand after the dots of the items."""
    places: dict[Symbol, dict[int, set[int]]] = {}
    numbering = trial.table.states.items
    for item in items:
        written = trial.written(numbering.production[item])
        position = written.positions[numbering.dot[item]]
        if written.index_in_rule is not None and position is not None:
            places.setdefault(written.head, {}).setdefault(written.index_in_rule, set()).add(position)
    return places


def rules_involved(trial: Trial, conflict: Conflict) -> list[Symbol]:
    """Those that are reduced, those that they end, those that go on, and those that supply the lookahead."""
    heads = [conflict.grammar.productions[each].head for each in reversed(conflict.productions)]
    heads += [conflict.items.head(item) for item in conflict.shifting]
    for production in reversed(conflict.productions):
        surroundings = conflict.around(production)
        heads += surroundings.heads + [conflict.items.head(item) for item in surroundings.suppliers]
    return [head for head in dict.fromkeys(heads) if has_rule(trial, head)]
