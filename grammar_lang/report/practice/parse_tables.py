"""The LL(1) and SLR(1) tables as exercises."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.explain.why import why_in_follow
from grammar_lang.grammar import END, ProductionId, Symbol, members
from grammar_lang.report import tables
from grammar_lang.report.practice.exercise import Fault, exercise, faults, set_text, shown
from grammar_lang.report.practice.reading import Reader
from grammar_lang.report.practice.sets import chain
from grammar_lang.report.view.automaton import StateCards
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.report.view.parse_tables import numbered_productions
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code, code_listing


def ll1_table(study: Study, request: Request) -> Iterator[Block]:
    view, reader = study.main, Reader(study.main)
    grammar = view.grammar

    def judge(head: Symbol, terminal: Symbol, typed: str) -> list[Fault]:
        # Productions that are written alike cannot be told apart by their text.
        alike = {grammar.show(each): each for each in reversed(grammar.productions_of[head])}
        given = {alike.get(grammar.show(each), each) for each in reader.productions(typed, head)}
        right = {alike[grammar.show(each)] for each in view.analysis.ll1.row(head).get(terminal, [])}
        return faults(given, right, partial(_unpredicted, view, terminal), partial(_mispredicted, view, head, terminal))

    heads, pager = request.page(tables.table_nonterminals(view), lambda head: grammar.names[head])
    columns = {each: grammar.names[each] for each in tables.table_terminals(view)}
    yield note("Give a production by its number or its text, and several as `1/2`. An error stays blank.")
    yield exercise(request, "LL(1) table", "", {head: grammar.names[head] for head in heads}, columns, judge)
    yield pager
    yield numbered_productions(view, request, view.analysis.sets.productions)


def _unpredicted(view: View, terminal: Symbol, production: ProductionId) -> Fault:
    head, body, _ = view.grammar.productions[production]
    hint = (
        f"A production is missing. Which alternatives of {view.name(head)} can begin with {view.name(terminal)}? "
        "If one can be empty, what may follow it?"
    )
    if view.analysis.sets.first_of(body) >> terminal & 1:
        why = f"{view.name(terminal)} is in FIRST({code(view.grammar.spell(body))})"
    else:
        why = f"it can be empty, and {_in_follow(view, head, terminal)}"
    return Fault(hint, f"{shown(view, production)} belongs here: {why}.")


def _in_follow(view: View, head: Symbol, terminal: Symbol) -> str:
    return f"{view.name(terminal)} is in FOLLOW({view.name(head)}): {chain(why_in_follow(view, head, terminal))}"


def _follow_is(view: View, head: Symbol) -> str:
    return f"FOLLOW({view.name(head)}) is {set_text(view.grammar.names, members(view.analysis.sets.follow[head]))}"


def _mispredicted(view: View, row: Symbol, terminal: Symbol, production: ProductionId) -> Fault:
    sets, (head, body, _) = view.analysis.sets, view.grammar.productions[production]
    hint = (
        f"Can the next token be {view.name(terminal)} when {view.name(row)} is expanded by {shown(view, production)}?"
    )
    first = f"the terminals that can begin it are {set_text(view.grammar.names, members(sets.first_of(body)))}"
    if head != row:
        why = f"this row is for the productions of {view.name(row)}"
    elif production not in view.analysis.ll1.predict:
        why = "it is in no derivation of a sentence"
    elif sets.all_nullable(body):
        why = f"{first}, and {_follow_is(view, head)}"
    else:
        why = f"{first}, and it cannot be empty"
    return Fault(hint, f"{shown(view, production)} does not belong here: {why}.")


def _states(lr: LRTable, request: Request) -> tuple[list[int], Block]:
    """Unlike the view's own search, this one does not find conflicts."""
    return request.page(tables.reachable_states(lr), str)


def _cards(view: View, request: Request, states: list[int]) -> Block:
    """The items give the states their numbers. Their moves and conflicts are the answers."""
    whole = StateCards(view, view.analysis.lr("slr1"), request)
    cards = [whole.card(each) | {"conflict": "", "transitions": [], "more": 0} for each in states]
    return {"kind": "states", "title": tables.collection_title("slr1"), "states": cards}


def item_sets(study: Study, request: Request) -> Iterator[Block]:
    view = study.view("slr1")
    states, pager = _states(view.analysis.lr("slr1"), request)
    yield _cards(view, request, states)
    yield pager


def slr1_table(study: Study, request: Request) -> Iterator[Block]:
    view = study.view("slr1")
    lr, reader = view.analysis.lr("slr1"), Reader(view)

    def judge(state: int, symbol: Symbol, typed: str) -> list[Fault]:
        if view.grammar.is_terminal(symbol):
            right = set(map(tables.action_text, lr.actions(state, symbol)))
        else:
            target = lr.states.goto(state, symbol)
            right = set() if target is None else {str(target)}
        place = (view, lr, state, symbol)
        return faults(reader.actions(typed), right, partial(_missing_action, *place), partial(_extra_action, *place))

    states, pager = _states(lr, request)
    columns = {each: view.grammar.names[each] for each in tables.lr_columns(view)}
    advice = "Write `s3`, `r2` or `acc`, a conflict as `s3/r2`, and in GOTO a state. The numbers are below the table."
    if lr.settled:
        advice += " Where the precedence declarations settle a conflict, give only what is left."
    yield note(advice)
    yield exercise(request, "SLR(1) ACTION and GOTO", "State", {each: str(each) for each in states}, columns, judge)
    yield pager
    yield numbered_productions(view, request, view.analysis.sets.productions)
    every_state, _ = _states(lr, replace(request, query="", offset=0, rows=10 * request.rows))
    yield _cards(view, request, every_state)


def _move(view: View, lr: LRTable, state: int, symbol: Symbol) -> str:
    target = lr.states.goto(state, symbol)
    if target is None:
        return f"no item of I{state} has the dot before {view.name(symbol)}"
    kernel = code_listing(map(lr.states.items.show, lr.states.kernels[target]))
    return f"moving the dot over {view.name(symbol)} in I{state} gives {kernel}, the kernel of I{target}"


def _missing_action(view: View, lr: LRTable, state: int, symbol: Symbol, action: str) -> Fault:
    hint = f"An entry is missing. Which items of I{state} have the dot before {view.name(symbol)}"
    hint += ", and which at the end?" if view.grammar.is_terminal(symbol) else "?"
    if action == "acc":
        why = f"in I{state} the whole start symbol has been read, and the input ends"
    elif action.startswith("r"):
        production = int(action[1:]) - 1
        item, head = view.grammar.show(production), view.grammar.productions[production].head
        why = f"{code(item)} is complete in I{state}, and {_in_follow(view, head, symbol)}"
    else:
        why = _move(view, lr, state, symbol)
    return Fault(hint, f"{code(action)} belongs here: {why}.")


def _extra_action(view: View, lr: LRTable, state: int, symbol: Symbol, action: str) -> Fault:
    hint = f"{code(action)} does not belong. Which item of I{state} would call for it on {view.name(symbol)}?"
    return Fault(hint, f"{code(action)} does not belong here: {_why_not(view, lr, state, symbol, action)}.")


def _why_not(view: View, lr: LRTable, state: int, symbol: Symbol, action: str) -> str:
    settled = "the items call for it, but the precedence declarations decide against it"
    is_goto_entry, is_goto_column = action.isdigit(), not view.grammar.is_terminal(symbol)
    if is_goto_entry != is_goto_column:
        return "a terminal takes `s`, `r` or `acc`, and a nonterminal takes the bare number of a state"
    if action == "acc":
        return f"the parser accepts only on {view.name(END)}, in the state after the whole start symbol"
    if not action.startswith("r"):
        return settled if action == f"s{lr.states.goto(state, symbol)}" else _move(view, lr, state, symbol)
    production = int(action[1:]) - 1
    if production not in lr.states.reductions[state]:
        return f"I{state} has no item for {shown(view, production)} with the dot at the end"
    if lr.lookahead(state, production) >> symbol & 1:
        return settled
    return f"{_follow_is(view, view.grammar.productions[production].head)}, without {view.name(symbol)}"
