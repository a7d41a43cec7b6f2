import pytest

import grammar_lang
from support.lark_judge import findings_of, larks_table, load, our_table, start_names, study_of

SILENT_SHIFT = """\
start: stmt+
?stmt: "when" NAME "do" stmt ["otherwise" stmt] -> choice
     | NAME "(" _list{NAME, ","}? ")"           -> call
_list{item, sep}: item (sep item)*

%import common.CNAME -> NAME
%import common.WS
%ignore WS
"""


@pytest.mark.parametrize("text", [SILENT_SHIFT, "\ufeff" + SILENT_SHIFT.replace("\n", "\r\n").rstrip()])
def test_a_silent_shift_is_a_warning_that_names_the_parser(text):
    (finding,) = grammar_lang.check(text, path="a.lark")
    assert (finding["severity"], finding["code"]) == ("warning", "shift-reduce")
    assert 'conflict on `"otherwise"`' in finding["message"]
    assert "Lark's LALR parser shifts" in finding["message"]


@pytest.mark.parametrize(
    ("comment", "found"),
    [
        ("// gram: target earley", []),
        ("# gram: target lalr", [("error", "shift-reduce")]),
        ("// gram: target lalala", [("warning", "invalid-declaration"), ("warning", "shift-reduce")]),
    ],
)
def test_a_comment_sets_the_target(comment, found):
    assert [each[:2] for each in findings_of(f"{comment}\n{SILENT_SHIFT}")] == found


@pytest.mark.parametrize(
    ("text", "starts"),
    [
        ('a: "x"\nstart: "y"', ["start"]),
        ('a: b | a "x"\nb: "y"\nc: b', ["a", "c"]),
        ('a: b\nb: a | "y"', ["a"]),
        ('// gram: start b, start\nstart: "x"\nb: "y"', ["b", "start"]),
    ],
)
def test_starts(text, starts):
    assert start_names(study_of(text)) == starts


@pytest.mark.parametrize(
    ("text", "code", "under"),
    [
        ("start: nothing", "undefined-symbol", "nothing"),
        ("start: A\nA: B", "undefined-symbol", "B"),
        ('start: "a"\n%ignore WS', "undefined-symbol", "WS"),
        ('start: "a"\nstart: "b"', "invalid-declaration", "start"),
        ('start: "a"\n%left "a"', "syntax-error", "%left"),
        ('start: ("a" -> b)', "syntax-error", "->"),
        ('start: _a\n?_a: "a"', "syntax-error", "_a"),
        ('start: _a\n_a: "a" -> b', "invalid-declaration", "-> b"),
        ('start: ""', "syntax-error", '""'),
        ('start: "a"~3..2', "syntax-error", "~"),
        ("start: /(/", "syntax-error", "/(/"),
        ("start: A\nA: /a*/", "invalid-declaration", "A"),
        ('start: A\nA: "a" A', "invalid-declaration", "A"),
        ("start: A\nA: start", "invalid-declaration", "A"),
        ("start: [A] [A]\nA: /a/", "duplicate-alternative", "[A] [A]"),
        ('start: t{"a", "b"}\nt{x}: x', "invalid-declaration", 't{"a", "b"}'),
        ('!start: t{"a"}\nt{x}: [x] [x]', "duplicate-alternative", "[x] [x]"),
        ("start: t\nt{x}: x", "invalid-declaration", "t"),
        ('start: "a"\n%extend b: "b"', "invalid-declaration", "b"),
        ("start: NOPE\n%import common.NOPE", "invalid-declaration", "NOPE"),
    ],
)
def test_what_lark_refuses_is_one_error(text, code, under):
    assert load(text) is None
    assert [each for each in findings_of(text) if each[0] == "error"] == [("error", code, under)]


@pytest.mark.parametrize(
    "text",
    [
        'start: t{"a"}\nt{x}: x | t{u{x}} t{t{x}}\nu{x}: x',
        "start: " + "(" * 500 + '"a"' + ")" * 500,
        'start: ("a"~40)~40..49~9 | (("a"~999)~999)~999',
        'start: (("a"~999)~999)~999',
        "start: " + " ".join(f'"{number}"?' for number in range(40)),
    ],
)
def test_what_would_never_end_is_refused(text):
    assert {code for severity, code, _ in findings_of(text) if severity == "error"} - {"internal-error"}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sub").mkdir()
    files = {
        "sub/sums.lark": 'sum: sum "+" sum | _atom\n_atom: N | many{N}\n%import .parts (N, many)\n%ignore "x"',
        "sub/parts.lark": 'N: DIGIT+\nDIGIT: "0".."9"\nmany{x}: "(" x+ ")"\nunused: missing',
        "ring.lark": "a: b\n%import .main.b",
        "far.lark": "%import .bad.a",
        "bad.lark": '\na: "x" (',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def test_imports_are_named_and_lowered_as_in_lark(folder):
    text, path = 'start: total ";"\n%import .sub.sums.sum -> total\n%extend total: "-" total', folder / "main.lark"
    study, parser = study_of(text, path), load(text, path)
    assert our_table(study) == larks_table(parser)
    assert {"_sub__sums__atom", "sub__sums__N", "total"} <= set(study.document.symbols.names)
    assert {"_sub__sums__atom", "total"} <= {rule.origin.name for rule in parser.rules}
    assert [under for _, _, under in findings_of(text, path)] == ["total", '"-" total']
    assert [each["code"] for each in grammar_lang.check(text, path=path)] == ["shift-reduce"] * 2


@pytest.mark.parametrize(
    ("module", "words"),
    [
        (".gone", "`gone.lark` cannot be imported"),
        ("gone", "library has no `gone.lark`"),
        (".ring", "`main.lark` → `ring.lark` → `main.lark`"),
        (".bad", "`bad.lark`, line 2"),
        (".far", "In `bad.lark`, line 2: This is not closed"),
    ],
)
def test_a_failed_import_is_one_finding(folder, module, words):
    text = f'start: a b | t{{a}} X\nb: a "b"\nX: Y "x"\n%import {module} (a, t, Y)\n%extend a: "c"\n%ignore Y'
    (folder / "main.lark").write_text(text)
    assert load(text, folder / "main.lark") is None
    (finding,) = grammar_lang.check(text, path=folder / "main.lark")
    assert finding["code"] == "invalid-declaration"
    assert words in finding["message"]


def test_a_neighbour_without_its_dot_is_read_with_a_warning(folder):
    found = findings_of("start: N\n%import sub.parts.N", folder / "main.lark")
    assert found == [("warning", "invalid-declaration", "sub.parts")]
