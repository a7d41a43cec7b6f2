"""One version of an open document."""

import asyncio
import threading
import zlib
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager

from lsprotocol import types
from pygls.uris import to_fs_path

from gram_server.positions import Positions
from gram_server.settings import Settings
from grammar_lang.discovery import neighbours_of
from grammar_lang.explain.explanation import Explanation
from grammar_lang.findings import Finding
from grammar_lang.memo import once
from grammar_lang.notations import read_again, read_as
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.text import Edit, LineIndex, Span


def with_imports(document: Document, uri: str) -> Document:
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return document.notation.among(document, neighbours_of(path)) if path else document


class Snapshot:
    def __init__(
        self, uri: str, notation: Notation, version: int, text: str, encoding: str, settings: Settings
    ) -> None:
        self.uri = uri
        self.notation = notation
        self.version = version
        self.text = text
        self.settings = settings
        self.superseded = False
        self.findings: list[Finding] = []  # as last published for this version
        self.explanations: list[Explanation] = []
        self.checked = asyncio.Event()
        self._encoding = encoding
        self._study: Study | None = None
        self._earlier: Study | None = None  # the last version that was read
        self.last_checked: tuple[Document, list[Finding]] | None = None  # this version or an earlier one
        self.reading: AbstractContextManager[object] = threading.Lock()

    @once
    def positions(self) -> Positions:
        return Positions(LineIndex(self.text), self._encoding)

    @once
    def checksum(self) -> str:
        """Tells texts apart where versions do not: they start again when a document is opened again."""
        return f"{zlib.crc32(self.text.encode('utf-8', 'surrogatepass')):08x}"

    @property
    def study(self) -> Study:
        """Reads the text on first use, so ask off the event loop."""
        with self.reading:
            if self._study is None:
                defaults = self.settings.default_targets
                self._study = Study(self._read(), default_targets=defaults, earlier=self._earlier, is_edited=True)
            return self._study

    def _read(self) -> Document:
        if self.is_ignored:
            return Document(self.notation, self.text)
        document = read_again(self._earlier.document, self.text) if self._earlier else read_as(self.notation, self.text)
        return document if document.neighbours else with_imports(document, self.uri)

    @property
    def may_import(self) -> bool:
        """Whether its findings can depend on other files."""
        return self.last_checked is not None and self.last_checked[0].neighbours is not None

    @property
    def is_ignored(self) -> bool:
        return self.notation in self.settings.ignored

    @property
    def document(self) -> Document:
        return self.study.document

    def successor(
        self, version: int, changes: Sequence[types.TextDocumentContentChangeEvent], settings: Settings
    ) -> "Snapshot":
        positions = self.positions
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                lines = positions.lines.edited(Edit(positions.span(change.range), change.text))
            else:
                lines = LineIndex(change.text)
            positions = Positions(lines, self._encoding)
        successor = Snapshot(self.uri, self.notation, version, positions.lines.text, self._encoding, settings)
        successor.positions = positions
        successor._earlier = self._study or self._earlier
        successor.last_checked = self.last_checked if settings == self.settings else None
        return successor

    def forget_earlier(self) -> None:
        """Freeing a large analysis takes a while, so it is left until the diagnostics are out."""
        if self._study:
            self._earlier = None

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri, self.positions.range(span))

    def workspace_edit(self, edits: Iterable[Edit], versioned: bool) -> types.WorkspaceEdit:
        """A versioned edit is refused by the client once the text has moved on."""
        converted = [self.positions.edit(edit) for edit in edits]
        if not versioned:
            return types.WorkspaceEdit(changes={self.uri: converted})
        document = types.OptionalVersionedTextDocumentIdentifier(uri=self.uri, version=self.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, converted)])
