"""Mends the places where pygls would leave a request unanswered, corrupt a document, or be slow."""

import logging
from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCResponseMessage, LanguageServerProtocol, lsp_method

from gram_server import messages
from gram_server.client import Client

if TYPE_CHECKING:
    from cattrs import Converter

_TEXT_SYNC = (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE)


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: "Converter") -> None:
        super().__init__(server, converter)
        self.converter = converter
        self.client = Client()
        self.is_initialized = False
        self.was_shut_down = False
        messages.keep_unknown_enum_values(converter)
        logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_no_refusal)
        # The server keeps the texts itself: pygls misplaces edits after a form feed or U+2028.
        for method in _TEXT_SYNC:
            del self.fm.builtin_features[method]
        # The converter would walk all through what is plain data already, which is slow for long lists.
        # With these hooks it sees only the protocol objects that the JSON encoder comes across.
        converter.register_unstructure_hook(JsonRPCResponseMessage, _shallow_response)
        converter.register_unstructure_hook(types.PublishDiagnosticsNotification, _shallow_notification)
        converter.register_unstructure_hook(types.ResponseErrorMessage, _error_response)

    @lsp_method(types.INITIALIZE)
    def lsp_initialize(self, params: types.InitializeParams) -> Generator[Any, Any, types.InitializeResult]:
        result: types.InitializeResult = yield from super().lsp_initialize(params)
        if not self.client.action_literals:
            # Options are valid only for a client that takes literals.
            result.capabilities.code_action_provider = True
        self.is_initialized = True
        return result

    @lsp_method(types.SHUTDOWN)
    def lsp_shutdown(self, *args: Any) -> Generator[Any, Any, None]:
        yield from super().lsp_shutdown(*args)
        self.was_shut_down = True

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls calls this on every object inside a message too, so the work is left to `handle_message`."""
        return data

    def handle_message(self, message: Any) -> None:
        if not isinstance(message, dict) or not isinstance(message.get("id"), int | str | None):
            self.refuse(None, types.ErrorCodes.InvalidRequest, "Send one object, with a number or a string as its id.")
        elif isinstance(message.get("method"), str):
            if "id" in message:
                self._take_request(message)
            else:
                self._take_notification(message)
        elif "id" in message and "method" not in message:
            super().handle_message(messages.response(message))
        else:
            self.refuse(message.get("id"), types.ErrorCodes.InvalidRequest, "The message names no method.")

    def _take_request(self, request: dict[str, Any]) -> None:
        method = request["method"]
        if self.was_shut_down:
            self.refuse(request["id"], types.ErrorCodes.InvalidRequest, "The server is shutting down.")
        elif method == types.INITIALIZE and self.is_initialized:
            self.refuse(request["id"], types.ErrorCodes.InvalidRequest, "The server is initialized already.")
        elif method != types.INITIALIZE and not self.is_initialized:
            self.refuse(request["id"], types.ErrorCodes.ServerNotInitialized, "Send initialize first.")
        elif not self._serves(method):
            self.refuse(request["id"], types.ErrorCodes.MethodNotFound, f"Method Not Found: {method}")
        else:
            try:
                call = messages.call(self.converter, request)
            except JsonRpcInvalidParams as error:
                self.refuse(request["id"], error.code, error.message)
                return
            if method == types.INITIALIZE:
                self.client = Client(request["params"].get("capabilities"))
            super().handle_message(call)

    def _take_notification(self, notification: dict[str, Any]) -> None:
        method = notification["method"]
        is_running = self.is_initialized and not self.was_shut_down
        if method == types.EXIT or (is_running and self._serves(method)):
            try:
                super().handle_message(messages.call(self.converter, notification))
            except JsonRpcInvalidParams as error:
                logging.getLogger(__name__).error(error.message)
                if method in _TEXT_SYNC:
                    advice = "gram could not follow a change to a document. Close the document and open it again."
                    self.notify(types.WINDOW_SHOW_MESSAGE, types.ShowMessageParams(types.MessageType.Error, advice))

    def _serves(self, method: str) -> bool:
        return method in self.fm.features or method in self.fm.builtin_features or method == types.CANCEL_REQUEST

    def refuse(self, request_id: Any, code: int, message: str) -> None:
        # Private to pygls, which has no public way to answer from outside a handler. test_protocol.py pins it.
        self._send_response(request_id, error=types.ResponseError(code=code, message=message))


def _is_no_refusal(record: logging.LogRecord) -> bool:
    """pygls logs a traceback for each error answer, even one that is given on purpose."""
    error = record.exc_info[1] if record.exc_info else None
    return not isinstance(error, JsonRpcException)


def _error_response(response: types.ResponseErrorMessage) -> dict[str, Any]:
    """The id must be there even when it is null."""
    return {"jsonrpc": response.jsonrpc, "id": response.id, "error": response.error}


def _shallow_response(response: JsonRPCResponseMessage) -> dict[str, Any]:
    return {"jsonrpc": response.jsonrpc, "id": response.id, "result": response.result}


def _shallow_notification(notification: types.PublishDiagnosticsNotification) -> dict[str, Any]:
    return {"jsonrpc": notification.jsonrpc, "method": notification.method, "params": notification.params}
