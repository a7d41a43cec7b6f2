"""Findings and analyses as plain data: what `--format json` prints."""

from collections.abc import Sequence
from typing import Any

from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import STRONG_LL
from grammar_lang.findings import Finding
from grammar_lang.grammar import EPSILON, Symbol, TerminalSet
from grammar_lang.report.tables import matrix_names
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document
from grammar_lang.text import Span
from grammar_lang.view import View

MOST_MEMBERS = 2_000_000
DEFAULT_METHODS = ("ll1", "lr0", "slr1", "lalr1", "operator")


def finding_data(finding: Finding, document: Document, path: str) -> dict[str, Any]:
    def place(span: Span) -> dict[str, Any]:
        (line, column), (end_line, end_column) = map(document.lines.locate, span)
        return {
            "path": path,
            "line": line + 1,
            "column": column + 1,
            "end_line": end_line + 1,
            "end_column": end_column + 1,
        }

    return place(finding.span) | {
        "code": finding.code.value,
        "severity": finding.severity.label,
        "message": finding.message,
        "related": [place(span) | {"message": message} for span, message in finding.related],
    }


def first_names(view: View, nonterminal: Symbol) -> list[str]:
    sets = view.analysis.sets_as_written
    names = view.grammar.terminal_names(sets.first[nonterminal])
    return [*names, EPSILON] if sets.nullable[nonterminal] else names


def listing_limit(study: Study) -> str:
    """Why the sets, and the tables built on them, are too large to write out. Empty if they are not."""
    sets = [*study.main.analysis.sets_as_written.first, *study.main.analysis.sets.follow]
    if matrix := study.view("operator").analysis.operator.matrix_within_limit:
        sets += matrix.leading + matrix.trailing
    if sum(each.bit_count() for each in sets) <= MOST_MEMBERS:
        return ""
    return (
        f"The sets have more than {MOST_MEMBERS:,} members, so they and the tables are not listed. "
        "A hover shows those of one rule."
    )


def analysis_data(study: Study, methods: Sequence[str] = DEFAULT_METHODS) -> dict[str, Any]:
    view = study.main
    grammar, names = view.grammar, view.grammar.names
    written = view.written_nonterminals
    data: dict[str, Any] = {
        "start": names[grammar.start],
        "productions": [[names[head], [names[each] for each in body]] for head, body, _ in grammar.productions],
    }
    if grammar.other_starts:
        data["starts"] = [names[each] for each in grammar.starts]
    if limit := listing_limit(study):
        data |= {"first": None, "follow": None, "limit": limit}
    else:
        data["first"] = {names[each]: first_names(view, each) for each in written}
        data["follow"] = {names[each]: grammar.terminal_names(view.analysis.sets.follow[each]) for each in written}
    for method in methods:
        data[method] = _method_data(study, method, with_tables=not limit)
    return data


def _method_data(study: Study, method: str, with_tables: bool) -> dict[str, Any]:
    try:
        figures = _figures(study.view(method), method, with_tables)
    except LimitExceeded as exceeded:
        return {"ok": None, "limit": f"{exceeded}."}
    return {"ok": study.verdict(method).ok} | figures


def _figures(view: View, method: str, with_tables: bool) -> dict[str, Any]:
    if method in STRONG_LL:
        return {"conflicts": view.analysis.lookahead_sets(STRONG_LL[method]).conflict_count, "condition": "strong"}
    if method == "ll1":
        return {"conflicts": view.analysis.ll1.conflict_count}
    if method == "operator":
        matrix = view.analysis.operator.matrix
        if matrix and with_tables:
            return _operator_tables(view, matrix)
        return dict.fromkeys(("leading", "trailing", "relations", "functions"))
    table = view.analysis.lr(method)
    return {
        "states": table.state_count,
        "unreachable_states": len(table.unreachable),
        "shift_reduce": table.shift_reduce,
        "reduce_reduce": table.reduce_reduce,
    }


def _operator_tables(view: View, matrix: Matrix) -> dict[str, Any]:
    names, functions = matrix.names, view.analysis.operator.functions

    def by_nonterminal(sets: list[TerminalSet]) -> dict[str, list[str]]:
        return {names[each]: matrix_names(matrix, sets[each]) for each in view.written_nonterminals}

    def named(values: dict[Symbol, Any]) -> dict[str, Any]:
        return {names[terminal]: value for terminal, value in values.items()}

    return {
        "leading": by_nonterminal(matrix.leading),
        "trailing": by_nonterminal(matrix.trailing),
        "relations": named({left: named(row) for left in matrix.terminals if (row := matrix.row(left))}),
        "functions": {"f": named(functions.f), "g": named(functions.g)} if isinstance(functions, Functions) else None,
    }
