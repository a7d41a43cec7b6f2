import json

import pytest

import grammar_lang
from grammar_lang.analysis.lr.automaton import state_after
from grammar_lang.classes import TITLES
from grammar_lang.report import tables
from support import CORPUS_FIGURES, TEXTBOOK, corpus, each_corpus_grammar, findings, study, textbook

EXPECTED = json.loads((TEXTBOOK / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_textbook(name):
    result = grammar_lang.analyze(textbook(name), methods=TITLES)
    for section, figures in EXPECTED[name].items():
        found = {key: result[section][key] for key in figures}
        assert {key: sorted(value) if isinstance(value, list) else value for key, value in found.items()} == figures


@pytest.mark.parametrize("name", EXPECTED)
def test_no_textbook_grammar_is_doubted(name):
    doubts = ("doubtful", "glued", "undefined", "looks-like", "syntax")
    assert [each.message for each in findings(textbook(name)) if each.code.startswith(doubts)] == []


@each_corpus_grammar
def test_corpus(name):
    expected, result = CORPUS_FIGURES[name], grammar_lang.analyze(corpus(name), methods=["ll1", "lalr1"])
    assert len(result["productions"]) == expected["productions"]
    assert result["ll1"]["conflicts"] == expected["ll1"]["conflicts"]
    assert {key: result["lalr1"][key] for key in expected["lalr1"]} == expected["lalr1"]
    kinds = {kind.replace("_", "-") for kind in ("shift_reduce", "reduce_reduce") if expected["lalr1"][kind]}
    assert {each.code for each in findings(corpus(name))} == kinds


def test_states_are_numbered_as_in_the_textbook():
    view = study(textbook("expr-left")).main
    table, names = view.analysis.slr1, view.grammar.names
    parents = [(state, names[symbol]) for state, symbol in table.states.parents[1:]]
    assert parents == [
        *((0, each) for each in ("E", "T", "F", "(", "id")),
        (1, "+"),
        (2, "*"),
        (4, "E"),
        (6, "T"),
        (7, "F"),
        (8, ")"),
    ]
    assert state_after(table.states, map(names.index, ["E", "+", "T", "*"])) == 7
    assert tables.item_set(table, 7) == (["T -> T * • F"], ["F -> • ( E )", "F -> • id"])
    rows = [
        {names[t]: tables.action_text(*cell) for t, cell in tables.action_row(table, state).items()}
        for state in range(3)
    ]
    assert rows == [{"(": "s4", "id": "s5"}, {"+": "s6", "$": "acc"}, {"+": "r2", "*": "s7", ")": "r2", "$": "r2"}]


def test_nonassoc_leaves_an_error_entry():
    result = grammar_lang.analyze("%nonassoc <\nE -> E < E | n")
    assert result["lalr1"]["ok"]
    assert result["operator"]["relations"]["<"] == {"n": "<", "$": ">"}


@pytest.mark.parametrize(("prec", "row"), [("NEG", "NEG"), ("*", "unary -")])
def test_prec_gives_a_prefix_operator_a_row_of_its_own(prec, row):
    operator = grammar_lang.analyze(f"%left -\n%left *\n%right NEG\nE -> E - E | E * E | - E %prec {prec} | n")[
        "operator"
    ]
    assert operator["ok"]
    assert (operator["relations"]["-"][row], operator["relations"][row]["*"], operator["relations"]["-"]["*"]) == tuple(
        "<><"
    )
