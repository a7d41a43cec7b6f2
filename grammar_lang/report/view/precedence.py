"""The precedence matrix with the reason for each cell, f and g, and the possible handles."""

from collections.abc import Iterator

from grammar_lang.analysis.precedence.functions import Cycle, Functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.checks.classes.operator import cycle_in_words
from grammar_lang.grammar import Symbol, in_display_order
from grammar_lang.parsing.handles import possible_handles
from grammar_lang.report.dot import functions_dot
from grammar_lang.report.view.blocks import Block, Cell, Request, graph, note, sparse_table, table
from grammar_lang.study import Study
from grammar_lang.text import Span
from grammar_lang.view import View
from grammar_lang.wording import code

_MOST_HANDLES = 100
_MOST_GRAPHED = 20


def precedence(study: Study, request: Request) -> Iterator[Block]:
    view = study.view("operator")
    operator, matrix = view.analysis.operator, view.analysis.operator.matrix
    if matrix is None:
        yield note(
            "This is not an operator grammar, so it has no precedence relations: "
            f"it has {study.verdict('operator').reason}."
        )
        return
    columns = {each: matrix.names[each] for each in matrix.terminals}
    lefts, pager = request.page(
        matrix.terminals, lambda left: columns[left] + "\nconflict" * (left in matrix.conflicts)
    )
    rows = [
        (
            request.cell(columns[left]),
            {
                right: _cell(view, matrix, request, left, right)
                for right in in_display_order(matrix.related(left) | matrix.contested.get(left, 0))
            },
        )
        for left in lefts
    ]
    yield sparse_table(request, "Precedence relations", "", columns, rows)
    yield pager
    if isinstance(operator.functions, Functions):
        values = [
            (request.cell(name), {each: [request.cell(str(value))] for each, value in row.items()})
            for name, row in zip("fg", operator.functions, strict=True)
        ]
        yield sparse_table(request, "Precedence functions", "", columns, values)
        if len(columns) <= _MOST_GRAPHED:
            yield graph("The longest paths behind f and g", functions_dot(matrix, operator.functions), {})
    elif isinstance(operator.functions, Cycle):
        yield note(
            f"There are no precedence functions: they would need {code(cycle_in_words(matrix, operator.functions))}."
        )
    handles, endless = possible_handles(matrix, _MOST_HANDLES)
    spelled = [request.cell(" ".join(columns[each] for each in handle)) for handle in handles]
    yield {"kind": "list", "title": "Possible handles (their terminals)", "cells": spelled}
    if endless or len(handles) == _MOST_HANDLES:
        yield note("There are more" + (": ≐ has a cycle, so the list has no end." if endless else "."))
    yield _reasons(request, rows, columns)


def _cell(view: View, matrix: Matrix, request: Request, left: Symbol, right: Symbol) -> list[Cell]:
    relations = matrix.cell(left, right)
    if matrix.contested.get(left, 0) >> right & 1 and len(relations) <= 1:
        mentions = view.document.declarations.precedence_mentions
        lines = dict.fromkeys(mentions[each].directive for each in (left, right) if each in mentions)
        why = " and ".join(each.span.of(view.document.text) for each in lines) or "%prec"
        return [
            request.cell(
                relations or "·",
                next((each.span for each in lines), None),
                f"{'by' if relations else 'left blank by'} {why}",
            )
        ]
    return [
        request.cell(each, *_origin(view, matrix, left, each, right), conflict=len(relations) > 1) for each in relations
    ]


def _origin(view: View, matrix: Matrix, left: Symbol, relation: str, right: Symbol) -> tuple[Span, str]:
    cause = next(matrix.causes(left, relation, right), None)
    if cause is None:
        return view.document.head_span(
            view.grammar.start
        ), f"from the start symbol, as in $ {view.grammar.names[view.grammar.start]} $"
    return view.span(cause.production), f"from {view.grammar.show(cause.production)}"


def _reasons(request: Request, rows: list[tuple[Cell, dict[Symbol, list[Cell]]]], columns: dict[Symbol, str]) -> Block:
    """What the cells' tooltips say, for the keyboard and for paper."""
    grouped: dict[str, tuple[Cell, list[str]]] = {}
    for head, row in rows:
        for right, cells in row.items():
            for cell in cells:
                reason = {"text": cell["title"]} | {key: cell[key] for key in ("place",) if key in cell}
                grouped.setdefault(cell["title"], (reason, []))[1].append(
                    f"{head['text']} {cell['text']} {columns[right]}"
                )
    lines = ([[reason], [request.cell(",  ".join(relations))]] for reason, relations in grouped.values())
    return table("Where the relations come from", ["Reason", "Relations"], lines)
