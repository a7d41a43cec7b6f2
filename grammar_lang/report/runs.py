"""A parse of some input, as text and as JSON."""

import json
from collections.abc import Iterator
from typing import Any

from grammar_lang.parsing.run import Run
from grammar_lang.report.drawing import side_by_side, tree_json, tree_lines
from grammar_lang.report.plain import grid
from grammar_lang.text import LineIndex
from grammar_lang.wording import visible


def run_json(run: Run, text: str) -> str:
    data = {
        "accepted": not run.errors,
        "ambiguous": len(run.trees) > 1,
        "errors": _error_data(run, text),
        "notes": run.notes,
        "trace": [step._asdict() for step in run.steps],
    }
    # The object is opened again for the trees, which can be too deep for `json.dumps`.
    opened = json.dumps(data, ensure_ascii=False, indent=2).removesuffix("\n}")
    tree, other_tree, *_ = [*("".join(tree_json(run.view, each)) for each in run.trees), "null", "null"]
    return f'{opened},\n  "tree": {tree},\n  "other_tree": {other_tree}\n}}\n'


def run_lines(run: Run) -> Iterator[str]:
    """The trace and the trees."""
    if run.steps:
        yield from grid([["stack", "input", "action"], *run.steps])
        yield ""
    yield from side_by_side([tree_lines(run.view, tree) for tree in run.trees])


def error_lines(run: Run, text: str, name: str) -> Iterator[str]:
    for error in _error_data(run, text):
        repair = f" ({error['repair']})" if error["repair"] else ""
        yield f"{visible(name)}:{error['line']}:{error['column']}: error: {error['message']}{repair}"


def _error_data(run: Run, text: str) -> list[dict[str, Any]]:
    lines = LineIndex(text if run.errors else "")
    data = []
    for error in run.errors:
        line, column = lines.locate(error.start)
        data.append(
            {
                "line": line + 1,
                "column": column + 1,
                "message": error.message,
                "expected": [run.view.grammar.names[each] for each in error.expected],
                "repair": error.repair or None,
            }
        )
    return data
