"""Initialization options, pushed settings and pulled ones, together."""

from support.wire import DOCUMENT, at, connected

PULL, PUSH = "workspace/configuration", "workspace/didChangeConfiguration"


def shown(wire):
    """Whether there are inlay hints, and whether there is a lens."""
    wire.result("workspace/symbol", {"query": ""})  # by its answer, what was sent before has had its turn
    hints = wire.result("textDocument/inlayHint", {**DOCUMENT, "range": {"start": at(0, 0), "end": at(1, 0)}})
    return bool(hints), bool(wire.result("textDocument/codeLens", DOCUMENT))


def test_a_push_overrides_the_options_by_key_and_the_settings_of_others_change_nothing():
    with connected({}, {"inlayHints": True}) as wire:
        wire.open("S -> a")
        wire.notify(PUSH, {"settings": {"gram": {"codeLens": False}}})
        for settings in (None, {}, [], "text", {"python": {"codeLens": True}}, {"gram": None}, {"yacc": {"a": 1}}):
            wire.notify(PUSH, {"settings": settings})
            assert shown(wire) == (True, False), settings
        wire.notify(PUSH, {"settings": {"inlayHints": False}})
        assert shown(wire) == (False, True)
        wire.notify(PUSH, {"settings": {"gram": {}}})
        assert shown(wire) == (True, True)
        assert wire.all(PULL) == []


def test_settings_are_pulled_at_the_start_and_after_a_push_without_them():
    workspace = {"configuration": True, "didChangeConfiguration": {"dynamicRegistration": True}}
    with connected({"workspace": workspace}, {"gram": {"inlayHints": True}}) as wire:
        first = wire.next(PULL)
        assert first["params"] == {"items": [{"section": "gram"}]}
        wire.open("S -> a")
        assert [each["registrations"][0]["method"] for each in wire.all("client/registerCapability")] == [PUSH]
        section = {"codeLens": False, "yacc": "no"}
        wire.send({"id": first["id"], "result": [section]})
        assert shown(wire) == (True, False)

        failure = {"code": -32601, "message": "No."}
        for reply in ({"result": [None]}, {"result": None}, {"error": failure}, {"result": [section], "error": None}):
            wire.notify(PUSH, {"settings": {"python": {}}})
            wire.send({"id": wire.next(PULL)["id"], **reply})
            assert shown(wire) == (True, False), reply
        assert [each["message"] for each in wire.all("window/showMessage")] == ["gram.yacc must be true or false."]

        wire.notify(PUSH, {"settings": None})
        overtaken = wire.next(PULL)
        wire.notify(PUSH, {"settings": {"gram": {"inlayHints": False}}})
        wire.send({"id": overtaken["id"], "result": [{"inlayHints": True}]})
        assert shown(wire) == (False, True)
