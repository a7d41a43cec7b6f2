"""Trees as text and as data."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from grammar_lang.grammar import EPSILON
from grammar_lang.report.excerpt import width
from grammar_lang.trees import DOT, ROOT, Node
from grammar_lang.view import View
from grammar_lang.wording import visible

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
    nodes = list(tree.walk(view.helpers))
    next_depths = [depth for _, depth in nodes[1:]] + [0]
    result = []
    for (node, depth), next_depth in zip(nodes, next_depths, strict=True):
        label = _label(view, node)
        text = None if node.text in (label, _unquoted(label)) else node.text
        result.append(Row(depth, label, text, 0 <= node.symbol < view.grammar.terminal_count, node.step))
        if node.children is not None and next_depth <= depth:
            result.append(Row(depth + 1, EPSILON, None, False, node.grown))
    return result


def _label(view: View, node: Node) -> str:
    if node.symbol == DOT:
        return "•"
    if node.symbol == ROOT:
        return "input"
    if node.symbol in view.helpers:
        return view.plain_name(node.symbol)
    return view.grammar.names[node.symbol]


def _unquoted(label: str) -> str:
    is_name = label[:1].isalnum() or label.startswith("_")
    return label if is_name or len(label) < 3 else label[1:-1]


def folded(tree_rows: list[Row]) -> list[Row]:
    """A chain of only children takes one line."""
    parent_of = _parents(tree_rows)
    child_counts = Counter(parent_of)
    chains: list[tuple[int, list[Row]]] = []  # each with its depth after folding
    folded_depths: list[int] = []  # by row
    for row, parent in zip(tree_rows, parent_of, strict=True):
        if parent is None:
            depth = 0
            chains.append((depth, [row]))
        elif child_counts[parent] == 1:
            depth, chain = chains[-1]
            chain.append(row)
        else:
            depth = folded_depths[parent] + 1
            chains.append((depth, [row]))
        folded_depths.append(depth)
    return [chain[-1]._replace(depth=depth, label=_chain_label(chain)) for depth, chain in chains]


def _parents(tree_rows: list[Row]) -> list[int | None]:
    """For each row, the index of its parent."""
    ancestors: list[int] = []
    parent_of = []
    for index, row in enumerate(tree_rows):
        del ancestors[row.depth :]
        parent_of.append(ancestors[-1] if ancestors else None)
        ancestors.append(index)
    return parent_of


def _chain_label(chain: list[Row]) -> str:
    labels = [row.label for row in chain]
    if len(labels) > 4:
        labels = [labels[0], "…", *labels[-2:]]
    return " → ".join(labels)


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
        branch = ""
        if row.depth > 0:
            branch = "├─ " if continues[row.depth] else "└─ "
        if row.depth > _DEEPEST_DRAWN:
            branch += f"[{row.depth}] "
        text = _annotation(row)
        lines.append(guides + branch + visible(row.label + text))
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
    opened = 0  # how many lists of children are open
    separator = ""
    for node, depth in tree.walk(view.helpers):
        if depth < opened:
            separator = "]}" * (opened - depth) + ", "
        yield separator
        symbol = json.dumps(view.grammar.names[node.symbol], ensure_ascii=False)
        if node.children is None:
            yield f'{{"symbol": {symbol}, "text": {json.dumps(node.text, ensure_ascii=False)}}}'
            opened, separator = depth, ", "
        else:
            yield f'{{"symbol": {symbol}, "children": ['
            opened, separator = depth + 1, ""
    yield "]}" * opened
