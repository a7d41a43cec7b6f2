"""Blocks reduced to the three things that every format can hold."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from grammar_lang.report.view.blocks import Block, Cell


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


class Tree(NamedTuple):
    title: str
    nodes: list[tuple[int, str]]  # each depth and label, in preorder


Part: TypeAlias = Table | Tree | str  # a string is a paragraph


def parts_of(block: Block) -> Iterator[Part]:
    """Graphs and railroad diagrams have none."""
    match block["kind"]:
        case "note":
            yield block["text"]
        case "table":
            yield Table(block["title"], block["columns"], [list(map(_joined, row)) for row in block["rows"]])
        case "list":
            yield Table(block["title"], ["Entry"], [[cell["text"]] for cell in block["cells"]])
        case "states":
            rows = [row for state in block["states"] for row in _state_rows(state)]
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
    """What stands between backticks is the user's grammar. If that has one itself, all stays as it is."""
    pieces = text.split("`")
    if len(pieces) % 2 == 0 or "'`'" in text or "``" in text:
        return plain(text)
    return "".join(code(piece) if index % 2 else plain(piece) for index, piece in enumerate(pieces))


def _joined(cells: Sequence[Cell]) -> str:
    return " / ".join(f"{cell['text']}†" if cell.get("settled") else cell["text"] for cell in cells)


def _state_rows(state: Block) -> Iterator[list[str]]:
    name = f"I{state['number']}"
    for part in ("kernel", "closure"):
        yield from ([name, part, cell["text"]] for cell in state[part])
    yield from ([name, "goto", f"{each['symbol']} → I{each['state']}"] for each in state["transitions"])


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
