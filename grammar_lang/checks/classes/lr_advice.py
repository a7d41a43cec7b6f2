"""What the kind of parser has to do with an LR conflict."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.budget import LimitExceeded
from grammar_lang.checks.classes.follow_reason import follow_reason
from grammar_lang.classes import TITLES
from grammar_lang.findings import Related
from grammar_lang.grammar import ProductionId, TerminalSet, in_display_order
from grammar_lang.view import View


def advise(
    view: View,
    method: str,
    productions: Sequence[ProductionId],
    places: Mapping[StateId, TerminalSet],
    terminals: TerminalSet,
) -> tuple[str, tuple[Related, ...]]:
    """`places` are the states of `method` with the conflict."""
    aside = ""
    if method in ("lr0", "slr1"):
        if solving_method(view, method, productions, places) == "slr1":
            return f"SLR(1) has no conflict here: one token of lookahead decides. {_use(view, 'slr1')}", ()
        remaining = _remaining(view, "lalr1", productions, places)
        if not remaining:
            return _artefact_of_follow(view, productions, places)
        if remaining != terminals:
            aside = f"{TITLES['lalr1']} has it on {view.terminals(remaining)} only. "
    if view.document.notation.follows_every_choice(view.document):
        return aside + _about_glr(with_shift=len(productions) == 1), ()
    if method == "lalr1" and is_beyond_textbook(view, productions, places):
        aside = "The textbook's LALR(1) has no conflict here, but this tool computes wider lookaheads. "
    return aside + view.document.notation.about_conflict(view.document, method, len(productions) == 1), ()


def is_beyond_textbook(view: View, productions: Sequence[ProductionId], places: Mapping[StateId, TerminalSet]) -> bool:
    table = view.analysis.lalr1
    for state, terminals in places.items():
        for production in productions:
            terminals &= table.textbook_lookahead(state, production)
        if terminals:
            return False
    return True


def _use(view: View, method: str) -> str:
    return f"Use `{view.document.notation.target_line([method])}`."


def _about_glr(with_shift: bool) -> str:
    directive, cure = ("%expect", "declare precedence") if with_shift else ("%expect-rr", "merge the two")
    return (
        f"The GLR parser follows both choices. If that is intended, count the conflict in the file's `{directive}`; "
        f"if not, {cure}. Input with two trees needs `%dprec` or `%merge`."
    )


def solving_method(
    view: View, method: str, productions: Sequence[ProductionId], places: Mapping[StateId, TerminalSet]
) -> str | None:
    """The weakest method with the same states that does not have the conflict."""
    stronger = {"lr0": ("slr1", "lalr1"), "slr1": ("lalr1",)}.get(method, ())
    return next((each for each in stronger if not _remaining(view, each, productions, places)), None)


def _remaining(
    view: View, stronger: str, productions: Sequence[ProductionId], places: Mapping[StateId, TerminalSet]
) -> TerminalSet:
    try:
        table = view.analysis.lr(stronger)
    except LimitExceeded:
        return reduce(or_, places.values())  # none is known to go
    remaining = 0
    for state, terminals in places.items():
        shifts, reductions, _ = table.row(state)
        terminals &= table.contested.get(state, 0) & reductions[productions[0]]
        remaining |= terminals & (reductions[productions[1]] if len(productions) > 1 else shifts)
    return remaining


def _artefact_of_follow(
    view: View, productions: Sequence[ProductionId], places: Mapping[StateId, TerminalSet]
) -> tuple[str, tuple[Related, ...]]:
    state, terminals = next(iter(places.items()))
    terminal = in_display_order(terminals)[0]
    for production in productions:
        head = view.grammar.productions[production].head
        in_follow = view.analysis.sets.follow[head] >> terminal & 1
        if in_follow and not view.analysis.lalr1.lookahead(state, production) >> terminal & 1:
            reason, related = follow_reason(view, head, terminal)
            return (
                f"LALR(1) has no conflict here: {view.name(terminal)} can follow {view.name(head)} elsewhere, because "
                f"{reason}, but not at this point. {_use(view, 'lalr1')}"
            ), related
    return f"LALR(1) has no conflict here. {_use(view, 'lalr1')}", ()
