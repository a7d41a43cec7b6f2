import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_lang.notations import read
from grammar_lang.text import apply_edits
from support import EXAMPLES, corpus, each_corpus_grammar, format_edits, productions
from support.strategies import grammars, written


def formatted(text, path=""):
    return apply_edits(text, format_edits(read(text, path)))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("\n\n  E→E+T\n|T   # base\n\n\n\nT::=(E)|id", "E → E + T\n  | T   # base\n\nT ::= ( E ) | id\n"),
        ("E    -> a\nE'   -> b\n|c\n", "E  -> a\nE' -> b\n    | c\n"),
        ("list:item\n   # more\n|list ',' item;\n", "list: item\n    # more\n    | list ',' item;\n"),
        ("list\n    :a\n  |  b\n;\n", "list\n    : a\n    | b\n    ;\n"),
        ("S -> a |\n b\n  c\r\n", "S -> a |\n     b\n     c\n"),
        ("  %left   +  -\n%ebnf\nS->(a|b)*  [ c ]", "%left + -\n%ebnf\nS -> (a | b)* [ c ]\n"),
        ("S->a\nT  ->  'x  y\nU->b", "S -> a\nT  ->  'x  y\nU -> b\n"),
        ("S->a  B\nB  b\n", "S->a  B\nB  b\n"),
        ("#JSGF V1.0;\n<a>=b;", "#JSGF V1.0;\n<a>=b;"),
    ],
)
def test_layout(before, after):
    assert formatted(before) == after
    assert formatted(after) == after


@given(grammars(terminals="ab+("), st.data())
def test_formatting_is_idempotent_and_changes_only_white_space(rules, data):
    text = data.draw(written(rules))
    cut = data.draw(st.integers(0, len(text)))
    text = text[:cut] + data.draw(st.sampled_from(["", "", "'", " -> ", "\n", "\t", "\n x : ", "%"])) + text[cut:]
    result = formatted(text)
    assert formatted(result) == result
    assert re.sub(r"\s", "", result) == re.sub(r"\s", "", text)
    assert read(text).start is None or productions(result) == productions(text)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_the_examples_are_formatted(path):
    assert format_edits(read(path.read_text(encoding="utf-8"), path.name)) == []


@each_corpus_grammar
def test_a_tidy_real_grammar_stays_as_it_is(name):
    assert formatted(corpus(name)).strip() == corpus(name).strip()
