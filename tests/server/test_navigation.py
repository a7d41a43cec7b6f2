import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from support.editor import running_editor

# Everything here has to work although the last rule is broken.
TEXT = """\
# two lines
# of comment
%token id
%left +
%start expr
expr -> expr + term
      | term
term -> id | <long name> | 'if' if
<long name> -> ( expr )
bad -> term 'unclosed
"""


@pytest.fixture
async def opened(editor):
    await editor.open(TEXT)
    return editor


def lines_of(found):
    return [each.range.start.line + 1 for each in found]


async def test_definition_references_and_highlights(opened):
    client, on_term = opened.client, opened.at("+ term", 6)
    assert lines_of(await client.text_document_definition_async(types.DefinitionParams(opened.id, on_term))) == [8]
    assert lines_of(
        await client.text_document_definition_async(types.DefinitionParams(opened.id, opened.at("id |")))
    ) == [3]
    for with_head, lines in ((True, [6, 7, 8, 10]), (False, [6, 7, 10])):
        params = types.ReferenceParams(types.ReferenceContext(with_head), opened.id, on_term)
        assert lines_of(await client.text_document_references_async(params)) == lines
    highlights = await client.text_document_document_highlight_async(types.DocumentHighlightParams(opened.id, on_term))
    assert [each.kind for each in highlights] == [2, 2, 3, 2]


@pytest.mark.parametrize(
    ("old", "new"), [("expr", "E'"), ("term", "<a term>"), ("<long name>", "group"), ("id", "name"), ("if", "when")]
)
async def test_rename(opened, old, new):
    await opened.apply(
        await opened.client.text_document_rename_async(types.RenameParams(opened.id, opened.at(old), new))
    )
    assert opened.text == TEXT.replace(old, new)


async def test_rename_is_refused_with_a_reason(opened):
    for name, reason in (
        ("term", "already a symbol, on line 6"),
        ("id", "already"),
        ("a b", "not a name"),
        ("ε", "not a name"),
        ("", "not a name"),
    ):
        with pytest.raises(JsonRpcException, match=reason):
            await opened.client.text_document_rename_async(types.RenameParams(opened.id, opened.at("expr"), name))
    prepare = opened.client.text_document_prepare_rename_async
    assert (await prepare(types.PrepareRenameParams(opened.id, opened.at("long")))).placeholder == "<long name>"
    with pytest.raises(JsonRpcException, match="not a name"):
        await prepare(types.PrepareRenameParams(opened.id, opened.at("+")))


async def test_outline_and_folding(opened):
    outline = await opened.client.text_document_document_symbol_async(types.DocumentSymbolParams(opened.id))
    assert [each.name for each in outline] == ["id", "expr", "term", "<long name>", "bad"]
    folds = await opened.client.text_document_folding_range_async(types.FoldingRangeParams(opened.id))
    assert [(each.start_line, each.end_line, each.kind) for each in folds] == [(0, 1, "comment"), (5, 6, None)]


async def test_workspace_symbols_come_from_disk_and_from_open_documents(tmp_path):
    (tmp_path / "closed.gram").write_text("statement -> x", encoding="utf-16")
    (tmp_path / "open.gram").write_text("stale_statement -> x")
    (tmp_path / "binary.gram").write_bytes(bytes(range(256)))
    async with running_editor(folder=tmp_path) as editor:
        await editor.open("fresh_statement -> other\nother -> x", (tmp_path / "open.gram").as_uri())
        found = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("Stmt"))
        assert [each.name for each in found] == ["fresh_statement", "statement"]


async def test_completion(editor):
    async def labels(line):
        await editor.open(f"%left op\nexpr -> <a b> op id\n<a b> -> id\n{line}")
        found = await editor.client.text_document_completion_async(
            types.CompletionParams(editor.id, editor.position(len(editor.text)))
        )
        words = (each for each in found.items if each.kind != types.CompletionItemKind.Snippet)
        return {each.label: editor.under(each.text_edit.range) for each in words}

    assert await labels("x -> ex") == dict.fromkeys(["expr", "<a b>", "x", "op", "id", "%empty", "%prec"], "ex")
    assert await labels("x -> <a ") == {"<a b>": "<a "}
    assert await labels("x -> id %prec ") == {"op": ""}
    assert list(await labels("%start ")) == ["expr", "<a b>"]
    assert "lalr1" in await labels("%target ll1 ")
    assert (await labels("%ta")).items() >= {"%target": "%ta", "%left": "%ta"}.items()
    for line in ("# ex", "x -> 'ex", "%expect "):
        assert await labels(line) == {}


async def test_semantic_tokens_tell_terminals_from_nonterminals(editor):
    await editor.open("S -> '😀' A b\r\nA -> + 'x")
    data = (await editor.client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(editor.id))).data
    legend = editor.initialized.capabilities.semantic_tokens_provider.legend.token_types
    found, line, column = [], 0, 0
    for down, right, length, kind, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, right if down else column + right
        found.append(
            (
                editor.under(types.Range(types.Position(line, column), types.Position(line, column + length))),
                legend[kind],
            )
        )
    assert found == [
        ("S", "function"),
        ("'😀'", "string"),
        ("A", "function"),
        ("b", "enumMember"),
        ("A", "function"),
        ("+", "string"),
    ]


async def test_formatting(editor):
    await editor.open("S->a|'😀'  b\r\nT  -> 'x")
    params = types.DocumentFormattingParams(editor.id, types.FormattingOptions(4, True))
    await editor.apply(await editor.client.text_document_formatting_async(params))
    assert editor.text == "S -> a | '😀' b\r\nT  -> 'x\r\n"


async def test_a_long_completion_list_is_cut_to_what_matches(editor):
    await editor.open("S -> " + " | ".join(f"word{number}" for number in range(400)) + " | w399")
    found = await editor.client.text_document_completion_async(
        types.CompletionParams(editor.id, editor.position(len(editor.text)))
    )
    assert (found.is_incomplete, [each.label for each in found.items]) == (True, ["word399"])
