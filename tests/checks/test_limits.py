"""Grammars far beyond real use get an answer or a `limit` finding, and the cheaper analyses still stand."""

import pytest

from grammar_lang import checks
from grammar_lang.checks import ll1
from grammar_lang.explain.explainer import checked_with_examples
from support import EXPONENTIAL, study

CASES = {
    "chain": ("".join(f"A{n} -> A{n + 1} x\n" for n in range(3000)) + "A3000 -> y | y z", {"ll1-conflict"}),
    "long rule": ("S -> " + "a b " * 25_000, set()),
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


def test_a_fault_in_one_check_is_shown_and_takes_nothing_else_down(monkeypatch, caplog):
    monkeypatch.setattr(ll1, "check", lambda *_: 1 / 0)
    assert [each.code for each in checks.check(study("E -> E + E | n", "ll1 lalr1"))] == [
        "internal-error",
        "left-recursion",
        "shift-reduce",
    ]
    assert "ZeroDivisionError" in caplog.text
