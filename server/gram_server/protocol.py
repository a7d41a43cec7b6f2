"""Mends the places where pygls would leave a request unanswered, or a document corrupted."""

from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol
from pygls.protocol.json_rpc import JsonRPCResponseMessage, RPCMessage, RPCRequest

Typed = TypeVar("Typed")
_TEXT_SYNC = (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE)


class Protocol(LanguageServerProtocol):
    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        # The server keeps the texts itself: pygls misplaces edits after a form feed or U+2028.
        for method in _TEXT_SYNC:
            del self.fm.builtin_features[method]

    @property
    def was_shut_down(self) -> bool:
        return self._shutdown

    def structure_message(self, data: dict[str, Any]) -> Any:
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" in data and "method" in data:
                self._refuse(data["id"], types.ErrorCodes.InvalidParams, f"Invalid parameters for {data['method']}.")
                return None
            raise

    def handle_message(self, message: RPCMessage | None) -> None:
        if message is None:
            return
        if isinstance(message, RPCRequest) and self._shutdown:
            self._refuse(message.id, types.ErrorCodes.InvalidRequest, "The server is shutting down.")
        elif isinstance(message, RPCRequest) and self._workspace is None and message.method != types.INITIALIZE:
            self._refuse(message.id, types.ErrorCodes.ServerNotInitialized, "Send initialize first.")
        else:
            super().handle_message(message)

    def _serialize_message(self, data: Any) -> dict[str, Any]:
        # pygls would walk all through a result that is plain data already, which is slow for long lists.
        if isinstance(data, JsonRPCResponseMessage):
            return {"jsonrpc": data.jsonrpc, "id": data.id, "result": data.result}
        return super()._serialize_message(data)

    def typed(self, data: dict[str, Any], kind: type[Typed]) -> Typed:
        return self._converter.structure(data, kind)

    def notify_plainly(self, method: str, params: dict[str, Any]) -> None:
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def _refuse(self, request: int | str, code: int, message: str) -> None:
        self._send_response(request, error=types.ResponseError(code=code, message=message))
