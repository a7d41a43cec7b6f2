"""Which stronger method, or how much more lookahead, would decide a conflict."""

from collections.abc import Callable, Iterator, Sequence

from grammar_lang.analysis.llk import LookaheadSets
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import TITLES
from grammar_lang.findings import Subject
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.view import View

_NUMBERS = {2: "Two", 3: "Three"}


def _enough_lookahead(view: View, decides: Callable[[LookaheadSets], bool]) -> int | None:
    try:
        return next((k for k in _NUMBERS if decides(view.analysis.lookahead_sets(k))), None)
    except LimitExceeded:
        return None


def for_ll(view: View, rivals: Sequence[ProductionId], terminals: Sequence[Symbol]) -> Iterator[str]:
    """Each of these remarks also proves that no sentence has two trees here."""

    def decides(sets: LookaheadSets) -> bool:
        return all(string[0] not in terminals for string in sets.shared(rivals))

    k = _enough_lookahead(view, decides) if rivals else None
    if k:
        yield f"{_NUMBERS[k]} tokens of lookahead decide this (the strong LL({k}) condition)."
    elif not view.analysis.lalr1.contested and not view.analysis.lalr1.settled:
        yield "LALR(1) has no conflict here."


def for_lr(view: View, pairs: Sequence[Sequence[Item]], terminal: Symbol) -> Iterator[str]:
    items = view.analysis.automaton.items
    if any(items.production[item] == AUGMENTED for pair in pairs for item in pair):
        return

    def decides(sets: LookaheadSets) -> bool:
        for pair in pairs:
            one, other = (sets.ahead(items.production[item], items.dot[item]) for item in pair)
            if any(string[0] == terminal for string in one & other):
                return False
        return True

    if k := _enough_lookahead(view, decides):
        yield f"{_NUMBERS[k]} tokens of lookahead decide this."


def artefact(view: View, subject: Subject, terminal: Symbol) -> str:
    solver = TITLES[subject.solved_by or "lalr1"]
    where = "here" if subject.solved_by else f"on {view.name(terminal)}"
    return (
        f"{solver} has no conflict {where}: no input needs both choices at one point. "
        f"It is an artefact of {TITLES[subject.method]}."
    )


def artefact_of_merging(view: View, terminal: Symbol) -> str:
    return (
        f"Only canonical LR(1) separates these on {view.name(terminal)}: no input needs both choices at one point. "
        f"It is an artefact of merging states, so `{view.document.notation.lr1_directive}` avoids it."
    )
