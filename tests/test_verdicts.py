import pytest

import grammar_lang
from grammar_lang.classes import TITLES
from support import study


@pytest.mark.parametrize("text", ["S -> S a", "S -> a S | b", "S -> S S | a"])
def test_json_gives_the_verdicts_that_the_text_does(text):
    data = grammar_lang.analyze(text, methods=TITLES)
    assert {method: data[method]["ok"] for method in TITLES} == {each: study(text).verdict(each).ok for each in TITLES}


def test_an_empty_language_is_in_no_class_and_out_of_none():
    data = grammar_lang.analyze("S -> S a", methods=[*TITLES, "ll2"])
    assert {data[method]["ok"] for method in [*TITLES, "ll2"]} == {None}


def test_a_verdict_says_that_it_needs_the_declarations():
    subject = study("%left +\nE -> E + E | n")
    assert subject.summary(["ll1", "lalr1"]) == "LL(1) ✗ 1 · LALR(1) ✓ with its precedence declarations"
    assert subject.summary(["slr1", "operator"]) == "SLR(1) ✓* · operator ✓* (* with its precedence declarations)"
    assert subject.verdict("lr0").reason.endswith(", with its precedence declarations")
    assert study("%left +\nE -> E + n | n").summary(["slr1", "operator"]) == "SLR(1) ✓ · operator ✓"
