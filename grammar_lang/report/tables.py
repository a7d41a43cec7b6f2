"""The tables of an analysis as rows of text, for the terminal and for the grammar view alike."""

from collections.abc import Iterable
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

from grammar_lang.analysis.lr.automaton import closure_items
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.classes import TITLES
from grammar_lang.grammar import END, Symbol, TerminalSet, in_display_order, members
from grammar_lang.view import View

_MOST_LOOKAHEADS = 12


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


def action_text(action: Action) -> str:
    """Productions are numbered from 1, as in the textbook."""
    if action.kind == "shift":
        return f"s{action.target}"
    if action.kind == "reduce":
        return f"r{action.target + 1}"
    return "acc"


def action_row(table: LRTable, state: StateId) -> dict[Symbol, list[Action]]:
    shifts, reductions, errors = table.row(state)
    terminals = reduce(or_, reductions.values(), shifts) & ~errors
    if not shifts and len(reductions) == 1:  # most states of a large grammar, with hundreds of columns each
        (production,) = reductions
        action = Action("reduce", production)
        return {terminal: [action] for terminal in in_display_order(terminals)}
    return {terminal: table.actions(state, terminal) for terminal in in_display_order(terminals)}


def spelled_cells(table: LRTable, state: StateId) -> dict[Symbol, str]:
    """The ACTION row as `s3`, `r2` or `s3/r2`. Most cells have one action, and are spelled without being asked for."""
    shifts, reductions, errors = table.row(state)
    taken, shared = shifts, 1 << END
    for terminals in reductions.values():
        shared |= taken & terminals
        taken |= terminals
    cells = dict.fromkeys(in_display_order(taken & ~errors), "")
    for production, terminals in reductions.items():
        cells |= dict.fromkeys(members(terminals & ~errors), action_text(Action("reduce", production)))
    targets = table.states.transitions(state)
    cells |= {terminal: f"s{targets[terminal]}" for terminal in members(shifts & ~errors & ~shared)}
    for terminal in members(shared & taken & ~errors):
        cells[terminal] = "/".join(map(action_text, table.actions(state, terminal)))
    return cells


def goto_row(table: LRTable, state: StateId) -> dict[Symbol, StateId]:
    is_terminal = table.states.items.grammar.is_terminal
    return {symbol: target for symbol, target in table.states.transitions(state).items() if not is_terminal(symbol)}


def item_text(table: LRTable, state: StateId, item: Item) -> str:
    states = table.states
    text = states.items.show(item)
    if table.item_lookahead is None:
        return text
    lookaheads = 1 << END if states.items.production[item] == AUGMENTED else table.item_lookahead(state, item)
    names = states.items.grammar.names
    shown = [names[each] for each in islice(members(lookaheads & ~(1 << END)), _MOST_LOOKAHEADS)]
    if lookaheads >> END & 1:
        shown.append(names[END])
    text += f", {' / '.join(shown)}"
    more = lookaheads.bit_count() - len(shown)
    return f"{text} and {more:,} more" if more else text


def collection_title(method: str) -> str:
    collection = method if method in ("lalr1", "lr1") else "lr0"
    return f"{TITLES[collection]} item sets"


def item_set(table: LRTable, state: StateId) -> ItemSet:
    kernel = [item_text(table, state, item) for item in table.states.kernels[state]]
    closure = [item_text(table, state, item) for item in closure_items(table.states, state)]
    return ItemSet(kernel, closure)
