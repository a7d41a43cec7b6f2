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
_LARGEST_GRID = 500_000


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
    whole: bool = False  # for an export: nothing is cut short
    answers: Mapping[str, str] | None = None  # of an exercise, to be marked

    def cell(self, text: str, span: Span | None = None, title: str = "", conflict: bool = False) -> Cell:
        cell: Cell = {"text": printable(text if self.whole else shortened(text, _LONGEST_CELL))}
        place = self.place(span) if span else None
        if place:
            cell["place"] = place
        if title:
            cell["title"] = title
        if conflict:
            cell["conflict"] = True
        if len(text) > _LONGEST_OPEN_CELL and not span:
            cell["summary"] = printable(text[: _LONGEST_OPEN_CELL // 3]) + " …"
        return cell

    def page(
        self, entries: Iterable[Entry], words: Callable[[Entry], str], share: int = 1
    ) -> tuple[list[Entry], Block]:
        """The entries in view, and the block that says which they are. Large entries take a `share` of rows each."""
        wanted = self.query.strip().lower()

        def is_inexact(entry: Entry) -> bool:
            name, _, _ = words(entry).lower().partition("\n")
            return name != wanted

        found = list(entries)
        if wanted:
            found = [each for each in found if wanted in words(each).lower()]
            found.sort(key=is_inexact)  # an exact match comes first, so that `expr` is not lost behind `a_expr`
        size = max(1, self.rows // share)
        last_page_offset = (len(found) - 1) // size * size
        offset = max(0, min(self.offset, last_page_offset))
        return found[offset : offset + size], {"kind": "pager", "offset": offset, "size": size, "total": len(found)}

    def lr_method(self, study: Study) -> str:
        return self.method if self.method in LR_METHODS else lr_method_for(study.targets)


def prose_and_code(text: str) -> list[str]:
    """By turns. What stands between backticks is the user's grammar. If that has one itself, all stays prose."""
    pieces = text.split("`")
    if len(pieces) % 2 == 0 or "'`'" in text or "``" in text:
        return [text]
    return pieces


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
    if request.whole and len(columns) * len(rows) > _LARGEST_GRID:
        # Only an export asks for it. There can be millions of entries, so they are listed as it writes them.
        return table(title, [corner, "On", "Entry"], ()) | {"sparse": (columns, rows)}
    if len(columns) > MOST_COLUMNS and not request.whole:
        filled = {number for _, row in rows for number in row}
        columns = {number: name for number, name in columns.items() if number in filled}
    if len(columns) <= MOST_COLUMNS or request.whole:
        lines = ([[head], *(row.get(each, []) for each in columns)] for head, row in rows)
        return table(title, [corner, *columns.values()], lines, grid=True)
    listed = []
    for head, row in rows:
        listed += [[[head], entry, on] for entry, on in _listed_row(request, columns, row)]
    return table(title, [corner, "Entry", "On"], listed)


def _listed_row(
    request: Request, columns: Mapping[int, str], row: Mapping[int, list[Cell]]
) -> list[tuple[list[Cell], list[Cell]]]:
    """Each distinct entry of the row, with the columns in which it stands."""
    alike: dict[tuple[str, ...], list[int]] = {}
    for column, cells in row.items():
        alike.setdefault(tuple(cell["text"] for cell in cells), []).append(column)

    def entry(group: list[int]) -> list[Cell]:
        return row[group[0]]

    # Conflicts first, and one line for all that has no source to go to, such as hundreds of shifts.
    notable, plain = [], []
    for group in sorted(alike.values(), key=lambda group: not entry(group)[0].get("conflict")):
        cells = entry(group)
        if len(cells) > 1 or "place" in cells[0]:
            notable.append(group)
        else:
            plain.append(group)
    lines = []
    for group in notable[:MOST_COLUMNS]:
        names = " ".join(columns[column] for column in group)
        lines.append((entry(group), [request.cell(names)]))
    others = [column for group in plain + notable[MOST_COLUMNS:] for column in group]
    if others:
        entries = ", ".join(f"{columns[column]}: {row[column][0]['text']}" for column in others)
        lines.append(([request.cell(f"{len(others)} other")], [request.cell(entries)]))
    return lines


def graph(title: str, dot: str, links: Mapping[str, Any]) -> Block:
    """`links` says, by the id of a node, which state it is."""
    return {"kind": "graph", "title": title, "dot": dot, "links": dict(links)}


def tree(rows: Sequence[Row], whole: bool = False) -> dict[str, Any]:
    """Nested. Unless `whole`, what lies too deep or too far on is replaced by an ellipsis."""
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
        if whole or (row.depth < _DEEPEST_TREE and number < _LARGEST_TREE):
            siblings.append(node)
            parents.append(node)
        elif not siblings or siblings[-1]["label"] != "…":
            siblings.append(node | {"label": "…", "text": None})
    root: dict[str, Any] = top["children"][0]
    return root
