"""Turns a client's JSON into the objects that pygls dispatches, forgiving what does not change the meaning."""

from enum import Enum
from typing import TYPE_CHECKING, Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams
from pygls.protocol import JsonRPCNotification, JsonRPCRequestMessage, JsonRPCResponseMessage

from gram_server.client import Client

if TYPE_CHECKING:
    from cattrs import Converter

Structured = TypeVar("Structured")
_VERSION = "2.0"
# Clients send null, {} or nothing for these.
_WITHOUT_PARAMS = (types.INITIALIZED, types.SHUTDOWN, types.EXIT)
_LARGEST_INTEGER = 2**31 - 1


def keep_unknown_enum_values(converter: "Converter") -> None:
    """The protocol's enumerations grow, and a receiver must pass on the values that it does not know."""

    def member_or_value(value: Any, kind: type[Enum]) -> Any:
        return next((member for member in kind if member.value == value), value)

    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, member_or_value)
            converter.register_unstructure_hook(kind, lambda member: getattr(member, "value", member))


def structured(converter: "Converter", method: str, params: Any, kind: type[Structured]) -> Structured:
    try:
        return converter.structure(params, kind)
    except Exception:  # the converter's hooks raise whatever they run into
        raise JsonRpcInvalidParams(f"Invalid parameters for {method}.") from None


def call(converter: "Converter", data: dict[str, Any]) -> JsonRPCRequestMessage | JsonRPCNotification:
    """The parameters of a method that is not LSP's own stay plain."""
    method, params = data["method"], data.get("params")
    if method in _WITHOUT_PARAMS:
        params = None
    elif method in types.METHOD_TO_TYPES:
        if method == types.INITIALIZE and isinstance(params, dict):
            params = _needed_to_initialize(params)
        elif method == types.WORKSPACE_DID_CHANGE_CONFIGURATION and not params:
            params = {"settings": None}
        kind: Any = types.METHOD_TO_TYPES[method][2]
        params = structured(converter, method, params, kind)
        if isinstance(params, types.ExecuteCommandParams) and params.arguments is None:
            params.arguments = []  # or pygls would not count them
    if "id" in data:
        return JsonRPCRequestMessage(data["id"], method, _VERSION, params)
    return JsonRPCNotification(method, _VERSION, params)


def response(data: dict[str, Any]) -> Any:
    """The result stays plain: one of the wrong shape must still end the wait for it."""
    error = data.get("error")
    if isinstance(error, dict):
        reason = types.ResponseError(types.LSPErrorCodes.RequestFailed, str(error.get("message")))
        return types.ResponseErrorMessage(data["id"], reason)
    return JsonRPCResponseMessage(data["id"], _VERSION, data.get("result"))


def _needed_to_initialize(params: dict[str, Any]) -> dict[str, Any]:
    """Only what pygls reads, so that nothing else can be refused. `Client` has the rest of the capabilities."""
    client = Client(params.get("capabilities"))
    encodings = [each for each in client.listed("general.positionEncodings") if isinstance(each, str)]
    needed = {
        "capabilities": {
            "general": {"positionEncodings": [*encodings, "utf-16"]},
            "textDocument": {"rename": {"prepareSupport": client.has("textDocument.rename.prepareSupport")}},
        },
        "initializationOptions": params.get("initializationOptions"),
    }
    if isinstance(process := params.get("processId"), int) and 0 < process <= _LARGEST_INTEGER:
        needed["processId"] = process
    for root in ("rootUri", "rootPath"):
        if isinstance(params.get(root), str):
            needed[root] = params[root]
    if isinstance(folders := params.get("workspaceFolders"), list):
        needed["workspaceFolders"] = [
            {"uri": each["uri"], "name": ""} for each in folders if isinstance(each, dict) and "uri" in each
        ]
    return needed
