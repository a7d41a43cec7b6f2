"""Past a limit, a `.lark` or `.ebnf` file gets an error that names it. The limits are lowered, to keep this quick."""

import pytest

from grammar_lang.discovery import read_at
from grammar_lang.notations import limits, read, read_again
from grammar_lang.notations.ebnf import reader as ebnf_reader
from grammar_lang.notations.lark import imports, templates
from grammar_lang.notations.lark import reader as lark_reader
from support import findings

DOUBLING = "start: A0\n" + "".join(f"A{n}: A{n + 1} A{n + 1}\n" for n in range(60)) + 'A60: "a"'


@pytest.mark.parametrize(
    ("module", "name", "path", "text"),
    [
        (limits, "MOST_TOKENS", "g.lark", "start: " + '"a" ' * 60),
        (limits, "MOST_TOKENS", "g.lark", 'start: "a"\n' + "// b\n" * 60),
        (limits, "MOST_STATEMENTS", "g.lark", "a\n" * 51),
        (limits, "MOST_TOKENS", "g.ebnf", 'a = { "b" } .\n' + "(*\n" * 60),
        (limits, "MOST_STATEMENTS", "g.ebnf", 'a = { "b" } .\n' * 51),
        (lark_reader, "_MOST_SYMBOLS", "g.lark", 'start: a "a"? "b"? "c"?\na: "a"? "b"? "c"?'),
        (lark_reader, "_MOST_SYMBOLS", "g.lark", 'start: "a"~1..999999999999'),
        (limits, "MOST_CONSTRUCTS_IN_A_ROW", "g.lark", "start: " + '"a"+ ' * 51),
        (limits, "MOST_CONSTRUCTS_IN_A_ROW", "g.ebnf", 'a ::= "x" ' + "b+ " * 51),
        (limits, "MOST_PATTERN_CHARACTERS", "g.lark", DOUBLING),
        (limits, "MOST_PATTERN_CHARACTERS", "g.lark", f"start: /{'a' * 60}/"),
        (limits, "MOST_PATTERN_CHARACTERS", "g.lark", r"start: /[\x00-\uffff]/"),
        (limits, "MOST_PATTERN_CHARACTERS", "g.ebnf", 'a ::= "x" [#x20-#xD7FF]+'),
        (templates, "_MOST_COPIES", "g.lark", 'start: t{"a"} t{"b"}\nt{x}: ' + "x " * 30),
        (templates, "_MOST_INSTANCES", "g.lark", "t{x}: x\nstart: " + " ".join(f't{{"{n}"}}' for n in range(60))),
        (ebnf_reader, "_MOST_ADDED_SYMBOLS", "g.ebnf", 'a = 40 * "x", b ;\nb = 40 * "y" ;'),
        (ebnf_reader, "_MOST_ADDED_SYMBOLS", "g.ebnf", "a = " + '["x"] ' * 6),
    ],
)
def test_the_limit_is_named_once(monkeypatch, module, name, path, text):
    monkeypatch.setattr(module, name, 50)
    (finding,) = findings(text, "limit", path=path)
    assert finding.severity.label == "error"
    assert " 50 " in finding.message


@pytest.mark.parametrize("text", ['a = 9999 * "x" ;', 'a = "x", ' + "(" * 50])
def test_a_rule_past_a_limit_does_not_make_the_file_read_as_gram(text):
    assert [each.code for each in read(text, "g.ebnf").problems] == ["limit"]


@pytest.mark.parametrize(("path", "rule"), [("g.lark", 'a{}: "b"\n'), ("g.ebnf", 'a{} = ["b"] .\n')])
def test_edits_cross_a_limit_in_both_directions(monkeypatch, path, rule):
    monkeypatch.setattr(limits, "MOST_STATEMENTS", 10)
    small, large = ("".join(map(rule.format, range(count))) for count in (10, 11))
    refused = read_again(read(small, path), large)
    assert [each.code for each in refused.problems] == ["limit"]
    assert len(read_again(refused, small).rules) == 10


def test_a_large_file_in_grams_own_notation_is_still_read(monkeypatch):
    monkeypatch.setattr(limits, "MOST_TOKENS", 5)
    text = "S ::= a b c d e f"
    assert read("%target ll1\n" + text, "g.bnf").problems == read(text, "g.gram").problems == ()
    assert "save it as `.gram`" in read(text, "g.bnf").problems[0].message


def test_imports_are_limited_in_depth_and_in_size(monkeypatch, tmp_path):
    for number in range(40):
        (tmp_path / f"m{number}.lark").write_text(f"a: b\n%import .m{number + 1}.a -> b")
    text, path = "start: a\n%import .m0.a", str(tmp_path / "g.lark")
    assert read_at(text, path).problems[0].message.startswith("In `m29.lark`, line 2: This leads to more than")
    monkeypatch.setattr(imports, "_MOST_CHARACTERS", 50)
    assert "more than 50 characters" in read_at(text, path).problems[0].message
