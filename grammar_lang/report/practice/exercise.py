"""A table of blanks, and the marking of one of them."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from grammar_lang.budget import LimitExceeded, checkpoint
from grammar_lang.grammar import EPSILON, ProductionId, Symbol
from grammar_lang.report.practice.reading import EMPTY, Unreadable, in_order
from grammar_lang.report.view.blocks import MOST_COLUMNS, Block, Request
from grammar_lang.view import View
from grammar_lang.wording import as_member, code, printable

Entry = TypeVar("Entry", int, str)
_MOST_FAULTS = 4


class Fault(NamedTuple):
    hint: str  # says where to look, and not what the answer is
    reason: str


def faults(
    given: set[Entry], right: set[Entry], missing: Callable[[Entry], Fault], extra: Callable[[Entry], Fault]
) -> list[Fault]:
    found = [extra(each) for each in sorted(given - right)[:_MOST_FAULTS]]
    return found + [missing(each) for each in sorted(right - given)[:_MOST_FAULTS]]


def set_faults(
    names: Sequence[str],
    given: set[Symbol],
    right: set[Symbol],
    missing: Callable[[Symbol], Fault],
    extra: Callable[[Symbol], Fault],
) -> list[Fault]:
    found = faults(given, right, missing, extra)
    if not found:
        return []
    reading = f"Your answer reads as {set_text(names, given)}."
    if any(name.strip("'\"") in (",", "{", "}") for name in names):
        reading += " Put a comma or a brace in quotes to make it a member."
    return [*found, Fault(reading, f"The set is {set_text(names, right)}.")]


def set_text(names: Sequence[str], symbols: Iterable[Symbol]) -> str:
    spelled = [EPSILON if each == EMPTY else as_member(names[each]) for each in in_order(symbols)]
    return code(f"{{ {', '.join(spelled)} }}" if spelled else "{ }")


def shown(view: View, production: ProductionId) -> str:
    return code(view.grammar.show(production))


def exercise(
    request: Request,
    title: str,
    corner: str,
    rows: Mapping[int, str],
    columns: Mapping[int, str],
    judge: Callable[[int, int, str], list[Fault]],
    wide: bool = False,
) -> Block:
    """A blank is known by the names of its row and column, so that its answer outlasts an edit of the grammar."""
    if len(columns) > MOST_COLUMNS:
        raise LimitExceeded(f"{title} has more than {MOST_COLUMNS} columns. Practise on a smaller grammar")

    def blank(row: int, column: int) -> dict[str, Any]:
        key = json.dumps([title, rows[row], columns[column]], ensure_ascii=False)
        if request.answers is None:
            return {"key": key}
        checkpoint()
        answer = request.answers.get(key, "")
        try:
            found = judge(row, column, answer)
        except Unreadable as complaint:
            found = [Fault(str(complaint), "")]
        hints = list(dict.fromkeys(each.hint for each in found))
        reasons = [each.reason for each in found if each.reason]
        return {"key": key, "mark": {"answer": answer, "right": not found, "hints": hints, "reasons": reasons}}

    return {
        "kind": "exercise",
        "title": title,
        "columns": [corner, *map(printable, columns.values())],
        "rows": [{"head": printable(rows[row]), "blanks": [blank(row, each) for each in columns]} for row in rows],
        "wide": wide,
    }
