"""Help while a rule is typed."""

import pytest
from lsprotocol import types

from grammar_lang.text import apply_edits
from support import study


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("s : a\n  | b\n  t :", "s : a\n  | b\nt :"),
        ("s\n  : a\n  t\n  :", "s\n  : a\nt\n  :"),
        ("  s = a\r\n    | b\r\n    t =", "  s = a\r\n    | b\r\n  t ="),
        ("s : a |\n  label :", None),
        ("s -> a\n  id :", None),
        ("s : a\n  | b :", None),
        ("s : a\nt :", None),
        (":", None),
    ],
)
def test_the_indentation_of_a_new_head_is_taken_back(text, mended):
    document = study(text).document
    assert apply_edits(text, document.notation.after_typing(document, len(text))) == (mended or text)


async def test_snippets_are_offered_where_they_fit(editor):
    await editor.open("%target l\nS -> e\nru\n")

    async def labels(needle):
        answer = await editor.client.text_document_completion_async(
            types.CompletionParams(editor.id, editor.position(editor.text.index(needle) + len(needle)))
        )
        return {each.label for each in answer.items if each.kind == types.CompletionItemKind.Snippet}

    assert await labels("%target l") == set()
    assert await labels("-> e") == {"eps"}
    assert {"rule", "list-left"} <= await labels("\nru")
