"""Folds rules, runs of directives and runs of comments."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from lsprotocol import types

from gram_server.client import Client
from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.syntax.directives import OTHER
from grammar_lang.syntax.tree import Directive
from grammar_lang.text import Span

_COMMENT = types.FoldingRangeKind.Comment.value


def register(server: GramServer) -> None:
    on_document(server, types.TEXT_DOCUMENT_FOLDING_RANGE, lambda snapshot, _: folding_ranges(snapshot, server.client))


def folding_ranges(snapshot: Snapshot, client: Client) -> list[types.FoldingRange]:
    document = snapshot.document

    def lines(span: Span) -> tuple[int, int]:
        return document.lines.locate(span.start)[0], document.lines.locate(span.end)[0]

    folds: list[tuple[int, int, str | None]] = [(*lines(rule.span), None) for rule in document.rules]
    for _, directives in groupby(document.directives, _kind):
        folds += [(*run, None) for run in _runs(lines(each.span) for each in directives)]
    comments = (lines(each.span) for each in document.comments if each.starts_line and each.text != "%%")
    known_kinds = client.listed("textDocument.foldingRange.foldingRangeKind.valueSet")
    comment_kind = _COMMENT if not known_kinds or _COMMENT in known_kinds else None
    folds += [(*run, comment_kind) for run in _runs(comments)]
    ranges = [
        types.FoldingRange(first, last, kind=kind)
        for first, last, kind in sorted(folds, key=lambda fold: fold[:2])
        if first < last
    ]
    limit = client.value("textDocument.foldingRange.rangeLimit")
    return ranges[:limit] if isinstance(limit, int) and limit > 0 else ranges


def _kind(directive: Directive) -> str:
    return directive.word if directive.name == OTHER else directive.name


def _runs(ranges: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    run = None
    for first, last in ranges:
        if run and first > run[1] + 1:
            yield run
            run = None
        run = (run[0] if run else first, last)
    if run:
        yield run
