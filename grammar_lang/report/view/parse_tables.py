"""The LL(1) table, and ACTION and GOTO."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.classes import TITLES
from grammar_lang.grammar import ProductionId, Symbol, members
from grammar_lang.report import tables
from grammar_lang.report.view.blocks import Block, Cell, Request, note, sparse_table, table
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import count, listing


def ll1_table(study: Study, request: Request) -> Iterator[Block]:
    view = study.main
    grammar, ll1 = view.grammar, view.analysis.ll1

    def words(head: int) -> str:
        name = grammar.names[head]
        return f"{name}\nconflict" if head in ll1.contested else name

    def heading(head: int) -> Cell:
        span = view.helpers[head].span if head in view.helpers else study.document.head_span(head)
        return request.cell(grammar.names[head], span)

    @cache
    def entries(*cell: ProductionId) -> list[Cell]:
        return [request.cell(grammar.show(each), view.span(each), conflict=len(cell) > 1) for each in cell]

    def row(head: int) -> dict[int, list[Cell]]:
        return {terminal: entries(*cell) for terminal, cell in ll1.row(head).items()}

    heads, pager = request.page(tables.table_nonterminals(view), words)
    columns = {each: grammar.names[each] for each in tables.table_terminals(view)}
    yield sparse_table(request, "LL(1) table", "", columns, [(heading(head), row(head)) for head in heads])
    yield pager
    if ll1.conflict_count:
        yield note(f"⚠ marks a conflict. The table has {count(ll1.conflict_count, 'such cell')}.")


def states_in_view(lr: LRTable, request: Request, share: int = 1) -> tuple[list[int], Block]:
    """A search finds a state by its number, by its kernel items, or by the word `conflict`."""

    def words(state: int) -> str:
        items = map(lr.states.items.show, lr.states.kernels[state])
        mark = "conflict" if state in lr.contested else ""
        return "\n".join([str(state), *items, mark])

    query = re.sub(r"^[Ii](?=\d+$)", "", request.query.strip())  # I12 is state 12
    query = re.sub(r"(?<= )\.(?!\S)", "•", query.replace("→", "->"))  # a full stop on its own is the dot
    return replace(request, query=query).page(tables.reachable_states(lr), words, share)


def lr_table(study: Study, request: Request) -> Iterator[Block]:
    method = request.lr_method(study)
    view = study.view(method)
    grammar, lr = view.grammar, view.analysis.lr(method)
    states, pager = states_in_view(lr, request)

    settled: list[list[list[Cell]]] = []

    def entry(action: Action, conflict: bool) -> Cell:
        if action.kind != "reduce":
            return request.cell(tables.action_text(action), conflict=conflict)
        return request.cell(tables.action_text(action), view.span(action.target), grammar.show(action.target), conflict)

    @cache
    def entries(actions: tuple[Action, ...]) -> list[Cell]:
        return [entry(each, conflict=len(actions) > 1) for each in actions]

    @cache
    def shift(target: int) -> list[Cell]:
        return entries((Action("shift", target),))

    def row(state: int) -> dict[int, list[Cell]]:
        actions = tables.rendered_action_row(lr, state, shift, entries)
        for terminal, overruled in _overruled(lr, state).items():
            title = f"precedence ruled out {listing(overruled)}"
            actions[terminal] = [_settled(left, title) for left in actions.get(terminal, [request.cell("·")])]
            settled.append([[request.cell(text)] for text in (str(state), grammar.names[terminal], listing(overruled))])
        return actions | {symbol: [request.cell(str(target))] for symbol, target in tables.goto_row(lr, state).items()}

    columns = {each: grammar.names[each] for each in tables.lr_columns(view)}
    rows = [(request.cell(str(state)), row(state)) for state in states]
    yield sparse_table(request, f"{TITLES[method]} ACTION and GOTO", "State", columns, rows)
    yield pager
    legend = "s shifts to a state, and r reduces by a production."
    if lr.contested:
        legend += " ⚠ marks a conflict."
    if settled:
        legend += " † marks a cell that the precedence declarations settled; · is an error that they made."
    if grammar.other_starts:
        roots = listing(f"{view.name(start)} in state {state}" for state, start in enumerate(grammar.starts))
        legend += f" The parser begins {roots}. The count of states includes those that Bison adds for several starts."
    yield note(legend)
    reduced = {production for state in states for production in lr.states.reductions[state]}
    yield numbered_productions(view, request, sorted(reduced))
    if settled:
        yield table("Settled by precedence (†)", ["State", "On", "Ruled out"], settled)


def _settled(cell: Cell, title: str) -> Cell:
    return cell | {"settled": True, "title": f"{cell['title']}; {title}" if "title" in cell else title}


def _overruled(lr: LRTable, state: int) -> dict[Symbol, list[str]]:
    """The actions that precedence took out of each cell."""
    if state not in lr.choices:
        return {}
    shifts, reductions, _ = lr.choices[state]
    lost = {each: [f"s{lr.states.goto(state, each)}"] for each in members(lr.states.shifts[state] & ~shifts)}
    for production, terminals in reductions.items():
        for terminal in members(lr.lookahead(state, production) & ~terminals):
            lost.setdefault(terminal, []).append(tables.action_text(Action("reduce", production)))
    return dict(sorted(lost.items()))


def numbered_productions(view: View, request: Request, productions: Iterable[ProductionId]) -> Block:
    rows = (
        [[request.cell(str(each + 1))], [request.cell(view.grammar.show(each), view.span(each))]]
        for each in productions
    )
    return table("Productions", ["Number", "Production"], rows)
