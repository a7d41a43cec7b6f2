"""Grammars far beyond real use get an answer or a `limit` finding, and the cheaper analyses still stand."""

import pytest

import grammar_lang
from grammar_lang import checks
from grammar_lang.analysis.lr import lookaheads
from grammar_lang.checks.classes import ll1
from grammar_lang.mend.diagnosis import checked_with_examples
from support import EXPONENTIAL, study

LEVELS = "".join(f"E{n} -> E{n} op{n} E{n + 1} | E{n + 1}\n" for n in range(2100)) + "E2100 -> n\n"
CASES = {
    "chain": ("".join(f"A{n} -> A{n + 1} x\n" for n in range(3000)) + "A3000 -> y | y z", {"ll1-conflict"}),
    "long rule": ("S -> " + "a b " * 25_000, set()),
    "long rule of options": ("S -> " + "A " * 20_000 + "\nA -> a | ε\n%target ll1", {"ll1-conflict"}),
    "many levels": (LEVELS + "%target operator", {"limit"}),
    "nested groups": ("%ebnf\nS -> T\nT -> " + "(" * 5000 + "a" + ")" * 5000, {"limit"}),
    "exponential automaton": (EXPONENTIAL, {"limit", "ll1-conflict"}),
    "exponential sentence": (
        "S -> A0 | A0 x\n" + "".join(f"A{n} -> ( A{n + 1} A{n + 1} )\n" for n in range(60)) + "A60 -> a",
        {"ll1-conflict", "adjacent-nonterminals"},
    ),
    "huge file": ("S -> a\n" * 300_000, {"limit"}),
}


@pytest.mark.parametrize("name", CASES)
def test_large_inputs(name):
    text, codes = CASES[name]
    assert {each.code for each in checked_with_examples(study(text))} == codes


def test_lookaheads_past_their_limit_leave_the_weaker_classes_standing(monkeypatch):
    monkeypatch.setattr(lookaheads, "MOST_STEPS", 10)
    limit, conflict = checked_with_examples(study("%target slr1 lalr1\nS -> L = R | R\nL -> * R | id\nR -> L"))
    assert limit.message.startswith("The LALR(1) lookaheads take more than 10 steps, so LALR(1) is not checked.")
    assert conflict.code == "shift-reduce"


def test_verdicts_stand_where_the_sets_are_too_large_to_list():
    result = grammar_lang.analyze(LEVELS, methods=["ll1", "operator"])
    assert (result["follow"], result["ll1"]["ok"], result["operator"]["ok"]) == (None, False, None)
    assert "2,000,000 members" in result["limit"]


def test_the_items_of_a_long_production_show_what_is_near_the_dot():
    assert study("S -> " + "a " * 200).main.grammar.show(0, 100) == f"S -> … {'a ' * 40}• {'a ' * 40}…"


def test_a_fault_in_one_check_is_shown_and_takes_nothing_else_down(monkeypatch, caplog):
    monkeypatch.setattr(ll1, "check", lambda *_: 1 / 0)
    assert [each.code for each in checks.check(study("E -> E + E | n", "ll1 lalr1"))] == [
        "internal-error",
        "left-recursion",
        "shift-reduce",
    ]
    assert "ZeroDivisionError" in caplog.text
