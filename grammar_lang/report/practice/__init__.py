"""The view with its answers blanked, for a student to fill in and have checked."""

from collections.abc import Callable, Iterator

from grammar_lang.report.practice import parse_tables, precedence, sets
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.report.view.railroads import railroads
from grammar_lang.study import Study

_SECTIONS: dict[str, Callable[[Study, Request], Iterator[Block]]] = {
    "sets": sets.first_and_follow,
    "ll1": parse_tables.ll1_table,
    "lr": parse_tables.slr1_table,
    "items": parse_tables.item_sets,
    "precedence": precedence.precedence,
    "railroad": railroads,
}


def practice(study: Study, name: str, request: Request) -> Iterator[Block]:
    if name in _SECTIONS:
        yield from _SECTIONS[name](study, request)
    else:
        yield note(
            "This tab would give answers away, so it is hidden while you practise. "
            "The exercises are under Sets, LL(1), LR table and Precedence."
        )
