"""Trees as text and as data."""

import json
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from grammar_lang.grammar import EPSILON
from grammar_lang.report.excerpt import width
from grammar_lang.trees import DOT, ROOT, Node
from grammar_lang.view import View
from grammar_lang.wording import printable

_DEEPEST_DRAWN = 40  # past this the depth is given as a number, or the lines would grow without end
_WIDEST_PAIR = 116


class Row(NamedTuple):
    depth: int
    label: str
    text: str | None  # what a terminal matched, unless that is its name; empty if a repair put the node in
    is_terminal: bool
    step: int


def rows(view: View, tree: Node) -> list[Row]:
    """In preorder, without helper nonterminals, and with a leaf ε under each empty node."""
    names, result = view.grammar.names, []
    for (node, depth), (_, next_depth) in zip(
        nodes := list(tree.walk(view.helpers)), [*nodes[1:], (tree, 0)], strict=True
    ):
        label = {DOT: "•", ROOT: "input"}.get(node.symbol) or (
            view.plain_name(node.symbol) if node.symbol in view.helpers else names[node.symbol]
        )
        text = None if node.text in (label, label[1:-1] or label) else node.text
        result.append(Row(depth, label, text, 0 <= node.symbol < view.grammar.terminal_count, node.step))
        if node.children is not None and next_depth <= depth:
            result.append(Row(depth + 1, EPSILON, None, False, node.grown))
    return result


def folded(tree_rows: list[Row]) -> list[Row]:
    """A chain of only children takes one line."""
    children = [0] * len(tree_rows)
    parents: list[int] = []
    parent_of = []
    for index, row in enumerate(tree_rows):
        del parents[row.depth :]
        parent_of.append(parents[-1] if parents else None)
        if parents:
            children[parents[-1]] += 1
        parents.append(index)
    lines: list[tuple[int, list[Row]]] = []
    depths: list[int] = []
    for row, parent in zip(tree_rows, parent_of, strict=True):
        if parent is not None and children[parent] == 1:
            lines[-1][1].append(row)
        else:
            lines.append((0 if parent is None else depths[parent] + 1, [row]))
        depths.append(lines[-1][0])
    return [
        chain[-1]._replace(depth=depth, label=" → ".join(_ends([each.label for each in chain])))
        for depth, chain in lines
    ]


def _ends(labels: list[str]) -> list[str]:
    return labels if len(labels) <= 4 else [labels[0], "…", *labels[-2:]]


def _annotation(row: Row) -> str:
    if row.text is None:
        return ""
    if row.text:
        return f" {json.dumps(row.text, ensure_ascii=False)}"
    return " (inserted)" if row.is_terminal else " (given up)"


def tree_lines(view: View, tree: Node, compact: bool = False) -> list[str]:
    tree_rows = folded(rows(view, tree)) if compact else rows(view, tree)
    lines = []
    continues: list[bool] = []  # by depth: whether a later sibling follows
    for row in reversed(tree_rows):
        del continues[row.depth + 1 :]
        continues += [False] * (row.depth + 1 - len(continues))
        guides = "".join("│  " if each else "   " for each in continues[1 : min(row.depth, _DEEPEST_DRAWN)])
        branch = ("├─ " if continues[row.depth] else "└─ ") * bool(row.depth) + f"[{row.depth}] " * (
            row.depth > _DEEPEST_DRAWN
        )
        text = _annotation(row)
        lines.append(guides + branch + printable(row.label + text))
        continues[row.depth] = True
    return lines[::-1]


def side_by_side(columns: Sequence[Sequence[str]]) -> list[str]:
    """One below the other, if they are too wide."""
    widths = [max(map(width, column)) for column in columns]
    if len(columns) != 2 or sum(widths) > _WIDEST_PAIR:
        return [line for column in columns for line in (*column, "")][:-1]
    return [
        (left + " " * (widths[0] - width(left) + 4) + right).rstrip()
        for left, right in zip_longest(*columns, fillvalue="")
    ]


def tree_json(view: View, tree: Node) -> Iterator[str]:
    """In pieces. `json.dumps` would recurse."""
    opened = 0
    first = True
    for node, depth in tree.walk(view.helpers):
        closing = opened - depth
        yield "]}" * closing + ("" if first and not closing else ", ")
        symbol = json.dumps(view.grammar.names[node.symbol], ensure_ascii=False)
        if node.children is None:
            yield f'{{"symbol": {symbol}, "text": {json.dumps(node.text, ensure_ascii=False)}}}'
        else:
            yield f'{{"symbol": {symbol}, "children": ['
        first = node.children is not None
        opened = depth + first
    yield "]}" * opened
