"""The kinds of block. Every string in them is plain text, except a railroad's `svg` and a graph's `dot`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from grammar_lang.classes import LR_METHODS, lr_method_for
from grammar_lang.report.drawing import Row
from grammar_lang.study import Study
from grammar_lang.text import Span
from grammar_lang.wording import printable, shortened

Block: TypeAlias = dict[str, Any]
Cell: TypeAlias = dict[str, Any]
Entry = TypeVar("Entry")

MOST_COLUMNS = 40
_LONGEST_OPEN_CELL = 240
_LONGEST_CELL = 20_000
_DEEPEST_TREE = 40
_LARGEST_TREE = 600


@dataclass(frozen=True)
class Request:
    place: Callable[[Span], Any]  # how the reader gets from a block to the source
    method: str = ""
    query: str = ""
    offset: int = 0
    rows: int = 40
    state: int | None = None
    prefix: str = ""
    input: str = ""

    def cell(self, text: str, span: Span | None = None, title: str = "", conflict: bool = False) -> Cell:
        extras = {"place": span and self.place(span), "title": title, "conflict": conflict}
        if len(text) > _LONGEST_OPEN_CELL and not span:
            extras["summary"] = printable(text[: _LONGEST_OPEN_CELL // 3]) + " …"
        return {"text": printable(shortened(text, _LONGEST_CELL))} | {
            key: value for key, value in extras.items() if value
        }

    def page(
        self, entries: Iterable[Entry], words: Callable[[Entry], str], share: int = 1
    ) -> tuple[list[Entry], Block]:
        """The entries in view, and the block that says which they are. Large entries take a `share` of rows each."""
        wanted = self.query.strip().lower()
        found = [each for each in entries if not wanted or wanted in words(each).lower()]
        # An exact match comes first, so that `expr` is not lost behind `a_expr`.
        found.sort(key=lambda each: bool(wanted) and words(each).lower().partition("\n")[0] != wanted)
        size = max(1, self.rows // share)
        offset = max(0, min(self.offset, (len(found) - 1) // size * size))
        return found[offset : offset + size], {"kind": "pager", "offset": offset, "size": size, "total": len(found)}

    def lr_method(self, study: Study) -> str:
        return self.method if self.method in LR_METHODS else lr_method_for(study.targets)


def note(text: str) -> Block:
    return {"kind": "note", "text": text}


def table(title: str, columns: Sequence[str], rows: Iterable[Sequence[Sequence[Cell]]], grid: bool = False) -> Block:
    """A row holds, for each column, the cells that stand there. The first column names the row."""
    return {
        "kind": "table",
        "title": title,
        "columns": list(map(printable, columns)),
        "rows": [list(map(list, row)) for row in rows],
        "grid": grid,
    }


def sparse_table(
    request: Request,
    title: str,
    corner: str,
    columns: Mapping[int, str],
    rows: Sequence[tuple[Cell, Mapping[int, list[Cell]]]],
) -> Block:
    """Too wide a table loses its empty columns. If that is not enough, each row lists its entries."""
    if len(columns) > MOST_COLUMNS:
        columns = {number: name for number, name in columns.items() if any(number in row for _, row in rows)}
    if len(columns) <= MOST_COLUMNS:
        lines = ([[head], *(row.get(each, []) for each in columns)] for head, row in rows)
        return table(title, [corner, *columns.values()], lines, grid=True)
    listed = []
    for head, row in rows:
        alike: dict[tuple[str, ...], list[int]] = {}
        for column, cells in row.items():
            alike.setdefault(tuple(cell["text"] for cell in cells), []).append(column)
        # Conflicts first, and one line for all that has no source to go to, such as hundreds of shifts.
        groups = sorted(alike.values(), key=lambda group: not row[group[0]][0].get("conflict"))
        plain = [group for group in groups if len(row[group[0]]) == 1 and "place" not in row[group[0]][0]]
        own = [group for group in groups if len(row[group[0]]) > 1 or "place" in row[group[0]][0]]
        listed += [
            [[head], row[group[0]], [request.cell(" ".join(columns[each] for each in group))]]
            for group in own[:MOST_COLUMNS]
        ]
        if rest := plain + own[MOST_COLUMNS:]:
            entries = (f"{columns[each]}: {row[each][0]['text']}" for group in rest for each in group)
            listed.append([[head], [request.cell(f"{sum(map(len, rest))} other")], [request.cell(", ".join(entries))]])
    return table(title, [corner, "Entry", "On"], listed)


def graph(title: str, dot: str, links: Mapping[str, Any]) -> Block:
    """`links` says, by the id of a node, which state it is."""
    return {"kind": "graph", "title": title, "dot": dot, "links": dict(links)}


def tree(rows: Sequence[Row]) -> dict[str, Any]:
    """Nested. What lies too deep or too far on is replaced by an ellipsis."""
    top: dict[str, Any] = {"children": []}
    parents = [top]
    for number, row in enumerate(rows):
        if row.depth >= len(parents):
            continue
        del parents[row.depth + 1 :]
        siblings = parents[-1]["children"]
        node: dict[str, Any] = {
            "label": printable(row.label),
            "text": row.text,
            "terminal": row.is_terminal,
            "step": row.step,
            "children": [],
        }
        if row.depth < _DEEPEST_TREE and number < _LARGEST_TREE:
            siblings.append(node)
            parents.append(node)
        elif not siblings or siblings[-1]["label"] != "…":
            siblings.append(node | {"label": "…", "text": None})
    root: dict[str, Any] = top["children"][0]
    return root
