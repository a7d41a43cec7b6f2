"""Mends the places where pygls would leave a request unanswered, corrupt a document, or be slow."""

from collections.abc import Generator
from typing import TYPE_CHECKING, Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCResponseMessage, LanguageServerProtocol, lsp_method
from pygls.protocol.json_rpc import RPCMessage, RPCRequest

if TYPE_CHECKING:
    from cattrs import Converter

Structured = TypeVar("Structured")
_TEXT_SYNC = (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE)


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: "Converter") -> None:
        super().__init__(server, converter)
        self.converter = converter
        self.was_shut_down = False
        # The server keeps the texts itself: pygls misplaces edits after a form feed or U+2028.
        for method in _TEXT_SYNC:
            del self.fm.builtin_features[method]
        # The converter would walk all through what is plain data already, which is slow for long lists.
        # With these hooks it sees only the protocol objects that the JSON encoder comes across.
        converter.register_unstructure_hook(JsonRPCResponseMessage, _shallow_response)
        converter.register_unstructure_hook(types.PublishDiagnosticsNotification, _shallow_notification)

    @lsp_method(types.SHUTDOWN)
    def lsp_shutdown(self, *args: Any) -> Generator[Any, Any, None]:
        yield from super().lsp_shutdown(*args)
        self.was_shut_down = True

    def structure_message(self, data: dict[str, Any]) -> Any:
        """None for a request that is malformed, and has been refused."""
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" in data and "method" in data:
                self._refuse(data["id"], types.ErrorCodes.InvalidParams, f"Invalid parameters for {data['method']}.")
                return None
            raise

    def handle_message(self, message: RPCMessage | None) -> None:
        if message is None:  # refused by structure_message
            return
        if isinstance(message, RPCRequest):
            if self.was_shut_down:
                self._refuse(message.id, types.ErrorCodes.InvalidRequest, "The server is shutting down.")
                return
            if message.method != types.INITIALIZE and not self._is_initialized():
                self._refuse(message.id, types.ErrorCodes.ServerNotInitialized, "Send initialize first.")
                return
        super().handle_message(message)

    def from_plain(self, data: dict[str, Any], kind: type[Structured]) -> Structured:
        return self.converter.structure(data, kind)

    def _is_initialized(self) -> bool:
        try:
            return self.workspace is not None
        except RuntimeError:  # pygls has no workspace until `initialize`
            return False

    def _refuse(self, request_id: int | str, code: int, message: str) -> None:
        # Private to pygls, which has no public way to answer from outside a handler. test_protocol.py pins it.
        self._send_response(request_id, error=types.ResponseError(code=code, message=message))


def _shallow_response(response: JsonRPCResponseMessage) -> dict[str, Any]:
    return {"jsonrpc": response.jsonrpc, "id": response.id, "result": response.result}


def _shallow_notification(notification: types.PublishDiagnosticsNotification) -> dict[str, Any]:
    return {"jsonrpc": notification.jsonrpc, "method": notification.method, "params": notification.params}
