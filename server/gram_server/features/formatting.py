"""Formatting."""

from lsprotocol import types

from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot


def register(server: GramServer) -> None:
    on_document(server, types.TEXT_DOCUMENT_FORMATTING, format_document, gives_edits=True)
    triggers = types.DocumentOnTypeFormattingOptions(":", ["="])
    on_document(server, types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, format_on_type, triggers)


def format_document(snapshot: Snapshot, _: object) -> list[types.TextEdit]:
    edits = snapshot.document.notation.formatting(snapshot.document) or ()
    return [snapshot.positions.edit(edit) for edit in edits]


def format_on_type(snapshot: Snapshot, params: types.DocumentOnTypeFormattingParams) -> list[types.TextEdit]:
    edits = snapshot.notation.after_typing(snapshot.document, snapshot.positions.offset(params.position))
    return [snapshot.positions.edit(edit) for edit in edits]
