"""Rules below an edit are moved, not read again. Requests about them must have the answers of a fresh open."""

import re

import pytest
from lsprotocol import types

# None has a conflict, whose examples would join the hovers at some time or other.
TEXTS = {
    "g.gram": "%ebnf\n%target lalr1\n%left o\ns -> x\nx -> y\ny -> a\na -> r d | (t d)+ | a o a %prec o\nd -> p q\n",
    "g.y": "%token P\n%left '+'\n%%\ns: x ;\nx: y ;\ny: a ;\na: 'r' d { f(); } | 't' { g(); } d | a '+' a ;\nd: P P ;",
    "g.lark": 'start: x\nx: y\ny: a\na: "r" d | "s" (d "t")~2 -> e | t{d}+\nt{v}: v "a".."f"\nd: "p" P\nP: "q"\n',
    "g.ebnf": 's = x ;\nx = y ;\ny = a ;\na = "r", d | "s", { d, "t" } ;\nd = "p", [ "q" ] ;\n(* gram: target ll1 *)',
}


async def answers(editor):
    found = []
    for word in re.finditer(r"\w+|\S", editor.text):
        here = editor.position(word.start())
        hover = await editor.client.text_document_hover_async(types.HoverParams(editor.id, here))
        actions = await editor.actions(types.Range(here, here)) if word[0] in ("d", "|", "(") else {}
        edits = {title: each.edit and each.edit.document_changes[0].edits for title, each in actions.items()}
        found.append((word[0], hover, edits))
    return found


@pytest.mark.parametrize("name", TEXTS)
async def test_hover_and_actions_below_an_edit(editor, name):
    await editor.open(TEXTS[name], f"file:///grammars/{name}")
    place = TEXTS[name].index(" x")
    editor.replace((place, place, "   "))
    await editor.diagnostics()
    after_the_edit = await answers(editor)
    await editor.open(editor.text, editor.uri)
    assert after_the_edit == await answers(editor)
    assert any("Inline d here" in title for _, _, edits in after_the_edit for title in edits)
