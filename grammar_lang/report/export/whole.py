"""The blocks to export: with every row and node, where the view shows a page."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grammar_lang.classes import LR_METHODS
from grammar_lang.report.data import listing_limit
from grammar_lang.report.tables import decided_methods
from grammar_lang.report.view import section
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.report.view.overview import verdict_table
from grammar_lang.report.view.parse_tables import numbered_productions
from grammar_lang.study import Study


def _unpaged(request: Request) -> Request:
    return replace(request, offset=0, rows=sys.maxsize, whole=True)


def whole_block(study: Study, name: str, request: Request, index: int) -> list[Block]:
    """The block that the view shows at this index. A search still narrows it."""
    shown = section(study, name, request)[index : index + 1]
    if not shown or name == "automaton":
        return shown
    if name == "overview":  # its pages hold other conflicts, not more of one
        return section(study, name, replace(request, whole=True))[index : index + 1]
    if shown[0]["kind"] != "parse" and (limit := listing_limit(study)):
        return [note(limit)]
    blocks = section(study, name, _unpaged(request))
    return [each for each in blocks if (each["kind"], each.get("title")) == (shown[0]["kind"], shown[0].get("title"))]


def analysis_blocks(study: Study, methods: Sequence[str]) -> Iterator[Block]:
    request = _unpaged(Request(lambda span: None))
    yield verdict_table(study, request, methods)
    yield numbered_productions(study.main, request, range(len(study.main.grammar.productions)))
    if limit := listing_limit(study):
        yield note(limit)
        return
    yield from section(study, "sets", request)
    finished = decided_methods(study, methods)
    if "ll1" in finished:
        yield from section(study, "ll1", request)
    collections = set()
    for method in (each for each in LR_METHODS if each in finished):
        for block in section(study, "items", replace(request, method=method)):
            if block["kind"] == "states" and block["title"] not in collections:
                collections.add(block["title"])
                yield block
        for block in section(study, "lr", replace(request, method=method)):
            if block.get("title") != "Productions" or study.view(method) is not study.main:
                yield block
    if "operator" in finished:
        yield from section(study, "precedence", request)
