import json
from pathlib import Path

import pytest

from grammar_lang import GrammarError, diff, fix
from support import ROOT, corpus, needs_corpus, textbook

SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
AMBIGUOUS = "E -> E + E | E * E | n\n"


@pytest.mark.parametrize(
    "other",
    [
        "X -> Y | X + Y\nZ -> id | ( X )\nY -> Z | Y * Z",
        "T -> T + E | E\nE -> E * F | F\nF -> ( T ) | id",
        fix(SUMS, "remove-left-recursion"),
        "%ebnf\nE -> T { '+' T }\nT -> F { '*' F }\nF -> '(' E ')' | id",
        "E -> T + E | T\nT -> F * T | F\nF -> ( E ) | id\nUnused -> x",
        "%token id PLUS \"+\"\n%%\nE : E PLUS T { add(); } | T ; T : T '*' { mid(); } F | F ; F : '(' E ')' | id ;",
    ],
    ids=["renamed", "swapped", "no left recursion", "ebnf", "turned", "yacc"],
)
def test_the_usual_rewrites_are_proven_the_same(other):
    assert diff(SUMS, other, new_path="g.y" if "%%" in other else "g.gram")["same"] is True


def test_a_finite_language_is_compared_whole():
    assert diff("S -> A B\nA -> a | ε\nB -> b c", "S -> B c\nB -> a b | b")["same"] is True


def test_without_a_proof_the_answer_is_open(gram):
    Path("old.gram").write_text("S -> S S | ( S ) | ε")
    status, out, _ = gram("diff", "old.gram", "-", stdin="S -> ( S ) S | ε")
    assert status == 0 and out.startswith("No difference was found")
    result = diff("S -> S S | ( S ) | ε", "S -> ( S ) S | ε")
    assert result["same"] is None and f"up to {result['checked_length']} tokens" in out


def test_both_witnesses_in_each_file_s_own_spelling():
    result = diff("S -> a S b | ε", "%%\ns : 'a' s 'b' | 'a' 'b' | 'c' ;")
    assert (result["same"], result["only_old"], result["only_new"]) == (False, [], ["'c'"])


def test_a_difference_far_beyond_the_short_sentences():
    deep = "S -> L | k k k k k k k k k k k k X\nL -> ε | L a | L b | L c | L d | L e\nX -> x"
    result = diff(deep + " | y", deep)
    assert result["only_old"] == ["k"] * 12 + ["y"] and result["checked_length"] < 12


def test_a_token_keeps_its_identity_when_it_gets_an_alias():
    new, paths = '%token IF "if"\n%%\ns : "if" ;', {"old_path": "a.y", "new_path": "b.y"}
    assert diff("%token IF\n%%\ns : IF ;", new, **paths)["same"] is True
    assert diff('%token IF "si"\n%%\ns : IF ;', new, **paths)["same"] is False


def test_precedence_is_told_apart_from_the_rules():
    result = diff("%left +\n%left *\n" + AMBIGUOUS, "%left *\n%left +\n" + AMBIGUOUS)
    assert result["same"] is True
    assert result["precedence"] == [{"sentence": ["n", "+", "n", "*", "n"], "old": [2, 5], "new": [0, 3]}]
    result = diff("%left + *\n" + AMBIGUOUS, "%nonassoc + *\n" + AMBIGUOUS)
    assert result["precedence"] == [{"sentence": ["n", "+", "n", "+", "n"], "old": [0, 5], "new": None}]


def test_levels_are_compared_with_declarations():
    declared = "%left +\n%left *\n" + AMBIGUOUS
    assert diff(declared, fix(declared, "stratify"))["precedence"] == []
    assert diff(declared, "E -> T + E | T\nT -> T * n | n")["precedence"][0]["sentence"] == ["n", "+", "n", "+", "n"]


def test_classes_and_conflicts(gram):
    Path("a.gram").write_text("%target lalr1\n%left +\nE -> E + E | n")
    Path("b.gram").write_text("%target lalr1\n%right +\nE -> E + E | E '*' E | n")
    status, out, _ = gram("diff", "a.gram", "b.gram")
    assert status == 1
    assert "Only b.gram derives this:\n  n '*' n\n" in out and "Every sentence of a.gram is one of b.gram." in out
    assert "  ⟦ n + n ⟧ + n    in a.gram\n  n + ⟦ n + n ⟧    in b.gram\n" in out
    assert "Lost: LALR(1). It now has 3 shift/reduce conflicts." in out
    assert "New conflicts:\n  LALR(1): `E -> E + E` or a shift, on `'*'`\n" in out
    back = json.loads(gram("diff", "b.gram", "a.gram", "--format", "json").out)
    assert ("lalr1" in back["classes_gained"], len(back["conflicts_lost"]), back["conflicts_gained"]) == (True, 2, [])


def test_a_conflict_is_the_same_in_another_order():
    assert diff("S -> a b | a c", "S -> 'a' c | 'a' b")["conflicts_gained"] == []


def test_a_file_with_an_error_is_no_difference(gram):
    Path("a.gram").write_text(textbook("dangling-else"))
    assert gram("diff", "a.gram", "-", stdin="S -> -> a").status == 2
    assert gram("diff", "-", "-").status == 2
    with pytest.raises(GrammarError):
        diff("S -> a", "")


def test_a_language_without_sentences():
    assert diff("S -> a S", "T -> T b")["same"] is True
    assert diff("S -> a S", "S -> a")["only_new"] == ["a"]


@needs_corpus
def test_one_alternative_of_a_real_grammar():
    text = corpus("c11")
    result = diff(text, text.replace("  | BREAK ';'\n", ""))
    assert ("BREAK" in result["only_old"], len(result["only_old"]), result["only_new"]) == (True, 6, None)


def test_the_examples_of_the_manual(gram, capsys):
    page = (ROOT / "docs" / "comparing.md").read_text(encoding="utf-8")
    Path("model.gram").write_text("E -> E + id | id")
    Path("answer.gram").write_text("E -> id R\nR -> + id | ε")
    assert gram("diff", "model.gram", "answer.gram").out.partition("\n\nConflicts")[0] in page
    Path("answers").mkdir()
    Path("answer.gram").rename("answers/one.gram")
    exec(page.partition("```python")[2].partition("```")[0], {})
    assert capsys.readouterr().out == "one.gram False lacks ['id', '+', 'id', '+', 'id'] adds None\n"
