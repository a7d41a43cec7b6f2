"""A client gets only what it has declared."""

import random

import pytest
from lsprotocol import types

from gram_server import markdown
from gram_server.client import Client
from support import EXPONENTIAL
from support.wire import DOCUMENT, at, change, connected

GRAMMAR = "%target ll1\n%token a b c unused\nS -> a b\n  | a c\n# one\n# two\n"
PADDING = "# padding\n" * 300
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
MODIFIED = types.LSPErrorCodes.ContentModified


def kinds(items):
    return {each.get("kind") for each in items}


def test_a_client_that_declares_nothing_gets_the_first_version_of_the_protocol():
    with connected({}) as wire:
        assert (wire.offered["codeActionProvider"], wire.offered["renameProvider"]) == (True, True)
        published = wire.open(GRAMMAR)
        assert published.keys() == {"uri", "version", "diagnostics"}
        assert [set(each) for each in published["diagnostics"]] == [
            {"range", "message", "severity", "code", "source"}
        ] * 2
        hover = wire.result("textDocument/hover", {**DOCUMENT, "position": at(2, 0)})["contents"]
        assert hover["kind"] == "plaintext"
        assert hover["value"].startswith("S -> a b\n  | a c\n\nNullable: no\n\nFIRST = { a }\n\nFOLLOW = { $ }")
        completion = wire.result("textDocument/completion", {**DOCUMENT, "position": at(2, 5)})
        assert kinds(completion["items"]) == {3, 12, 14}
        renamed = wire.result("textDocument/rename", {**DOCUMENT, "position": at(2, 0), "newName": "T"})
        assert renamed.keys() == {"changes"}

        # No edit can be sent to it.
        assert wire.actions(at(3, 5)) == {}
        wire.open("S -> a")
        assert [each["command"]["command"] for each in wire.result("textDocument/codeLens", DOCUMENT)] == [
            "gram.showVerdicts"
        ]
        write = {"command": "gram.setTarget", "arguments": [DOCUMENT["textDocument"]["uri"], ["ll1"]]}
        assert "takes no edits" in wire.ask("workspace/executeCommand", write)["error"]["message"]
        assert [each for each in wire.received if "id" in each and "method" in each] == []


def test_value_sets_are_kept_to_and_unknown_values_pass():
    declared = {
        "publishDiagnostics": {"tagSupport": True},
        "completion": {"completionItemKind": {"valueSet": [3, 99]}},
        "documentSymbol": {"symbolKind": {"valueSet": [12, 13, 99]}},
        "foldingRange": {"rangeLimit": 1},
        "semanticTokens": {"tokenTypes": ["function"], "tokenModifiers": []},
        "codeAction": {**LITERALS, "dataSupport": True, "resolveSupport": {"properties": ["edit"]}},
    }
    with connected({"textDocument": declared, "workspace": {"symbol": {"symbolKind": {"valueSet": [5]}}}}) as wire:
        unused, conflict = wire.open(GRAMMAR + PADDING)["diagnostics"]
        assert (unused["tags"], "tags" in conflict) == ([1], False)
        place = {**DOCUMENT, "position": at(2, 5), "context": {"triggerKind": 99}}
        assert kinds(wire.result("textDocument/completion", place)["items"]) == {3, None}
        assert kinds(wire.result("textDocument/documentSymbol", DOCUMENT)) == {12, 13}
        assert kinds(wire.result("workspace/symbol", {"query": ""})) == {5}
        assert len(wire.result("textDocument/foldingRange", DOCUMENT)) == 1
        assert wire.result("textDocument/semanticTokens/full", DOCUMENT)["data"] == [2, 0, 1, 0, 0]

        wire.notify("$/setTrace", {"value": "compact"})
        strange = {**conflict, "severity": 9, "tags": [9]}
        action = wire.actions(at(3, 5), diagnostics=[strange], triggerKind=9)["Left-factor S"]
        assert action["diagnostics"] == [conflict]
        resolved = wire.result("codeAction/resolve", {**action, "diagnostics": [strange]})
        assert (resolved["diagnostics"], resolved["edit"].keys()) == ([strange], {"changes"})


def test_commands_stand_in_for_literals_and_refuse_another_text():
    with connected({"workspace": {"applyEdit": True, "workspaceEdit": {"documentChanges": True}}}) as wire:
        wire.replies["workspace/applyEdit"] = {"result": {"applied": True}}
        for padding in ("", PADDING):
            _, conflict = wire.open(GRAMMAR + padding)["diagnostics"]
            command = wire.actions(at(3, 5), diagnostics=[conflict])["Left-factor S"]
            assert command.keys() == {"title", "command", "arguments"}
            assert command["command"] in wire.offered["executeCommandProvider"]["commands"]
            wire.result("workspace/executeCommand", command)
            (edit,) = wire.all("workspace/applyEdit")[-1]["edit"]["documentChanges"]
            assert edit["textDocument"]["version"] == 1
            assert "S' -> b" in "".join(each["newText"] for each in edit["edits"])

        wire.replies["workspace/applyEdit"] = {"result": {"applied": False, "failureReason": "read-only"}}
        assert "read-only" in wire.ask("workspace/executeCommand", command)["error"]["message"]
        wire.replies["workspace/applyEdit"] = {"result": None}
        assert wire.result("workspace/executeCommand", command) is None

        wire.send(change(2, GRAMMAR + PADDING + "\n"))
        assert wire.ask("workspace/executeCommand", command)["error"]["code"] == MODIFIED
        wire.open(GRAMMAR)  # version 1 again
        assert wire.ask("workspace/executeCommand", command)["error"]["code"] == MODIFIED
        assert len(wire.all("workspace/applyEdit")) == 4


def test_cancelled_outdated_refused_and_malformed_requests_log_nothing():
    with connected({"textDocument": {"codeAction": LITERALS}}) as wire:
        wire.open(GRAMMAR)
        nothing = {**DOCUMENT, "position": at(4, 1), "newName": "T"}
        assert wire.ask("textDocument/rename", nothing)["error"]["code"] == types.LSPErrorCodes.RequestFailed
        for method, params in [
            ("gram/why", {}),
            ("gram/view", None),
            ("codeAction/resolve", {"title": "Any", "data": {}}),
            ("workspace/executeCommand", {"command": "gram.applyAction"}),
            ("workspace/executeCommand", {"command": "gram.unknown"}),
        ]:
            assert wire.ask(method, params)["error"]["code"] == types.ErrorCodes.InvalidParams, method

        # These requests wait for tables that take long.
        wire.send(change(2, EXPONENTIAL))
        cancel = {"method": "$/cancelRequest", "params": {"id": wire.last_id + 1}}
        assert wire.ask("textDocument/codeLens", DOCUMENT, cancel)["error"]["code"] == -32800
        assert wire.ask("textDocument/codeLens", DOCUMENT, change(3, EXPONENTIAL + " x"))["error"]["code"] == MODIFIED
        start = {"start": at(0, 0), "end": at(0, 0)}
        fixes = {**DOCUMENT, "range": start, "context": {"diagnostics": [{"range": start, "message": ""}]}}
        assert wire.ask("textDocument/codeAction", fixes, change(4, GRAMMAR))["error"]["code"] == MODIFIED


@pytest.mark.parametrize(
    ("formats", "chosen"),
    [
        (["markdown", "plaintext"], "markdown"),
        (["plaintext", "markdown"], "plaintext"),
        (["x", "markdown"], "markdown"),
    ],
)
def test_the_hover_format_is_the_first_known_one(formats, chosen):
    assert Client({"textDocument": {"hover": {"contentFormat": formats}}}).hover_format == chosen


def test_plain_text_keeps_every_character_of_the_users():
    chance = random.Random(0)
    for _ in range(2000):
        first, second = ("".join(chance.choices("`*\\ a_<|", k=chance.randint(1, 6))) for _ in range(2))
        marked = f"**Set** {markdown.members([first, second])} {markdown.prose(first)}"
        assert markdown.as_plain_text(marked) == f"Set {{ {first}, {second} }} {first}"
        assert markdown.as_plain_text(markdown.block(f"{first}\n{second}")) == f"{first}\n{second}"
