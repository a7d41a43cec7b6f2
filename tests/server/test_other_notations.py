"""The editor's features on the text of a standard, and on a Lark grammar."""

import pytest
from lsprotocol import types

from grammar_lang.report.view import SECTIONS

FILES = {
    "iso.ebnf": 'top = whole number, { ",", whole number };\nwhole number = "0" | "1", [ whole number ];\n',
    "w3c.ebnf": "[1] top ::= whole (',' whole)*\n[2] whole ::= [0-9]+ | #x20\n",
    "go.ebnf": 'top = whole { "," whole } .\nwhole = "0" … "9" .\n',
    "g.lark": 'start: top\ntop: whole ("," whole)*\n?whole: "0" | "1" whole -> more\n',
}


@pytest.mark.parametrize("name", FILES)
async def test_hover_navigation_and_the_view(editor, name):
    await editor.open(FILES[name], f"file:///{name}")
    assert [
        each.message for each in await editor.diagnostics() if each.severity <= types.DiagnosticSeverity.Warning
    ] == []
    assert "**FOLLOW**" in await editor.hover("whole")
    place = editor.at("whole")
    (definition,) = await editor.client.text_document_definition_async(types.DefinitionParams(editor.id, place))
    assert definition.range.start.line == FILES[name].count("\n") - 1
    asking = types.ReferenceParams(types.ReferenceContext(include_declaration=True), editor.id, place)
    assert len(await editor.client.text_document_references_async(asking)) == FILES[name].count("whole")
    for section in SECTIONS:
        params = {"textDocument": {"uri": editor.uri}, "section": section}
        assert (await editor.client.protocol.send_request_async("gram/view", params)).blocks
