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
