"""The tables of an analysis as rows of text, for the terminal and for the grammar view alike."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple, TypeVar

from grammar_lang.analysis.lr.automaton import closure_items
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item, Items
from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.classes import TITLES
from grammar_lang.grammar import END, Symbol, TerminalSet, in_display_order, members
from grammar_lang.study import Study
from grammar_lang.verdicts import Verdict, with_declarations
from grammar_lang.view import View

Rendered = TypeVar("Rendered")
_MOST_LOOKAHEADS = 12


class ActionGroups(NamedTuple):
    """An ACTION row."""

    shifts: TerminalSet  # where a shift is all there is; never the end marker
    others: dict[tuple[Action, ...], TerminalSet]  # what each other cell holds, and where


class ItemSet(NamedTuple):
    kernel: list[str]
    closure: list[str]


def braces(names: Iterable[str]) -> str:
    inner = " ".join(names)
    return f"{{ {inner} }}" if inner else "{ }"


def matrix_names(matrix: Matrix, terminals: TerminalSet) -> list[str]:
    return [matrix.names[terminal] for terminal in in_display_order(terminals)]


def table_terminals(view: View) -> list[Symbol]:
    return in_display_order(view.analysis.usefulness.terminals)


def table_nonterminals(view: View) -> list[Symbol]:
    return [each for each in view.grammar.nonterminals if view.analysis.sets.productions_of[each]]


def lr_columns(view: View) -> list[Symbol]:
    nonterminals = [each for each in view.grammar.nonterminals if each in view.analysis.usefulness.useful]
    return table_terminals(view) + nonterminals


def bare_reason(study: Study, verdict: Verdict) -> str:
    """For a table whose answer says it already if the verdict needs the declarations."""
    return verdict.reason.removesuffix(f", {with_declarations(study.document)}")


def decided_methods(study: Study, methods: Iterable[str]) -> list[str]:
    """Those that have a table to show."""
    return [method for method in methods if study.verdict(method).ok is not None]


def reachable_states(table: LRTable) -> list[StateId]:
    return [state for state in range(len(table.states.kernels)) if state not in table.unreachable]


def action_text(action: Action) -> str:
    """Productions are numbered from 1, as in the textbook."""
    if action.kind == "shift":
        return f"s{action.target}"
    if action.kind == "reduce":
        return f"r{action.target + 1}"
    return "acc"


def action_groups(table: LRTable, state: StateId) -> ActionGroups:
    """A large grammar has millions of cells. Most are shifts, or hold the same reduction as hundreds beside them."""
    shifts, reductions, errors = table.row(state)
    taken, special = shifts, shifts & 1 << END  # that shift may be the accepting
    for terminals in reductions.values():
        special |= taken & terminals
        taken |= terminals
    plain = ~(special | errors)
    others: dict[tuple[Action, ...], TerminalSet] = {}
    for production, terminals in reductions.items():
        if terminals & plain:
            others[Action("reduce", production),] = terminals & plain
    for terminal in members(special & ~errors):
        actions = tuple(table.actions(state, terminal))
        others[actions] = others.get(actions, 0) | 1 << terminal
    return ActionGroups(shifts & plain, others)


def action_row(table: LRTable, state: StateId) -> dict[Symbol, tuple[Action, ...]]:
    return rendered_action_row(table, state, lambda target: (Action("shift", target),), lambda actions: actions)


def rendered_action_row(
    table: LRTable,
    state: StateId,
    of_shift: Callable[[StateId], Rendered],
    of_actions: Callable[[tuple[Action, ...]], Rendered],
) -> dict[Symbol, Rendered]:
    """In display order. The cells of a group share one rendering."""
    shifts, others = action_groups(table, state)
    if not shifts and len(others) == 1:
        ((actions, terminals),) = others.items()
        return dict.fromkeys(in_display_order(terminals), of_actions(actions))
    targets = table.states.transitions(state)
    cells = {terminal: of_shift(targets[terminal]) for terminal in members(shifts)}
    for actions, terminals in others.items():
        cells |= dict.fromkeys(members(terminals), of_actions(actions))
    return {terminal: cells[terminal] for terminal in in_display_order(reduce(or_, others.values(), shifts))}


def goto_row(table: LRTable, state: StateId) -> dict[Symbol, StateId]:
    terminal_count = table.states.items.grammar.terminal_count
    return {symbol: target for symbol, target in table.states.transitions(state).items() if symbol >= terminal_count}


def item_lookaheads(table: LRTable, state: StateId, item: Item) -> TerminalSet | None:
    """None if the method's items have none."""
    if table.item_lookahead is None:
        return None
    return 1 << END if table.states.items.production[item] == AUGMENTED else table.item_lookahead(state, item)


def item_text(table: LRTable, state: StateId, item: Item) -> str:
    items = table.states.items
    return items.show(item) + lookahead_suffix(items, item_lookaheads(table, state, item))


def lookahead_suffix(items: Items, lookaheads: TerminalSet | None) -> str:
    if lookaheads is None:
        return ""
    names = items.grammar.names
    shown = [names[each] for each in islice(members(lookaheads & ~(1 << END)), _MOST_LOOKAHEADS)]
    if lookaheads >> END & 1:
        shown.append(names[END])
    text = f", {' / '.join(shown)}"
    more = lookaheads.bit_count() - len(shown)
    return f"{text} and {more:,} more" if more else text


def collection_title(method: str) -> str:
    collection = method if method in ("lalr1", "lr1") else "lr0"
    return f"{TITLES[collection]} item sets"


def item_set(table: LRTable, state: StateId) -> ItemSet:
    kernel = [item_text(table, state, item) for item in table.states.kernels[state]]
    closure = [item_text(table, state, item) for item in closure_items(table.states, state)]
    return ItemSet(kernel, closure)
