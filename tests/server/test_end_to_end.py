import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from support import corpus, needs_corpus
from support.editor import running_editor, with_code

STATEMENTS = """\
S -> if E then S | if E then S else S | do B B
B -> x
E -> E + E | id
"""


async def test_from_findings_through_hovers_to_left_factoring(editor):
    diagnostics = await editor.open(STATEMENTS)
    (conflict,) = with_code(diagnostics, "ll1-conflict")
    assert editor.under(conflict.range) == "if E then S else S"
    assert editor.under(conflict.related_information[0].location.range) == "if E then S"
    assert [editor.under(each.range) for each in with_code(diagnostics, "shift-reduce")] == ["if E then S", "E + E"]
    assert [editor.under(each.range) for each in with_code(diagnostics, "adjacent-nonterminals")] == ["B B"]

    start = editor.text.index("B B")
    editor.replace((start, start + 3, "B , B"))
    diagnostics = await editor.diagnostics()
    assert not with_code(diagnostics, "adjacent-nonterminals")
    assert [editor.under(each.range) for each in with_code(diagnostics, "missing-precedence")] == ["+"]

    hover = await editor.hover("S ->")
    assert "**FIRST** = { `if`, `do` }" in hover
    assert "**FOLLOW** = { `else`, `$` }" in hover

    action = (await editor.actions(conflict.range, [conflict]))["Left-factor S"]
    assert action.kind == "quickfix"
    diagnostics = await editor.perform(action)
    assert editor.text.startswith("S -> if E then S S' | do B , B\nS' -> else S | ε\nB -> x\n")
    assert not any("FIRST/FIRST" in each.message for each in diagnostics)


async def test_left_factoring_is_offered_on_the_rule_without_a_finding(editor):
    assert await editor.open("%target lalr1\nS -> a b | a c\n") == []
    action = (await editor.actions(types.Range(editor.at("S"), editor.at("S"))))["Left-factor S"]
    assert action.kind == "refactor.rewrite"


async def test_diagnostics_carry_the_version_and_clear_on_close(editor):
    assert await editor.open("S -> a b | a c")
    editor.replace((0, 0, "# note\n"))
    await editor.diagnostics()
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(editor.id))
    await editor.until(lambda: not editor.published[-1].diagnostics)
    assert list(dict.fromkeys(each.version for each in editor.published)) == [1, 2, None]


@pytest.mark.parametrize("profile", ["neovim", "emacs", None])
async def test_other_clients_get_the_fix(profile):
    async with running_editor(profile=profile) as editor:
        (conflict,) = await editor.open("%target ll1\n" + "# padding\n" * 300 + "S -> a b | a c\n")
        assert await editor.perform((await editor.actions(conflict.range, [conflict]))["Left-factor S"]) == []


async def test_an_action_for_an_old_version_is_refused(editor):
    (conflict,) = await editor.open("%target ll1\n" + "# padding\n" * 300 + "S -> a b | a c\n")
    action = (await editor.actions(conflict.range, [conflict]))["Left-factor S"]
    editor.replace((0, 0, "\n"))
    with pytest.raises(JsonRpcException, match="changed"):
        await editor.client.code_action_resolve_async(action)


async def test_a_malformed_request_is_answered(editor):
    protocol = editor.client.protocol
    answer = protocol.send_request_async("gram/unknown", {}, msg_id="unknown")
    with pytest.raises(JsonRpcException, match="Not Found"):
        await asyncio.wait_for(answer, 60)
    protocol.get_message_type = lambda method: None  # or the client would refuse to send it
    answer = protocol.send_request_async("textDocument/hover", {"position": "here"})
    with pytest.raises(JsonRpcException, match="Invalid parameters"):
        await asyncio.wait_for(answer, 60)
    del protocol.get_message_type


@needs_corpus
async def test_a_conflict_typed_into_a_large_grammar_is_found(editor):
    assert await editor.open(corpus("postgres")) == []
    editor.replace((len(editor.text), len(editor.text), "\nstmt : stmt stmt ;\n"))
    assert with_code(await editor.diagnostics(), "shift-reduce")


async def test_the_example_joins_the_finding_later_and_the_trees_show_on_hover(editor):
    await editor.open("%target lalr1\nE -> E + E | n")
    await editor.until(lambda: "ambiguous" in editor.published[-1].diagnostics[0].message)
    first, second = (each.diagnostics[0].message for each in editor.published)
    assert second.startswith("No precedence says whether") and first in second
    assert second.endswith("\nExample: `n + n • + n` has two trees, so the grammar is ambiguous.")
    assert "Reducing `E -> E + E`:    Shifting `+`:" in await editor.hover("+")


async def test_why_gives_the_chain_with_locations(editor):
    await editor.open("S -> A b\nA -> a")
    first, follow = await editor.client.protocol.send_request_async(
        "gram/why", {"textDocument": {"uri": editor.uri}, "position": {"line": 1, "character": 0}}
    )
    assert [(each["set"], each["token"]) for each in (first, follow)] == [("FIRST", "a"), ("FOLLOW", "b")]
    assert [each["range"]["start"] for each in follow["steps"]] == [{"line": 0, "character": 5}]
