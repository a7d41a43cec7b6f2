"""The outline of a document, and the search for symbols in all grammars of the workspace."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import groupby, islice
from pathlib import Path
from typing import TypeVar

from lsprotocol import types
from pygls.uris import to_fs_path

from gram_server.requests import answer, on_document
from gram_server.server import GramServer
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.budget import checkpoint
from grammar_lang.discovery import grammars_in
from grammar_lang.notations import LONGEST_TEXT, NOTATIONS, notation_of
from grammar_lang.syntax.decoding import NotText, decode
from grammar_lang.text import Span
from grammar_lang.wording import count

Entry = TypeVar("Entry", types.DocumentSymbol, types.SymbolInformation)
_MOST_FILES = 200
_MOST_MATCHES = 500


def register(server: GramServer) -> None:
    def document_symbols(snapshot: Snapshot, _: object) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
        kinds = server.client.kinds("textDocument.documentSymbol.symbolKind")
        if server.client.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"):
            return _within(kinds, outline(snapshot))
        return _within(kinds, _flat(snapshot))

    on_document(server, types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, document_symbols)

    @server.feature(types.WORKSPACE_SYMBOL)
    async def workspace_symbols(params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
        snapshots = list(server.snapshots.values())
        roots = list(server.workspace.folders) or [server.workspace.root_uri]
        folders = [path for uri in roots if uri and (path := to_fs_path(uri))]

        def search() -> list[types.SymbolInformation]:
            fits = having_letters_of(params.query)
            found = (each for each in _everywhere(server, snapshots, folders) if fits(each.name))
            return _within(server.client.kinds("workspace.symbol.symbolKind"), islice(found, _MOST_MATCHES))

        matches: list[types.SymbolInformation] = await answer(server, search)
        return matches


def _within(known_kinds: Sequence[int], entries: Iterable[Entry]) -> list[Entry]:
    """A symbol must have a kind, so one that the client lacks gives way to one that it has."""
    substitutes = [each for each in (types.SymbolKind.Variable, *types.SymbolKind) if each in known_kinds]
    fitted = []
    for entry in entries:
        if substitutes and entry.kind not in known_kinds:
            entry = copy(entry)  # those of files on disk are cached
            entry.kind = substitutes[0]
        fitted.append(entry)
    return fitted


def outline(snapshot: Snapshot) -> list[types.DocumentSymbol]:
    document, to_range = snapshot.document, snapshot.positions.range
    entries = [
        types.DocumentSymbol(token.text, types.SymbolKind.Constant, to_range(token.span), to_range(token.span), "token")
        for _, token in document.declarations.tokens.values()
    ]
    for head, run in groupby(document.rules, document.head_of):
        if head is not None:
            rules = list(run)
            whole, name = Span(rules[0].span.start, rules[-1].span.end), rules[0].tokens[0]
            detail = count(sum(len(rule.alternatives) for rule in rules), "alternative")
            entries.append(
                types.DocumentSymbol(name.text, types.SymbolKind.Function, to_range(whole), to_range(name.span), detail)
            )
    return sorted(entries, key=lambda entry: entry.range.start)


def _flat(snapshot: Snapshot) -> list[types.SymbolInformation]:
    return [
        types.SymbolInformation(location=types.Location(snapshot.uri, each.range), name=each.name, kind=each.kind)
        for each in outline(snapshot)
    ]


def having_letters_of(query: str) -> Callable[[str], object]:
    """A test for names with the letters of the query, in order, in any case. The editor ranks them."""
    return re.compile("".join(f"[^{each}]*+{each}" for each in map(re.escape, query)), re.IGNORECASE).match


def _everywhere(server: GramServer, snapshots: list[Snapshot], folders: list[str]) -> Iterator[types.SymbolInformation]:
    for snapshot in snapshots:
        yield from _flat(snapshot)
    open_paths = {Path(name) for snapshot in snapshots if (name := to_fs_path(snapshot.uri))}
    suffixes = tuple(suffix for each in NOTATIONS if each not in server.settings.ignored for suffix in each.suffixes)
    for path in islice((Path(each) for folder in folders for each in grammars_in(folder, suffixes)), _MOST_FILES):
        checkpoint()
        try:
            status = path.stat()
            if path not in open_paths and status.st_size <= LONGEST_TEXT:
                yield from _on_disk(path, status.st_mtime_ns, server.encoding)
        except (OSError, NotText):
            continue


@lru_cache(maxsize=_MOST_FILES)
def _on_disk(path: Path, modified: int, encoding: str) -> list[types.SymbolInformation]:
    """`modified` is there to make the cache forget."""
    text = decode(path.read_bytes()).text
    return _flat(Snapshot(path.as_uri(), notation_of(text, str(path)), 0, text, encoding, Settings()))
