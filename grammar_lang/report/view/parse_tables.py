"""The LL(1) table, and ACTION and GOTO."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.classes import TITLES
from grammar_lang.grammar import ProductionId
from grammar_lang.report import tables
from grammar_lang.report.view.blocks import Block, Cell, Request, note, sparse_table, table
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import count


def ll1_table(study: Study, request: Request) -> Iterator[Block]:
    view = study.main
    grammar, ll1 = view.grammar, view.analysis.ll1
    heads, pager = request.page(
        tables.table_nonterminals(view), lambda head: grammar.names[head] + "\nconflict" * (head in ll1.contested)
    )
    rows = [
        (
            request.cell(
                grammar.names[head], view.helpers[head].span if head in view.helpers else study.document.head_span(head)
            ),
            {
                terminal: [request.cell(grammar.show(each), view.span(each), conflict=len(cell) > 1) for each in cell]
                for terminal, cell in ll1.row(head).items()
            },
        )
        for head in heads
    ]
    yield sparse_table(
        request, "LL(1) table", "", {each: grammar.names[each] for each in tables.table_terminals(view)}, rows
    )
    yield pager
    if ll1.conflict_count:
        yield note(f"⚠ marks a conflict. The table has {count(ll1.conflict_count, 'such cell')}.")


def states_in_view(lr: LRTable, request: Request, share: int = 1) -> tuple[list[int], Block]:
    """A search finds a state by its number, by its kernel items, or by the word `conflict`."""

    def words(state: int) -> str:
        return "\n".join(
            [str(state), *map(lr.states.items.show, lr.states.kernels[state]), "conflict" * (state in lr.contested)]
        )

    query = re.sub(r"^[Ii](?=\d+$)", "", request.query.strip()).replace("→", "->")
    request = replace(request, query=re.sub(r"(?<= )\.(?!\S)", "•", query))
    return request.page((each for each in range(len(lr.states.kernels)) if each not in lr.unreachable), words, share)


def lr_table(study: Study, request: Request) -> Iterator[Block]:
    method = request.lr_method(study)
    view = study.view(method)
    grammar, lr = view.grammar, view.analysis.lr(method)
    states, pager = states_in_view(lr, request)

    def entry(action: Action, conflict: bool) -> Cell:
        if action.kind != "reduce":
            return request.cell(tables.action_text(action), conflict=conflict)
        return request.cell(tables.action_text(action), view.span(action.target), grammar.show(action.target), conflict)

    def row(state: int) -> dict[int, list[Cell]]:
        actions = {
            terminal: [entry(each, len(cell) > 1) for each in cell]
            for terminal, cell in tables.action_row(lr, state).items()
        }
        return actions | {symbol: [request.cell(str(target))] for symbol, target in tables.goto_row(lr, state).items()}

    columns = {each: grammar.names[each] for each in tables.lr_columns(view)}
    yield sparse_table(
        request,
        f"{TITLES[method]} ACTION and GOTO",
        "State",
        columns,
        [(request.cell(str(each)), row(each)) for each in states],
    )
    yield pager
    yield note("s shifts to a state, and r reduces by a production." + " ⚠ marks a conflict." * bool(lr.contested))
    yield _productions(view, request, sorted({each for state in states for each in lr.states.reductions[state]}))


def _productions(view: View, request: Request, productions: Iterable[ProductionId]) -> Block:
    rows = (
        [[request.cell(str(each + 1))], [request.cell(view.grammar.show(each), view.span(each))]]
        for each in productions
    )
    return table("Productions", ["Number", "Production"], rows)
