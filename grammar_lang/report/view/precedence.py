"""The precedence matrix with the reason for each cell, f and g, and the possible handles."""

from collections.abc import Iterator

from grammar_lang.analysis.precedence.functions import Cycle, Functions
from grammar_lang.analysis.precedence.matrix import SIGNS, Matrix
from grammar_lang.checks.classes.operator import cycle_in_words
from grammar_lang.grammar import END, Symbol, in_display_order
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
    matrix = view.analysis.operator.matrix
    if matrix is None:
        yield note(
            "This is not an operator grammar, so it has no precedence relations: "
            f"it has {study.verdict('operator').reason}."
        )
        return
    columns = {each: matrix.names[each] for each in matrix.terminals}

    def words(left: Symbol) -> str:
        return f"{columns[left]}\nconflict" if left in matrix.conflicts else columns[left]

    def row(left: Symbol) -> dict[Symbol, list[Cell]]:
        rights = matrix.related(left) | matrix.contested.get(left, 0)
        return {right: _cell(view, matrix, request, left, right) for right in in_display_order(rights)}

    lefts, pager = request.page(matrix.terminals, words)
    rows = [(request.cell(columns[left]), row(left)) for left in lefts]
    yield sparse_table(request, "Precedence relations", "", columns, rows)
    yield pager
    yield from _functions(view, matrix, request, columns)
    yield from _handles(matrix, request)
    yield _reasons(request, rows, columns)


def _functions(view: View, matrix: Matrix, request: Request, columns: dict[Symbol, str]) -> Iterator[Block]:
    functions = view.analysis.operator.functions
    if isinstance(functions, Functions):
        rows = []
        for name, values in (("f", functions.f), ("g", functions.g)):
            cells = {terminal: [request.cell(str(value))] for terminal, value in values.items()}
            rows.append((request.cell(name), cells))
        yield sparse_table(request, "Precedence functions", "", columns, rows)
        if len(columns) <= _MOST_GRAPHED:
            yield graph("The longest paths behind f and g", functions_dot(matrix, functions), {})
    elif isinstance(functions, Cycle):
        yield note(f"There are no precedence functions: they would need {code(cycle_in_words(matrix, functions))}.")


def _handles(matrix: Matrix, request: Request) -> Iterator[Block]:
    handles, endless = possible_handles(matrix, _MOST_HANDLES)
    spelled = [request.cell(" ".join(matrix.names[each] for each in handle)) for handle in handles]
    yield {"kind": "list", "title": "Possible handles (their terminals)", "cells": spelled}
    if endless:
        yield note("There are more: ≐ has a cycle, so the list has no end.")
    elif len(handles) == _MOST_HANDLES:
        yield note("There are more.")


def _cell(view: View, matrix: Matrix, request: Request, left: Symbol, right: Symbol) -> list[Cell]:
    relations = matrix.cell(left, right)
    if matrix.contested.get(left, 0) >> right & 1 and len(relations) <= 1:
        return [_settled_cell(view, request, left, relations, right)]
    cells = []
    for relation in relations:
        span, title = _origin(view, matrix, left, relation, right)
        cells.append(request.cell(SIGNS[relation], span, title, conflict=len(relations) > 1))
    return cells


def _settled_cell(view: View, request: Request, left: Symbol, relation: str, right: Symbol) -> Cell:
    """One that the declarations decided. The relation is empty if they left none."""
    mentions = view.document.declarations.precedence_mentions
    directives = list(dict.fromkeys(mentions[each].directive for each in (left, right) if each in mentions))
    why = " and ".join(each.span.of(view.document.text) for each in directives) or "%prec"
    span = directives[0].span if directives else None
    if relation:
        return request.cell(SIGNS[relation], span, f"by {why}")
    return request.cell("·", span, f"left blank by {why}")


def _origin(view: View, matrix: Matrix, left: Symbol, relation: str, right: Symbol) -> tuple[Span, str]:
    cause = next(matrix.causes(left, relation, right), None)
    if cause is None:
        outermost, terminal = (matrix.leading, right) if left == END else (matrix.trailing, left)
        start = next((each for each in view.grammar.starts if outermost[each] >> terminal & 1), view.grammar.start)
        return view.document.head_span(start), f"from the start symbol, as in $ {view.grammar.names[start]} $"
    return view.span(cause.production), f"from {view.grammar.show(cause.production)}"


def _reasons(request: Request, rows: list[tuple[Cell, dict[Symbol, list[Cell]]]], columns: dict[Symbol, str]) -> Block:
    """What the cells' tooltips say, for the keyboard and for paper."""
    grouped: dict[str, tuple[Cell, list[str]]] = {}
    for head, row in rows:
        for right, cells in row.items():
            for cell in cells:
                reason = {"text": cell["title"]}
                if "place" in cell:
                    reason["place"] = cell["place"]
                _, relations = grouped.setdefault(cell["title"], (reason, []))
                relations.append(f"{head['text']} {cell['text']} {columns[right]}")
    lines = ([[reason], [request.cell(",  ".join(relations))]] for reason, relations in grouped.values())
    return table("Where the relations come from", ["Reason", "Relations"], lines) | {"wraps": True}
