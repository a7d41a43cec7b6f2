"""Follows the client's documents, and has each new version checked."""

from urllib.parse import unquote, urlparse

from lsprotocol import types

from gram_server.features import diagnostics
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.notations import notation_of


def register(server: GramServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        notation = notation_of(item.text, unquote(urlparse(item.uri).path), item.language_id)
        adopt(server, Snapshot(item.uri, notation, item.version, item.text, server.encoding, server.settings))

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        if snapshot := server.snapshots.get(params.text_document.uri):
            adopt(server, snapshot.successor(params.text_document.version, params.content_changes, server.settings))

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def did_save(params: types.DidSaveTextDocumentParams) -> None:
        for snapshot in list(server.snapshots.values()):
            if snapshot.may_import and snapshot.uri != params.text_document.uri:
                again = snapshot.successor(snapshot.version, [], server.settings)
                again.last_checked = None
                adopt(server, again)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        if snapshot := server.snapshots.pop(params.text_document.uri, None):
            snapshot.superseded = True
            server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(snapshot.uri, []))


def adopt(server: GramServer, snapshot: Snapshot) -> None:
    if previous := server.snapshots.get(snapshot.uri):
        previous.superseded = True
    snapshot.reading = server.jobs.lock()
    server.snapshots[snapshot.uri] = snapshot
    server.spawn(diagnostics.check_and_publish(server, snapshot))
