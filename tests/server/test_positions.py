import random

import pytest

from support import findings
from support.editor import CODECS, running_editor, with_code

AWKWARD = "# 😀\f\u2028\x85 x\r\n/* 😀\u2028 */ S -> '😀é'\f b | '😀é' c\r\n"
PIECES = ["😀", "é", "\f", "\u2028", "\r\n", "\n", " | ", " -> ", "S", "A ", "'𝐱' ", "# ", "a b"]


@pytest.mark.parametrize("encoding", CODECS)
async def test_ranges_and_edits_after_awkward_characters(encoding):
    async with running_editor(encoding) as editor:
        assert editor.initialized.capabilities.position_encoding == encoding
        (conflict,) = await editor.open(AWKWARD)
        assert editor.under(conflict.range) == "'😀é' c"
        assert "Terminal** `c`" in await editor.hover("' c", 2)
        diagnostics = await editor.perform((await editor.actions(conflict.range, [conflict]))["Left-factor S"])
        assert editor.text.endswith("S -> '😀é' S'\r\nS' -> b | c\r\n")
        assert not with_code(diagnostics, "ll1-conflict")


@pytest.mark.parametrize("encoding", CODECS)
async def test_a_stream_of_edits_gives_the_findings_of_the_final_text(encoding):
    chance = random.Random(encoding)
    async with running_editor(encoding) as editor:
        await editor.open(AWKWARD)
        for _ in range(60):
            text, changes = editor.text, []
            for _ in range(chance.randint(1, 3)):
                places = [each for each in range(len(text) + 1) if text[each - 1 : each + 1] != "\r\n"]
                first = chance.randrange(len(places))
                start, end = places[first], places[min(len(places) - 1, first + chance.choice([0, 0, 1, 3]))]
                changes.append((start, end, chance.choice(PIECES)))
                text = text[:start] + changes[-1][2] + text[end:]
            editor.replace(*changes)
            if chance.random() < 0.6:
                seen = [
                    (editor.offset(each.range.start), editor.offset(each.range.end), each.code)
                    for each in await editor.diagnostics()
                ]
                assert seen == [(*each.span, each.code) for each in findings(editor.text)]
