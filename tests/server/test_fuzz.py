"""No traceback, no unanswered request, no range outside the text. GRAM_EXAMPLES makes the runs longer."""

import asyncio
import random

import pytest
from hypothesis import settings
from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException

from grammar_lang.mend.diagnosis import checked_with_examples
from grammar_lang.report.view import SECTIONS
from support import EXAMPLES, study, textbook
from support.editor import running_editor
from support.mutations import mutated

SAMPLES = {path.name: path.read_text(encoding="utf-8") for path in EXAMPLES} | {"else.gram": textbook("dangling-else")}
# A regular expression would start a process for each mutation.
SAMPLES = {
    name: "".join(line for line in text.splitlines(True) if "%accept" not in line and "%reject" not in line)
    for name, text in SAMPLES.items()
}


@pytest.mark.parametrize("name", SAMPLES)
def test_every_prefix_and_many_mutations_are_read(name):
    chance, whole = random.Random(name), SAMPLES[name]
    texts = [whole[:length] for length in range(len(whole))]
    for _ in range(settings().max_examples):
        texts.append(mutated(chance.choice([whole, texts[-1], texts[-1]]), chance))
    for text in texts:
        for finding in checked_with_examples(study(text, path=name)):
            assert finding.code != "internal-error", text
            spans = [
                finding.span,
                *(each.span for each in finding.related),
                *(edit.span for fix in finding.fixes for edit in fix.edits),
            ]
            assert all(0 <= start <= end <= len(text) for start, end in spans), text


def check_ranges(editor, data):
    if isinstance(data, dict) and data.keys() == {"start", "end"}:
        start, end = (editor.offset(types.Position(**data[each])) for each in ("start", "end"))
        assert start <= end
    elif isinstance(data, dict | list | tuple):
        for each in data.values() if isinstance(data, dict) else data:
            check_ranges(editor, each)


def requests(editor, chance):
    places = [each for each in range(len(editor.text) + 1) if editor.text[each - 1 : each + 1] != "\r\n"]
    first, last = (editor.position(each) for each in sorted(chance.choices(places, k=2)))
    here = {"text_document": editor.id, "position": chance.choice([first, first, first, types.Position(999, 999)])}
    span = types.Range(first, chance.choice([first, last]))
    yield "hover", types.HoverParams(**here)
    yield "completion", types.CompletionParams(**here)
    yield "definition", types.DefinitionParams(**here)
    yield "documentHighlight", types.DocumentHighlightParams(**here)
    yield "prepareRename", types.PrepareRenameParams(**here)
    yield "rename", types.RenameParams(**here, new_name=chance.choice(["fresh", "<a b>", "id"]))
    yield "codeAction", types.CodeActionParams(editor.id, span, types.CodeActionContext([]))
    yield "inlayHint", types.InlayHintParams(editor.id, span)
    yield "codeLens", types.CodeLensParams(editor.id)
    yield "documentSymbol", types.DocumentSymbolParams(editor.id)
    yield "foldingRange", types.FoldingRangeParams(editor.id)
    yield "semanticTokens/full", types.SemanticTokensParams(editor.id)
    yield "formatting", types.DocumentFormattingParams(editor.id, types.FormattingOptions(2, True))


async def test_every_request_on_mutated_texts():
    chance, plain = random.Random(0), converters.get_converter().unstructure
    async with running_editor(options={"inlayHints": True}) as editor:
        send = editor.client.protocol.send_request_async
        for _ in range(settings().max_examples):
            name = chance.choice(list(SAMPLES))
            text = mutated(mutated(SAMPLES[name], chance), chance)
            diagnostics = await editor.open(text, f"file:///grammars/{name}")
            assert "internal-error" not in [each.code for each in diagnostics], text
            check_ranges(editor, plain(diagnostics))
            view = {"textDocument": {"uri": editor.uri}, "section": chance.choice(list(SECTIONS)), "input": "id + ("}
            for method, params in [
                *((f"textDocument/{each}", params) for each, params in requests(editor, chance)),
                ("gram/view", view),
            ]:
                try:
                    check_ranges(editor, plain(await asyncio.wait_for(send(method, params), 60)))
                except JsonRpcException as error:
                    assert "ename" in method and error.code == types.LSPErrorCodes.RequestFailed, (
                        method,
                        text,
                        error.data,
                    )


async def test_a_burst_of_edits_ends_with_the_diagnostics_of_a_fresh_open(editor):
    async def settled():
        await editor.diagnostics()
        await editor.until(lambda: any("Example" in each.message for each in editor.published[-1].diagnostics))
        return editor.published[-1].diagnostics

    chance = random.Random(1)
    await editor.open(SAMPLES["statements.gram"])
    for number in range(200):
        place = editor.text.index("\n      | ", chance.randrange(100))
        editor.replace((place, place, chance.choice([" ", f" t{number % 5}", f"\n# {number}\n"])))
    after_burst = await settled()
    assert editor.published[-1].version == editor.version
    await editor.open(editor.text)
    assert await settled() == after_burst


async def test_typing_in_a_comment_moves_the_diagnostics(editor):
    await editor.open("/* */ S -> a b | a c\n%target ll1")
    (before,) = await editor.diagnostics()
    for _ in range(3):
        editor.replace((3, 3, "x"))
        (after,) = await editor.diagnostics()
    assert (after.code, after.range.start.character) == (before.code, before.range.start.character + 3)
