"""Bison's directives, one at a time."""

import re

import pytest

import grammar_lang
from grammar_lang.analysis import analysis
from grammar_lang.explain.why import why_in_follow
from grammar_lang.findings import MOST_PER_CODE
from grammar_lang.grammar import END
from grammar_lang.mend.diagnosis import checked_with_examples
from grammar_lang.notations import SUFFIXES, WRITERS, convert, read
from grammar_lang.parsing.driver import parse
from grammar_lang.parsing.run import CannotParse
from grammar_lang.parsing.sentences import sentences
from support import ROOT, bison, findings, needs, squiggles, study

TWINS = "%%\nitem: type | value;\ntype: 'n';\nvalue: 'n';\n"
SUMS = "%%\ne: e '+' e | 'n';\n"
TWO_STARTS = "%start file line\n%%\nfile: %empty | file line ';';\nline: 'n' | line '+' 'n';\n"
NOT_LALR = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';\nx: 'e';\ny: 'e';\n"
CUT_OFF = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' e;\nx: 'a';\ne: e e | 'n';\n"
GLR = "%glr-parser\n%expect-rr 1\n%%\nitem: type '.' 'a' | value '.' 'b';\ntype: 'n';\nvalue: 'n';\n"


def yacc(text):
    return study(text, path="g.y")


def summary(text):
    """Each finding's code, with its severity in an editor."""
    return [f"{each.severity_in_editor.label} {each.code}" for each in findings(text, path="g.y")]


def words(subject, wanted):
    return ["".join(map(subject.document.text_of, each)) for each in sentences(subject, wanted)]


DEAD, NO_EFFECT = "warning never-reduced", "warning invalid-declaration"
INVALID, OLD = "error invalid-declaration", "warning discouraged-spelling"
FILES = [
    (TWO_STARTS, []),
    ("%start a\n%start b\n%%\na: 'x';\nb: 'y';", []),
    ("%start a a\n%%\na: 'x';", [NO_EFFECT]),
    ("%start a b\n%%\na: 'x';\nb: b 'y';", ["error unproductive"]),
    ("%start a b\n%%\na: 'x';", ["error undefined-symbol"]),
    ("%type <std::map<int,\n   int>> s\n%%\ns: <a,\n b>{ } 'x' { };", []),
    (TWINS, ["warning reduce-reduce", DEAD]),
    ("%expect 0\n" + TWINS, ["error reduce-reduce", DEAD]),
    ("%expect-rr 1\n" + TWINS, [NO_EFFECT, "warning reduce-reduce", DEAD]),
    ("%expect-rr 0\n" + SUMS, [NO_EFFECT, "warning shift-reduce"]),
    ('%skeleton "glr.c"\n%expect-rr 1\n' + TWINS, [NO_EFFECT, "warning reduce-reduce", DEAD]),
    ("%glr-parser\n" + TWINS, ["warning reduce-reduce"]),
    ("%glr-parser\n%expect-rr 0\n" + SUMS, ["error shift-reduce"]),
    (GLR, ["hint reduce-reduce"]),
    ("%expect 5\n%expect 0x1\n" + SUMS, ["hint shift-reduce"]),
    ("%expect 2\n" + SUMS, ["error shift-reduce", "error shift-reduce"]),
    ("%%\ne: e '+' e %expect 1 | 'n';", ["warning shift-reduce"]),
    ("%expect 1\n%%\ne: e '+' e %expect 1 | 'n' %expect 1;", ["hint shift-reduce", "error shift-reduce"]),
    ("%expect 1\n%%\ns: %expect 1 { } 'x' | 'x' 'y';", [DEAD, "hint shift-reduce"]),
    ("%expect 1\n%%\ns: { } 'x' %expect 1 | 'x' 'y';", [DEAD, "hint shift-reduce", "error shift-reduce"]),
    ("%%\ns: 'a' %dprec 1 | 'b' %merge <f>;", [NO_EFFECT, NO_EFFECT]),
    ("%glr-parser\n%%\ns: 'a' %dprec 0 | 'b' %dprec 1 %dprec 2;", [INVALID, INVALID]),
    ("%%\ns: 'a' | 'a';", ["warning duplicate-alternative", DEAD]),
    ("%token END 0x0 \"end\"\n%%\ns: 'a' \"end\" | 'a';", ["warning shift-reduce", DEAD]),
    ("%%\ns: 'a' YYEOF | 'a';", ["warning shift-reduce", DEAD]),
    ("%left END 0\n%left 'a'\n%%\ns: 'a' END | 'a';", [DEAD]),
    ("%token END 0 STOP 0\n%%\ns: 'a' STOP;", [INVALID]),
    ("%token END 0\n%%\ns: 'a' YYEOF;", ["error undefined-symbol"]),
    ("%define lr.keep-unreachable-state\n" + CUT_OFF, ["warning shift-reduce"]),
    ("%define lr.keep-unreachable-states {true}\n" + CUT_OFF, [OLD, OLD, "warning shift-reduce"]),
    ('%define lr.keep_unreachable_states "true"\n' + CUT_OFF, [OLD, OLD, "warning shift-reduce"]),
    ("%define lr.keep-unreachable-state false\n" + CUT_OFF, [DEAD] * 3),
    ("%define lr.type ielr\n%expect 0\n" + NOT_LALR, []),
    ("%define lr.type {ielr}\n" + NOT_LALR, [OLD]),
    ("%define lr.type IELR\n%%\ns: 'a';", [INVALID]),
    ("%define lr.type ielr\n%define lr.type lalr\n%%\ns: 'a';", [INVALID]),
    ("%define lr.type ielr\n%expect 1\n%%\ne: e '+' e | '(' e ')' | 'n';", ["hint shift-reduce"]),
    ("%define lr.type ielr\n%expect 0\n%%\ne: e '+' e | '(' e ')' | 'n';", ["error shift-reduce"] * 2),
]


@pytest.mark.parametrize(("text", "expected"), FILES)
def test_findings(text, expected):
    assert sorted(summary(text)) == sorted(expected)


@needs("bison")
def test_those_files_have_errors_just_where_bison_fails():
    for text, expected in FILES:
        assert bison.outcome(text).fails == any(each.startswith("error") for each in expected), text


@pytest.mark.parametrize("suffix", [".ypp", ".yxx", ".y++", ".YPP"])
def test_suffixes(suffix):
    assert read("", f"calculator{suffix}").notation.name == "yacc"


def test_the_commit_hook_knows_every_suffix():
    pattern = re.search(r"files: (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text()).group(1)
    assert [each for each in SUFFIXES if not re.search(pattern, f"g{each}")] == []


def test_a_bare_less_than_sign_does_not_swallow_the_next_alternative():
    (error,) = squiggles("%%\ne: e «<» e\n | e > e\n ;", "syntax-error", path="g.y")
    assert "`'<'`" in error.message


@needs("bison")
@pytest.mark.parametrize(
    ("declared", "one", "other", "same"),
    [
        ("", "'A'", r"'\x41'", True),
        ("", r"'\101'", r"'\u0041'", True),
        ("", r"'\a'", r"'\x007'", True),
        ("", "'?'", r"'\?'", True),
        ("", '"A"', r'"\x41"', False),
        ("", '"\'"', '"\\\'"', False),
        (r'%token N "a\n"', "N", r'"a\n"', True),
        (r'%token N "a\n"', "N", r'"a\012"', False),
        (r'%token N _("\"")', "N", r'"\""', True),
        ('%token N "x" N "y"', "N", '"y"', False),
        ('%token N "x" M "x"', "M", '"x"', False),
    ],
)
def test_literals_are_equal_when_bison_says_so(declared, one, other, same):
    text = f"{declared}\n%%\ns: {one} | {other};\n"
    assert yacc(text).main.analysis.lalr1.reduce_reduce == bison.figures(text)[2] == int(same)


def test_every_start_symbol_is_followed_by_the_end():
    result = grammar_lang.analyze(TWO_STARTS, path="g.y")
    assert (result["start"], result["starts"]) == ("file", ["file", "line"])
    assert result["follow"]["line"] == ["';'", "'+'", "$"]
    subject = yacc(TWO_STARTS)
    (reason,) = why_in_follow(subject.main, subject.document.symbols.named("line"), END)
    assert reason.message.startswith("`line` is a start symbol")


@pytest.mark.parametrize("method", ["ll1", "slr1", "lalr1", "lr1", "backtrack", "earley"])
def test_input_is_read_as_the_start_symbol_that_fits(method):
    subject = yacc("%start a b\n%%\na: 'x' 'y';\nb: 'p' 'q';")
    names = subject.main.grammar.names
    for text, start, errors in (("x y", "a", 0), ("p q", "b", 0), ("p p", "b", 1)):
        run = parse(subject, method, text)
        assert (names[run.trees[0].symbol], len(run.errors)) == (start, errors)
        assert f"read as `{start}`" in run.notes[-1]


def test_sentences_come_from_every_start_symbol():
    assert words(yacc(TWO_STARTS), 4) == ["", "n", "n;", "n+n"]


def test_a_conflict_names_its_start_symbol():
    (conflict,) = checked_with_examples(yacc("%start a e\n%%\na: 'x';\ne: e '+' e | 'n';"))
    assert "After `e '+' e` in `e`" in conflict.message
    assert "`'n' '+' 'n' • '+' 'n'` as `e` has two trees" in conflict.message


def test_a_gram_file_has_one_start_symbol():
    assert squiggles("%start a «b»\na -> x\nb -> y a", "syntax-error")
    assert squiggles("%start a\n«%start» b\na -> x\nb -> y", "invalid-declaration")


def test_a_rule_can_read_the_end_of_the_input():
    subject = yacc("%token END 0\n%%\nlines: line | lines line;\nline: 'n' ';' | 'n' END;")
    assert subject.verdict("lalr1").ok
    assert [len(parse(subject, "lalr1", text).errors) for text in ("n;n", "n;", "nn")] == [0, 0, 1]
    assert sorted(words(subject, 4)) == ["n", "n;", "n;n", "n;n;"]
    with pytest.raises(CannotParse, match="LR method"):
        parse(subject, "earley", "n")


def test_converting_says_what_becomes_of_the_end_and_of_other_starts():
    _, notes = convert(read("%token END 0\n%start a b\n%%\na: 'x' END;\nb: 'y';", "g.y"), WRITERS["gram"])
    assert sum("start symbol" in note for note in notes) == 1
    assert "`END`, the end of the input, becomes an ordinary terminal." in notes


def test_a_glr_parser_follows_both_choices():
    subject = yacc(GLR)
    (conflict,) = checked_with_examples(subject)
    assert "It follows both choices" in conflict.message
    assert [len(parse(subject, "lalr1", text, trace=True).errors) for text in ("n.a", "n.b", "n.")] == [0, 0, 1]


@pytest.mark.parametrize(("first", "second", "winner"), [(1, 2, "value"), (2, 1, "type")])
def test_dprec_chooses_the_tree(first, second, winner):
    subject = yacc("%glr-parser\n" + TWINS.replace("type | value", f"type %dprec {first} | value %dprec {second}"))
    (tree,) = parse(subject, "lalr1", "n", trace=True).trees
    assert subject.main.grammar.names[tree.children[0].symbol] == winner


def test_the_wrong_count_of_an_alternative_has_a_fix():
    text = "%expect 1\n%%\ne: e '+' e %expect 3 | 'n';"
    (wrong,) = (each for each in findings(text, path="g.y") if each.fixes)
    assert (wrong.span.of(text), wrong.fixes[0].title) == ("3", "Change to %expect 1")
    assert not yacc(text).verdict("lalr1").intended


@pytest.mark.parametrize(
    ("marked", "reason"),
    [
        ("%%\ns: t | v;\nt: 'n';\nv: «'n'»;", "`t -> 'n'` is written earlier and wins on `$`"),
        ("%%\ns: t 'n' | 'n' 'n' 'x';\nt: «'n'»;", "the shift wins by default on `'n'`"),
        ("%right 'n'\n%%\ns: t 'n' | 'n' 'n' 'x';\nt: «'n'»;", "precedence settles the choice on `'n'`"),
        (
            "%%\ns: 'a' { one(); } 'b' | 'a' «{ two(); }» 'b' 'c';",
            "is never run: the mid-rule action `{ one(); }` is written earlier and wins on `'b'`. "
            "So its alternative `s -> 'a' { two(); } 'b' 'c'` is dead.",
        ),
    ],
)
def test_a_dead_rule_is_told_what_beats_it(marked, reason):
    (dead,) = squiggles(marked, "never-reduced", path="g.y")
    assert reason in dead.message


def test_a_gram_file_has_no_default_choice():
    assert findings("%target lalr1\ns -> t | v\nt -> n\nv -> n", "never-reduced") == []


def test_conflicts_are_errors_to_check_and_warnings_to_an_editor():
    many = range(MOST_PER_CODE + 5)
    text = "%%\ns: " + " | ".join(f'"{n}" e{n}' for n in many) + ";" + "".join(f"e{n}: e{n} e{n} | 'n';" for n in many)
    found = findings(text, path="g.y")
    assert {(each.severity.label, each.severity_in_editor.label) for each in found} == {("error", "warning")}
    assert found[-1].stands_for == 5
    assert {each.severity_in_editor.label for each in findings("%target lalr1\ne -> e e | n")} == {"error"}


def test_a_large_ielr_grammar_needs_no_canonical_collection(monkeypatch):
    monkeypatch.setattr(analysis, "_MOST_CORES_WORTH_TRYING", 0)
    text = "%define lr.type ielr\n%expect 0\n" + NOT_LALR + "s: '(' s ')';"
    assert summary(text) == []
    assert yacc(text).main.analysis.lr1.state_count < yacc(text.replace("ielr", "lalr")).main.analysis.lr1.state_count


def test_a_conflict_of_merging_names_bisons_own_way_out():
    conflict = next(each for each in checked_with_examples(yacc(NOT_LALR)) if each.code == "reduce-reduce")
    assert "`%define lr.type ielr` avoids it" in conflict.message
