"""Registers request handlers that work on one document."""

from collections.abc import Callable, Sequence
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.budget import Cancelled, LimitExceeded
from grammar_lang.editing.draft import Refused
from grammar_lang.text import Edit


def failure(message: str) -> JsonRpcException:
    return JsonRpcException(message, types.LSPErrorCodes.RequestFailed.value)


def outdated() -> JsonRpcException:
    return JsonRpcException("The document has changed.", types.LSPErrorCodes.ContentModified.value)


async def answer(server: GramServer, job: Callable[[], Any], background_of: Snapshot | None = None) -> Any:
    """Runs the job off the event loop, and turns its refusals into errors for the client."""
    try:
        return await server.work(job, background_of)
    except (Refused, LimitExceeded) as refusal:
        raise failure(str(refusal)) from None
    except Cancelled:
        raise outdated() from None


async def checked(server: GramServer, snapshot: Snapshot) -> Snapshot:
    """Waits for the findings of this text. If settings arrive meanwhile, their snapshot takes its place."""
    await snapshot.checked.wait()
    while snapshot.superseded and server.is_current(snapshot):
        snapshot = server.snapshots[snapshot.uri]
        await snapshot.checked.wait()
    return snapshot


def on_document(
    server: GramServer,
    method: str,
    handler: Callable[[Snapshot, Any], Any],
    options: Any = None,
    gives_edits: bool = False,
) -> None:
    """The handler runs off the event loop, on the version that was current when the request came."""

    async def handle(params: Any) -> Any:
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None:
            return None
        result = await answer(server, lambda: handler(snapshot, params))
        if gives_edits and not server.is_current(snapshot):
            raise outdated()
        return result

    server.feature(method, options)(handle)


async def apply_edit(server: GramServer, snapshot: Snapshot, label: str, edits: Callable[[], Sequence[Edit]]) -> None:
    """Works out the edits, and has the client make them, unless its text has moved on."""
    if not server.client.applies_edits:
        raise failure("This editor takes no edits from a server. Make the change by hand, or with `gram fix`.")
    edit = await answer(server, lambda: snapshot.workspace_edit(edits(), server.client.versioned_edits))
    if not server.is_current(snapshot):
        raise outdated()
    params = types.ApplyWorkspaceEditParams(edit, label)
    outcome = await server.protocol.send_request_async(types.WORKSPACE_APPLY_EDIT, params)
    # Eglot answers null when it has made the edit.
    if isinstance(outcome, dict) and outcome.get("applied") is False:
        raise failure(f"The editor did not make the edit: {outcome.get('failureReason') or 'it gave no reason'}")
