from contextlib import suppress

import pytest
from lsprotocol import types

import grammar_lang
from grammar_lang import checks
from grammar_lang.assists import actions_at
from grammar_lang.editing.draft import Refused
from grammar_lang.parsing.lexer import lex
from grammar_lang.refactor.rename import rename
from grammar_lang.text import apply_edits
from support.editor import running_editor
from support.lark_judge import load, logged_conflicts, study_of

TEXT = """\
start: decl+
?decl: storage NAME NAME ";" -> variable
     | NAME "(" _list{sum} ")" -> call
storage: "static" |
sum: sum "+" sum -> add | sum "*" sum -> times | INT
_list{item}: item ("," item)*
NAME: /[a-z]+/
%import common.INT
%ignore " "
"""


def renamed(old, new):
    document = study_of(TEXT).document
    return apply_edits(TEXT, rename(document, document.symbol_at(TEXT.index(old))[1], new))


def test_a_repair_keeps_the_alias_and_lark_then_reads_the_lost_sentence(caplog):
    mended = grammar_lang.fix(TEXT, "mend-conflicts", path="a.lark")
    assert logged_conflicts(caplog, mended) < logged_conflicts(caplog, TEXT)
    assert load(mended, parser="lalr").parse("int x;").children[0].data == "variable"


def test_a_repair_leaves_alone_what_a_priority_settles():
    settled = 'pick: "?" a | "?" b\na.2: "x"\nb: "x"\n'
    text = f'start: opt "n" "n" | "n" "(" | pick\nopt: | "static"\n{settled}// gram: target lalr1\n'
    mended = grammar_lang.fix(text, "mend-conflicts", path="a.lark")
    assert "opt" not in mended
    assert settled in mended


def test_every_offer_loads_in_lark_and_says_that_the_trees_change():
    study = study_of(TEXT)
    offers = [offer for each in checks.check(study) for offer in actions_at(study, each.span, [each])]
    results = {}
    for offer in offers:
        with suppress(Refused):
            results[apply_edits(TEXT, offer.edits())] = offer.remark()
    assert len(results) > 3
    for text, remark in results.items():
        assert load(text), text
        assert "changes Lark's trees" in remark


def test_alternatives_that_are_joined_lose_their_different_aliases():
    assert "sum: sum sum_tail | INT" in grammar_lang.fix(TEXT, "left-factor", rule="sum", path="a.lark")


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ('start: t{"a"}\nt{x}: x x | x "b"', "left-factor", "comes from a template"),
        ('start: e\ne: e "+" e | "n"', "stratify", "no way to say"),
    ],
)
def test_refusals(text, name, reason):
    with pytest.raises(grammar_lang.GrammarError, match=reason):
        grammar_lang.fix(text, name, path="a.lark")


def test_rename():
    assert renamed("_list", "_many") == TEXT.replace("_list", "_many")
    assert renamed("sum", "term") == TEXT.replace("sum", "term")
    assert renamed("INT", "NUMBER") == TEXT.replace("| INT", "| NUMBER").replace(".INT", ".INT -> NUMBER")
    for old, new in [("sum", "SUM"), ("sum", "_sum"), ("sum", "item"), ("sum", "a-b"), ("start", "top")]:
        with pytest.raises(Refused):
            renamed(old, new)


def test_input_is_cut_by_the_terminals_of_the_file():
    study = study_of(TEXT)
    found = [study.document.symbols.names[each.terminal] for each in lex(study, "static f(12)")]
    assert found == ['"static"', "NAME", '"("', "INT", '")"', "$"]


async def test_the_server_navigates_and_follows_a_saved_import(tmp_path):
    text = TEXT.replace("common.INT", ".numbers.INT")
    async with running_editor() as editor:
        client = editor.client
        found = await editor.open(text, (tmp_path / "main.lark").as_uri())
        assert "invalid-declaration" in [each.code for each in found]
        (tmp_path / "numbers.lark").write_text("INT: /[0-9]+/")
        saved = types.TextDocumentIdentifier((tmp_path / "numbers.lark").as_uri())
        client.text_document_did_save(types.DidSaveTextDocumentParams(saved))
        await editor.until(
            lambda: {each.code for each in editor.published[-1].diagnostics} <= {"shift-reduce", "never-reduced"}
        )
        for needle, lines in (("_list{sum", [5]), ("INT\n", [7]), ("NAME NAME", [6]), ("decl+", [1])):
            places = await client.text_document_definition_async(types.DefinitionParams(editor.id, editor.at(needle)))
            assert [each.range.start.line for each in places] == lines
        assert '_list{item}: item ("," item)*' in await editor.hover("_list{sum")
        for offset in range(0, len(text), 3):
            await client.text_document_hover_async(types.HoverParams(editor.id, editor.position(offset)))
        outline = await client.text_document_document_symbol_async(types.DocumentSymbolParams(editor.id))
        assert [each.name for each in outline] == ["start", "decl", "storage", "sum", "NAME", "INT"]


@pytest.mark.parametrize("rule", ['"if" start ["else" start]', 'start "+" start', "start start", "start op start"])
def test_no_declaration_is_advised(rule):
    (finding, *_) = grammar_lang.check(f'start: {rule} | "x"\nop: "+" | "*"', path="a.lark")
    assert finding["code"] == "shift-reduce"
    assert "%" not in finding["message"]
    assert "declare" not in finding["message"].lower()


def test_a_parser_that_lark_refuses_to_build_loses_no_sentence():
    (finding,) = grammar_lang.check('start: a "x" "y" | b "x" "z"\na: "n"\nb: "n"', path="a.lark")
    assert finding["code"] == "reduce-reduce"
    assert "rejects" not in finding["message"]
