"""Rename."""

from lsprotocol import types

from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.editing.draft import Refused
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.rename import check_renamable, rename
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token


def register(server: GramServer) -> None:
    def perform(snapshot: Snapshot, params: types.RenameParams) -> types.WorkspaceEdit:
        _, symbol = _target(snapshot, params.position)
        return snapshot.workspace_edit(
            rename(snapshot.document, symbol, params.new_name), server.client.versioned_edits
        )

    on_document(server, types.TEXT_DOCUMENT_PREPARE_RENAME, prepare)
    on_document(
        server, types.TEXT_DOCUMENT_RENAME, perform, types.RenameOptions(prepare_provider=True), gives_edits=True
    )


def _target(snapshot: Snapshot, position: types.Position) -> tuple[Token, Symbol]:
    found = snapshot.document.symbol_at(snapshot.positions.offset(position))
    if found is None:
        raise Refused("There is no symbol here to rename.")
    return found


def prepare(snapshot: Snapshot, params: types.PrepareRenameParams) -> types.PrepareRenamePlaceholder:
    token, symbol = _target(snapshot, params.position)
    check_renamable(snapshot.document, symbol)
    name = next(each for each in (token, *snapshot.document.occurrences[symbol]) if each.type == tree.NAME)
    return types.PrepareRenamePlaceholder(snapshot.positions.range(token.span), name.text)
