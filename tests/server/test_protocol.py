"""What the server relies on in pygls. If one of these fails after an upgrade, look at gram_server/protocol.py."""

import inspect
import io
import json

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol

from gram_server.protocol import Protocol
from gram_server.server import GramServer
from support.wire import framed

INITIALIZE = {"id": "first", "method": "initialize", "params": {"capabilities": {}}}
SHUTDOWN = {"id": "last", "method": "shutdown"}
RANGE = types.Range(types.Position(0, 0), types.Position(0, 1))
PLAIN_RANGE = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 1}}


class Output(io.BytesIO):
    def messages(self):
        """pygls writes each message on one line, with the next one's header straight after it."""
        bodies = self.getvalue().decode().split("\r\n\r\n")[1:]
        return [json.JSONDecoder().raw_decode(body)[0] for body in bodies]


def serve(server, *messages):
    """Runs the server in this process until it has read the messages. Returns what it sent."""
    stream = b"".join(map(framed, messages))
    output = Output()
    server.start_io(io.BytesIO(stream), output)
    return output.messages()


@pytest.fixture
def server():
    return GramServer()


@pytest.fixture
def watched_list(server):
    """A list, and the record of each time that the converter is given it."""

    class Watched(list):
        pass

    conversions = []
    server.protocol.converter.register_unstructure_hook(Watched, conversions.append)
    return Watched([{"range": PLAIN_RANGE, "message": "plain"}]), conversions


def test_the_private_method_that_sends_refusals_is_unchanged():
    assert hasattr(LanguageServerProtocol, "_send_response"), "Protocol.refuse needs another way to answer"
    parameters = list(inspect.signature(LanguageServerProtocol._send_response).parameters)
    assert parameters == ["self", "msg_id", "result", "error"], "Protocol.refuse must follow the new signature"


def test_only_public_methods_are_overridden_and_pygls_still_has_them():
    methods = {name for name, value in vars(Protocol).items() if inspect.isfunction(value)}
    overridden = {name for name in methods if hasattr(LanguageServerProtocol, name)}
    assert overridden == {"__init__", "lsp_initialize", "lsp_shutdown", "structure_message", "handle_message"}


@pytest.mark.parametrize(
    ("earlier", "params", "code"),
    [
        pytest.param([], {"query": ""}, types.ErrorCodes.ServerNotInitialized, id="before initialize"),
        pytest.param([INITIALIZE], None, types.ErrorCodes.InvalidParams, id="no params"),
        pytest.param([INITIALIZE], {}, types.ErrorCodes.InvalidParams, id="invalid params"),
        pytest.param([INITIALIZE, SHUTDOWN], {"query": ""}, types.ErrorCodes.InvalidRequest, id="after shutdown"),
    ],
)
def test_a_request_that_cannot_be_served_gets_one_error_answer(server, earlier, params, code):
    server.feature("workspace/symbol")(lambda params: [])
    sent = serve(server, *earlier, {"id": 7, "method": "workspace/symbol", "params": params})
    (answer,) = sent[len(earlier) :]
    assert (answer["id"], answer["error"]["code"]) == (7, code)


@pytest.mark.parametrize(
    ("message", "request_id", "code"),
    [
        (b"{not json", None, types.ErrorCodes.ParseError),
        (b'"\xff"', None, types.ErrorCodes.ParseError),
        (b"[]", None, types.ErrorCodes.InvalidRequest),
        ({"id": [7], "method": "shutdown"}, None, types.ErrorCodes.InvalidRequest),
        ({"id": 7, "method": 7}, 7, types.ErrorCodes.InvalidRequest),
        ({**INITIALIZE, "id": 7}, 7, types.ErrorCodes.InvalidRequest),
        ({"id": 7, "method": "$/unknown"}, 7, types.ErrorCodes.MethodNotFound),
        ({"id": 7, "method": "textDocument/moniker"}, 7, types.ErrorCodes.MethodNotFound),
    ],
)
def test_a_bad_message_gets_its_error_and_the_server_goes_on(server, message, request_id, code):
    _, refusal, last = serve(server, INITIALIZE, message, SHUTDOWN)
    assert (refusal["id"], refusal["error"]["code"], last["id"]) == (request_id, code, "last")


def test_pygls_logs_a_fault_of_a_handler_but_not_its_refusal(server, caplog):
    def refuse(params):
        raise JsonRpcException("No.")

    server.feature("refuse")(refuse)
    server.feature("fail")(lambda params: 1 / 0)
    serve(server, INITIALIZE, {"id": 1, "method": "refuse"}, {"id": 2, "method": "fail"})
    assert [each.exc_info[0] for each in caplog.records if each.exc_info] == [ZeroDivisionError]


@pytest.mark.parametrize(
    "params",
    [
        {},
        {"capabilities": None, "trace": "compact", "processId": 2**40, "clientInfo": {}, "rootUri": None},
        {"capabilities": {"textDocument": {"publishDiagnostics": {"tagSupport": True}, "hover": True}}},
        {"capabilities": {"textDocument": {"completion": {"completionItemKind": {"valueSet": [1, 99]}}}}},
        {"capabilities": {"textDocument": {"hover": {"contentFormat": ["asciidoc"]}, "semanticTokens": {}}}},
        {"capabilities": {"workspace": {"workspaceEdit": {"failureHandling": "new"}}, "window": []}},
        {"capabilities": {"general": {"positionEncodings": ["utf-7", {}]}}, "workspaceFolders": [{"uri": "file:///a"}]},
        {"capabilities": {}, "initializationOptions": {"jsonrpc": "2.0", "id": 1}},
    ],
)
def test_initialize_survives_unknown_values_and_older_shapes(server, params):
    (answer,) = serve(server, {**INITIALIZE, "params": params})
    assert answer["result"]["capabilities"]["positionEncoding"] == "utf-16"


def test_notifications_count_only_between_initialize_and_shutdown(server, caplog):
    seen = []
    server.feature("note")(lambda params: seen.append(params["when"]))
    early, timely, late = ({"method": "note", "params": {"when": each}} for each in ("early", "timely", "late"))
    malformed = {"method": "textDocument/didOpen", "params": {}}
    sent = serve(
        server, early, malformed, INITIALIZE, timely, {"method": "$/unknown"}, {**SHUTDOWN, "params": {}}, late
    )
    assert (seen, [each["id"] for each in sent], caplog.records) == (["timely"], ["first", "last"], [])


def test_a_change_that_cannot_be_followed_is_told(server):
    server.feature("textDocument/didChange")(lambda params: None)
    _, told = serve(server, INITIALIZE, {"method": "textDocument/didChange", "params": {}})
    assert "open it again" in told["params"]["message"]


def test_shutdown_is_answered_and_remembered(server):
    assert not server.was_shut_down
    assert serve(server, INITIALIZE, SHUTDOWN)[-1] == {"jsonrpc": "2.0", "id": "last", "result": None}
    assert server.was_shut_down


def test_texts_reach_the_servers_handlers_and_pygls_keeps_none(server):
    uri = "file:///a.gram"
    opened = {"uri": uri, "languageId": "gram", "version": 1, "text": "S -> a"}
    changed = {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"text": "S -> b"}]}
    messages = [
        {"method": "textDocument/didOpen", "params": {"textDocument": opened}},
        {"method": "textDocument/didChange", "params": changed},
        {"method": "textDocument/didClose", "params": {"textDocument": {"uri": uri}}},
    ]
    kept_by_pygls = []
    for message in messages:
        server.feature(message["method"])(lambda params: kept_by_pygls.append(list(server.workspace.text_documents)))
    serve(server, INITIALIZE, *messages)
    assert kept_by_pygls == [[], [], []]


@pytest.mark.parametrize("method", ["gram/view", "workspace/symbol"])
def test_only_the_protocol_objects_in_a_result_are_converted(server, watched_list, method):
    plain, conversions = watched_list
    server.feature(method)(lambda params: {"plain": plain, "object": RANGE})
    sent = serve(server, INITIALIZE, {"id": 7, "method": method, "params": {"query": ""}})
    assert not conversions, "pygls no longer sends results as JsonRPCResponseMessage through its converter"
    assert sent[-1] == {"jsonrpc": "2.0", "id": 7, "result": {"plain": plain, "object": PLAIN_RANGE}}


def test_plain_diagnostics_are_not_converted_and_protocol_objects_are(server, watched_list):
    plain, conversions = watched_list

    @server.feature(types.INITIALIZED)
    def publish(params):
        server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, {"uri": "a.gram", "diagnostics": plain})
        server.text_document_publish_diagnostics(types.PublishDiagnosticsParams("a.gram", []))

    sent = serve(server, INITIALIZE, {"method": "initialized", "params": {}})
    assert not conversions, "pygls no longer sends diagnostics as PublishDiagnosticsNotification through its converter"
    envelope = {"jsonrpc": "2.0", "method": "textDocument/publishDiagnostics"}
    assert sent[1:] == [
        {**envelope, "params": {"uri": "a.gram", "diagnostics": plain}},
        {**envelope, "params": {"uri": "a.gram", "diagnostics": []}},
    ]
