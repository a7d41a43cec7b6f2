import codecs
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import grammar_lang
from support import EXAMPLES, textbook


def test_check_shows_the_line_and_carets(gram):
    status, out, _ = gram("check", "-", "--target", "LL(1)", stdin="S ->\t式 b | 式 c\n")
    assert status == 1
    assert out.splitlines()[0].startswith("-:1:12: error[ll1-conflict]: Not LL(1)")
    assert out.splitlines()[2:4] == ["    1 | S ->    式 b | 式 c", "      |                ^^^^"]
    assert "\x1b" not in out


def test_check_colours_on_request(gram, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[1;31merror" in gram("check", "-", stdin="S -> 'a").out


def test_check_as_json(gram):
    status, out, _ = gram("check", "-", "--format", "json", stdin="\nS -> a b | a c")
    (finding,) = json.loads(out)
    assert status == 0
    assert (
        finding.items()
        >= {"path": "-", "line": 2, "column": 12, "code": "ll1-conflict", "severity": "information"}.items()
    )
    assert [(each["line"], each["column"]) for each in finding["related"]] == [(2, 6)]


def test_check_goes_on_after_an_unreadable_file(gram):
    status, out, err = gram("check", "missing.gram", "-", stdin="S -> a")
    assert (status, err) == (2, "gram: cannot read missing.gram: No such file or directory.\n")
    assert out == "-: no findings. LL(1) ✓ · SLR(1) ✓ · operator ✓\n"


@pytest.mark.parametrize(
    "arguments",
    [
        (),
        ("check",),
        ("check", "-", "--target", "ll7"),
        ("check", "-", "--encoding", "hex"),
        ("analyze", "."),
        ("fix", "-", "--apply", "magic"),
        ("fix", "-", "--apply", "left-factor", "--rule", "X"),
        ("fix", "-", "--apply", "left-factor", "--write"),
    ],
)
def test_a_wrong_call_exits_with_2(gram, arguments):
    status, out, err = gram(*arguments, stdin="S -> a")
    assert (status, out) == (2, "")
    assert err


def test_analyze_as_text(gram):
    status, out, _ = gram("analyze", "-", stdin=textbook("expr-left"))
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert status == 0
    for line in (
        "T no { ( id } { + * ) $ }",
        "E 1/2! 1/2!",
        "I7 = goto(I2, *)",
        "+ F -> • id",
        "2 r2 s7 r2 r2",
        "( < < < = <",
        "f 2 4 0 4 4 0",
    ):
        assert line in lines


def test_analyze_gives_lr1_only_on_request(gram):
    assert "lr1" not in json.loads(gram("analyze", "-", "--format", "json", stdin="S -> a").out)
    assert "S -> a •, $" in gram("analyze", "-", "--method", "lr1", stdin="S -> a").out


def test_analyze_does_not_misread_in_silence(gram):
    status, out, err = gram("analyze", "-", "--format", "json", stdin="S -> aSb | c")
    assert (status, json.loads(out)["first"]) == (0, {"S": ["aSb", "c"]})
    assert "glued-symbols" in err


def test_a_syntax_error_stops_a_fix(gram):
    status, out, err = gram("fix", "-", "--apply", "left-factor", stdin="S -> a b | a c\nT -> 'x")
    assert (status, out) == (1, "")
    assert "never closed" in err


@pytest.mark.parametrize(
    ("mark", "encoding", "empty"),
    [(codecs.BOM_UTF16_LE, "utf-16-le", "ε"), (codecs.BOM_UTF8, "utf-8", "ε"), (b"", "cp1252", "%empty")],
)
def test_write_keeps_encoding_line_ends_mode_and_link(gram, mark, encoding, empty):
    path = Path("real.gram")
    path.write_bytes(mark + "S -> é | é b\r\n".encode(encoding))
    path.chmod(0o640)
    Path("link.gram").symlink_to(path)
    assert gram("fix", "link.gram", "--apply", "left-factor", "--write")[:2] == (0, "")
    assert path.read_bytes() == mark + f"S -> é S'\r\nS' -> b | {empty}\r\n".encode(encoding)
    assert path.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir()) == ["link.gram", "real.gram"]


def test_with_nothing_to_do_fix_prints_the_file(gram):
    assert gram("fix", "-", "--apply", "left-factor", stdin="S ->  a\r\n")[:2] == (0, "S ->  a\r\n")


def test_output_does_not_depend_on_the_hash_seed():
    def output(seed):
        command = [sys.executable, "-m", "grammar_lang", "check", *EXAMPLES, "--target", "ll1,lr0,lalr1,operator"]
        return subprocess.run(
            command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, check=False
        ).stdout

    assert output("1") == output("2") != b""


def test_format_works_in_place_on_folders(gram):
    Path("sub").mkdir()
    path = Path("sub/a.gram")
    path.write_text("S->a")
    assert (gram("format", ".", "--check").status, path.read_text()) == (1, "S->a")
    assert (gram("format", ".").status, path.read_text()) == (0, "S -> a\n")
    assert gram("format", ".", "--check") == (0, "", "")
    assert gram("format", "-", stdin="S->b").out == "S -> b\n"


def test_fix_says_when_the_target_no_longer_holds(gram):
    text = "%target lalr1\nS -> ( L ) | ( L , )\nL -> L , a | a"
    assert "no longer LALR(1)" in gram("fix", "-", "--apply", "remove-left-recursion", stdin=text).err


def test_check_takes_folders_and_writes_sarif(gram):
    for name, text in {
        "a b/x.gram": "S -> { a | { b",
        "a b/y.y": "%%\ns: 'a';",
        ".hidden/z.gram": "'",
        "a b/notes.txt": "'",
    }.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    assert [line.partition(":")[0] for line in gram("check", ".", "--target", "lalr1").out.splitlines()] == [
        "./a b/x.gram",
        "./a b/y.y",
    ]
    log = json.loads(gram("check", ".", "--format", "sarif").out)
    (result,) = log["runs"][0]["results"]
    assert (log["version"], result["ruleId"], result["level"]) == ("2.1.0", "ll1-conflict", "note")
    assert "on `{{`" in result["message"]["text"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b/x.gram"},
        "region": {"startLine": 1, "startColumn": 12, "endLine": 1, "endColumn": 15},
    }


def test_a_link_to_nothing_in_a_folder_is_reported(gram):
    Path("a.gram").write_text("S -> a")
    Path(".#a.gram").symlink_to("an editor's lock")
    assert gram("check", ".").status == 0
    Path("lost.gram").symlink_to("nowhere")
    assert gram("check", ".").status == 2


def test_the_api_takes_a_path_object_and_a_single_name():
    (finding,) = grammar_lang.check("%%\ns: s s | 'a';", targets="lalr1", path=Path("a.y"))
    assert (finding["path"], finding["code"]) == ("a.y", "shift-reduce")
    assert "ll1" in grammar_lang.analyze("S -> a", methods="ll1")


def test_sentences(gram):
    assert gram("sentences", "-", "--count", "3", stdin="S -> a S b | ε").out == "ε\na b\na a b b\n"
    assert (
        gram("sentences", "-", "--count", "2", stdin="%nonassoc <\nS -> E ';' | x x x x x x x\nE -> E < E | n n n").out
        == "n n n ';'\nx x x x x x x\n"
    )
    assert "2 sentences in all" in gram("sentences", "-", stdin="S -> a | b").err
