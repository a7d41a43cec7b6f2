"""Graphs in Graphviz's DOT language."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.report import tables
from grammar_lang.view import View
from grammar_lang.wording import printable, shortened

_MOST_ITEMS = 8
_FONT = 'fontname="Courier"'


def _label(lines: Iterable[str], end: str = "", longest: int = 200) -> str:
    """Graphviz reads backslash escapes and HTML entities even inside quotes."""
    escaped = (
        printable(shortened(line, longest)).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
        for line in lines
    )
    return '"' + "".join(line + end for line in escaped) + '"'


def _digraph(name: str, direction: str, statements: Iterable[str]) -> str:
    preamble = [
        f"rankdir={direction}",
        'bgcolor="transparent"',
        "ranksep=0.2",
        "nodesep=0.2",
        f"node [height=0.3 shape=box style=rounded {_FONT} fontsize=11]",
        f"edge [arrowsize=0.7 {_FONT} fontsize=14]",
    ]
    return f"digraph {name} {{\n" + "".join(f"  {each}\n" for each in (*preamble, *statements)) + "}\n"


def automaton_dot(
    view: View, table: LRTable, states: Sequence[int], path: Sequence[int] = (), focus: int | None = None
) -> str:
    """The states with their kernels. The path is drawn bold, and a conflict with a double border."""
    drawn, lit_edges = set(states), set(pairwise(path))
    # In an excerpt of a large automaton, the items of the neighbours would crowd out the state in question.
    is_excerpt = len(states) < len(table.states.kernels)
    statements = []
    for state in states:
        lines = _state_lines(view, table, state, with_items=not is_excerpt or state == focus)
        label = _label(lines, "\\l", 44 if is_excerpt else 200)
        looks = _state_looks(lit=state in path, focus=state == focus, conflict=state in table.contested)
        statements.append(f'{state} [id="state-{state}" label={label}{looks}]')
    for state in states:
        for symbol, target in table.states.transitions(state).items():
            if target in drawn:
                looks = ' penwidth=3 class="lit"' if (state, target) in lit_edges else ""
                statements.append(f"{state} -> {target} [label={_label([' ' + view.grammar.names[symbol]])}{looks}]")
    return _digraph("automaton", "LR" if is_excerpt else "TB", statements)


def _state_lines(view: View, table: LRTable, state: int, with_items: bool) -> list[str]:
    lines = [f"I{state}"]
    if with_items:
        kernel = table.states.kernels[state]
        lines += [tables.item_text(table, state, item) for item in kernel[:_MOST_ITEMS]]
        if len(kernel) > _MOST_ITEMS:
            lines.append(f"… {len(kernel) - _MOST_ITEMS} more")
    if state in table.contested:
        lines.append(f"! conflict on {' '.join(view.grammar.terminal_names(table.contested[state]))}")
    return lines


def _state_looks(lit: bool, focus: bool, conflict: bool) -> str:
    attributes = ""
    if conflict:
        attributes += " peripheries=2"
    if lit or focus:
        attributes += " penwidth=3"
    marks = {"lit": lit, "focus": focus, "conflict": conflict}
    classes = " ".join(name for name, applies in marks.items() if applies)
    if classes:
        attributes += f' class="{classes}"'
    return attributes


def functions_dot(matrix: Matrix, functions: Functions) -> str:
    """Only the edges that lie on longest paths; the others would hide them. A dashed line joins equal values."""
    statements = []
    for name, values in (("f", functions.f), ("g", functions.g)):
        for terminal, value in values.items():
            label = _label([f"{name}({matrix.names[terminal]}) = {value}"])
            statements.append(f"{name}{terminal} [label={label}]")
    for left in matrix.terminals:
        for right, relation in matrix.row(left).items():
            if relation == "=":
                statements.append(f"{{rank=same; f{left} -> g{right} [dir=none style=dashed]}}")
            elif abs(functions.f[left] - functions.g[right]) == 1:
                statements.append(f"f{left} -> g{right}" if relation == ">" else f"g{right} -> f{left}")
    return _digraph("functions", "LR", statements)
