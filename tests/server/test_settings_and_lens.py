from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from lsprotocol import types

from support import textbook
from support.editor import running_editor


async def configure(editor, **settings):
    before = len(editor.published)
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams({"gram": settings}))
    await editor.until(lambda: len(editor.published) > before)
    return await editor.diagnostics()


async def hints(editor):
    everything = types.Range(editor.position(0), editor.position(len(editor.text)))
    return [
        each.label
        for each in await editor.client.text_document_inlay_hint_async(types.InlayHintParams(editor.id, everything))
    ]


async def test_settings_apply_without_a_restart(editor):
    assert [each.severity for each in await editor.open("S -> a b | a")] == [3]
    assert await hints(editor) == []
    assert [each.severity for each in await configure(editor, defaultTargets=["LL(1)"], inlayHints=True)] == [1]
    assert await hints(editor) == ["FIRST { a }", "FOLLOW { $ }"]


async def test_a_wrong_setting_is_reported_and_the_rest_applies():
    async with running_editor(options={"defaultTargets": ["lalr1", "ll9"], "inlayHints": "yes"}) as editor:
        assert await editor.open("S -> a b | a", "untitled:Untitled-1") == []
        assert [each.message.split()[0] for each in editor.client.messages] == [
            "gram.inlayHints",
            "gram.defaultTargets:",
        ]


async def test_the_lens_gives_the_verdicts_and_writes_the_target(editor):
    edits = []

    @editor.client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        edits.append(params.edit)
        return types.ApplyWorkspaceEditResult(True)

    await editor.open(textbook("expr-left"))
    verdicts, write = (
        each.command for each in await editor.client.text_document_code_lens_async(types.CodeLensParams(editor.id))
    )
    assert verdicts.title == "LL(1) ✗ 4 · SLR(1) ✓ · LALR(1) ✓ · operator ✓"
    for command in (verdicts, write):
        await editor.client.workspace_execute_command_async(
            types.ExecuteCommandParams(command.command, command.arguments)
        )
    assert "no conflict in 12 states" in editor.client.messages[0].message
    assert await editor.apply(*edits) == []
    assert editor.text.startswith("%target slr1 operator\nE ->")


async def test_unused_symbols_are_faded_and_codes_link_to_their_explanation(editor):
    diagnostics = await editor.open("%token a b\nS -> a\nT -> a")
    assert [(editor.under(each.range), list(each.tags)) for each in diagnostics] == [("b", [1]), ("T", [1])]
    for each in diagnostics:
        link = urlparse(each.code_description.href)
        lines = Path(url2pathname(link.path)).read_text(encoding="utf-8").splitlines()
        assert lines[int(link.fragment[1:]) - 1] == f"### {each.code}"


async def test_yacc_files_are_served_until_the_setting_turns_that_off(editor):
    (conflict,) = await editor.open("%%\ne: e '+' e { add(); } | 'n';", "file:///grammars/g.yy")
    assert (conflict.code, conflict.severity) == ("shift-reduce", 2)
    assert "**FOLLOW** = { `'+'`, `$` }" in await editor.hover("e:")
    assert await configure(editor, yacc=False) == []
    assert await editor.hover("e:") is None
