"""What to do about an LR conflict."""

from collections.abc import Sequence

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.checks.classes.follow_reason import follow_reason
from grammar_lang.classes import TITLES
from grammar_lang.findings import Related
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet, in_display_order, members, set_of
from grammar_lang.view import View
from grammar_lang.wording import code


def advise(
    view: View,
    method: str,
    productions: Sequence[ProductionId],
    places: dict[StateId, TerminalSet],
    terminals: TerminalSet,
    shifted: Sequence[Item],
) -> tuple[str, tuple[Related, ...]]:
    """`places` are the states of `method` with the conflict, and `shifted` the items that want to shift."""
    aside = ""
    if method in ("lr0", "slr1"):
        if solving_method(view, method, productions, places) == "slr1":
            return "SLR(1) has no conflict here: one token of lookahead decides. Use `%target slr1`.", ()
        remaining = _remaining(view, "lalr1", productions, places)
        if not remaining:
            return _artefact_of_follow(view, productions, places)
        if remaining != terminals:
            aside = f"{TITLES['lalr1']} has it on {view.terminals(remaining)} only. "
            terminals = remaining
    if view.document.notation.follows_every_choice(view.document):
        return aside + _about_glr(with_shift=len(productions) == 1), ()
    if len(productions) > 1:
        return aside + "Merge the two, or move what tells them apart in front of this point.", ()
    return aside + _about_shift(view, productions[0], terminals, shifted), ()


def _about_glr(with_shift: bool) -> str:
    directive, cure = ("%expect", "declare precedence") if with_shift else ("%expect-rr", "merge the two")
    return (
        f"The GLR parser follows both choices. If that is intended, count the conflict in the file's `{directive}`; "
        f"if not, {cure}. Input with two trees needs `%dprec` or `%merge`."
    )


def solving_method(
    view: View, method: str, productions: Sequence[ProductionId], places: dict[StateId, TerminalSet]
) -> str | None:
    """The weakest method with the same states that does not have the conflict."""
    stronger = {"lr0": ("slr1", "lalr1"), "slr1": ("lalr1",)}.get(method, ())
    return next((each for each in stronger if not _remaining(view, each, productions, places)), None)


def _remaining(
    view: View, stronger: str, productions: Sequence[ProductionId], places: dict[StateId, TerminalSet]
) -> TerminalSet:
    table = view.analysis.lr(stronger)
    remaining = 0
    for state, terminals in places.items():
        shifts, reductions, _ = table.row(state)
        terminals &= table.contested.get(state, 0) & reductions[productions[0]]
        remaining |= terminals & (reductions[productions[1]] if len(productions) > 1 else shifts)
    return remaining


def _artefact_of_follow(
    view: View, productions: Sequence[ProductionId], places: dict[StateId, TerminalSet]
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
                f"{reason}, but not at this point. Use `%target lalr1`."
            ), related
    return "LALR(1) has no conflict here. Use `%target lalr1`.", ()


def dangles(view: View, reduced: ProductionId, shifted: Sequence[Item]) -> bool:
    """Whether the shift begins an optional tail of what could be reduced, as `else` does."""
    items, productions = view.analysis.automaton.items, view.grammar.productions
    head, body, _ = productions[reduced]
    if not body and not any(_follows_itself(view, head, items.next_symbol[item]) for item in shifted):
        return False
    return all(
        (production := items.production[item]) != AUGMENTED
        and productions[production].head == head
        and productions[production].body[: items.dot[item]] == body
        for item in shifted
    )


def _follows_itself(view: View, option: Symbol, terminal: Symbol) -> bool:
    """As the optional `else` part of an inner `if` is followed by that of the outer one."""
    for production, position in (view.analysis.provenance.in_follow(option, terminal) or [])[-1:]:
        return option in view.analysis.sets.left_edge(view.grammar.productions[production].body[position + 1 :])
    return False


def _about_shift(view: View, reduced: ProductionId, terminals: TerminalSet, shifted: Sequence[Item]) -> str:
    grammar = view.grammar
    body = grammar.productions[reduced].body
    own = grammar.precedence_terminal(reduced)
    items = view.analysis.automaton.items
    if terminals == 1 << END and any(items.production[item] != AUGMENTED for item in shifted):
        return "One alternative names the end of the input, and the other leaves it implicit. Write both in one way."
    if terminals == 1 << END:
        return "The start symbol derives itself here. Remove the cycle."
    example = in_display_order(terminals)[0]
    if dangles(view, reduced, shifted):
        how = f"give the alternative a `%prec` that binds less tightly than {view.name(example)}"
        if own and own != example and grammar.precedence[own] is None:
            how = (
                f"declare {code(f'%precedence {grammar.names[own]}')} and below it "
                f"{code(f'%precedence {grammar.names[example]}')}"
            )
        return (
            f"If {view.name(example)} belongs to the nearest candidate, {how}, or accept the conflict with `%expect`."
        )
    if own is None and not grammar.default_precedence:
        return (
            "Under `%no-default-prec` an alternative has no precedence of its own. "
            "End it with `%prec` and its operator."
        )
    if own is None or not body or grammar.is_terminal(body[-1]):
        return (
            "Rewrite so that this choice can wait, for instance by inlining the reduced rule. "
            "Or settle it with `%prec` and precedence declarations, or accept the shift with `%expect`."
        )
    undeclared = set_of(each for each in (own, *members(terminals)) if grammar.precedence[each] is None)
    if not undeclared:
        return "`%precedence` gives no associativity. Declare that level with `%left`, `%right` or `%nonassoc`."
    first = grammar.names[in_display_order(undeclared)[0] or view.document.symbols.end_token or END]
    return (
        f"Declare the precedence and associativity of {view.terminals(undeclared)}, as in {code(f'%left {first}')}; "
        "later lines bind tighter."
    )
