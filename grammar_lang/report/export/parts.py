"""Blocks reduced to the three things that every format can hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, islice, repeat
from typing import Any, NamedTuple, TypeAlias

from grammar_lang.report.view.blocks import Block, Cell, prose_and_code


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Iterable[Sequence[str]]  # to be read once


class Tree(NamedTuple):
    title: str
    nodes: list[tuple[int, str]]  # each depth and label, in preorder


Part: TypeAlias = Table | Tree | str  # a string is prose
Paragraph: TypeAlias = Iterable[str]  # one line or several in each string; an empty line parts it from the next
_ROWS_AT_ONCE = 2000


def parts_of(block: Block) -> Iterator[Part]:
    """Graphs and railroad diagrams have none."""
    match block["kind"]:
        case "note":
            yield block["text"]
        case "table" if "sparse" in block:
            yield Table(block["title"], block["columns"], _entry_rows(*block["sparse"]))
        case "table":
            yield Table(block["title"], block["columns"], [list(map(_joined, row)) for row in block["rows"]])
        case "list":
            yield Table(block["title"], ["Entry"], [[cell["text"]] for cell in block["cells"]])
        case "states":
            rows = chain.from_iterable(map(_state_rows, block["states"]))
            yield Table(block["title"], ["State", "Part", "Item"], rows)
        case "conflict":
            yield block["title"]["text"]
            yield from block["paragraphs"]
            yield from (_tree(each["caption"], each["root"]) for each in block["trees"])
        case "parse":
            steps = [[str(number), *step.values()] for number, step in enumerate(block["steps"], 1)]
            if steps:
                yield Table(f"Trace by {block['method']}", ["Step", "Stack", "Input", "Action"], steps)
            yield from (_tree("Parse tree", root) for root in block["trees"])
            yield from block["errors"]


def prose(text: str, plain: Callable[[str], str], code: Callable[[str], str]) -> str:
    return "".join(code(piece) if index % 2 else plain(piece) for index, piece in enumerate(prose_and_code(text)))


def escaped_rows(rows: Iterable[Sequence[str]], escape: Callable[[str], str]) -> Iterator[Iterator[Sequence[str]]]:
    """In batches. There can be millions, with the same few texts; going by columns leaves no Python to run for each."""
    remaining, escape = iter(rows), cache(escape)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        yield zip(*(map(escape, column) for column in zip(*batch, strict=True)), strict=True)


def _joined(cells: Sequence[Cell]) -> str:
    if len(cells) == 1 and "settled" not in cells[0]:
        text: str = cells[0]["text"]
        return text
    return " / ".join([f"{cell['text']}†" if "settled" in cell else cell["text"] for cell in cells])


def _entry_rows(
    columns: Mapping[int, str], rows: Iterable[tuple[Cell, Mapping[int, list[Cell]]]]
) -> Iterator[Sequence[str]]:
    for head, row in rows:
        yield from zip(repeat(head["text"]), map(columns.__getitem__, row), map(_joined, row.values()))


def _state_rows(state: Block) -> list[Sequence[str]]:
    name = f"I{state['number']}"
    items = [(name, part, cell["text"]) for part in ("kernel", "closure") for cell in state[part]]
    moves = [(name, "goto", f"{each['symbol']} → I{each['state']}") for each in state["transitions"]]
    return [*items, *moves]


def _tree(title: str, root: dict[str, Any]) -> Tree:
    nodes, pending = [], [(0, root)]
    while pending:
        depth, node = pending.pop()
        label = node["label"]
        if node["text"] is not None:
            label += f' "{node["text"]}"' if node["text"] else " (inserted)"
        nodes.append((depth, label))
        pending += [(depth + 1, child) for child in reversed(node["children"])]
    return Tree(title, nodes)
