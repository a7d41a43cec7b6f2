"""Registers request handlers that work on one document."""

from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.budget import Cancelled, LimitExceeded
from grammar_lang.editing.draft import Refused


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


def on_document(server: GramServer, method: str, handler: Callable[[Snapshot, Any], Any], options: Any = None) -> None:
    """The handler runs off the event loop, on the version that was current when the request came."""

    async def handle(params: Any) -> Any:
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None:
            return None
        return await answer(server, lambda: handler(snapshot, params))

    server.feature(method, options)(handle)
