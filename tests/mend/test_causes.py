"""Each cause is recognised in the grammar that its file opens with, and comes before any state number."""

import sys

import pytest

from grammar_lang import checks
from grammar_lang.explain.explainer import explainable
from grammar_lang.mend.causes import CAUSES
from grammar_lang.mend.diagnosis import Diagnoser
from support import ROOT, explained, study, textbook

TARGETS = {"FOLLOW too coarse for SLR(1)": "slr1", "no lookahead in LR(0)": "lr0"}


def causes_in(text, targets="lalr1", path=""):
    subject = study(text, targets, path)
    return [Diagnoser(subject).explain(each).cause for each in explainable(subject, checks.check(subject))]


@pytest.mark.parametrize("cause", CAUSES, ids=lambda cause: cause.name)
def test_the_example_of_each_cause(cause):
    text, path = sys.modules[cause.recognise.__module__].__doc__.partition("\n\n")[2], ""
    if " : " in text:
        *declarations, rule = text.splitlines()
        text, path = "\n".join([*declarations, "%token a D S", "%%", rule]), "g.y"
    if text.startswith("start:"):  # its other conflicts are real ones
        assert causes_in(text, path="g.lark").count(cause.name) == 1
    else:
        assert set(causes_in(text, TARGETS.get(cause.name, "lalr1"), path)) == {cause.name}
    assert f"\n| {cause.name} |" in (ROOT / "docs" / "conflicts.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("E -> E + n | n", "left recursion"),
        ("S -> a b | a c", "alternatives that begin alike"),
        ("S -> L a b\nL -> a L | ε", "an optional part that begins like what follows"),
        ("S -> A | B\nA -> a | ε\nB -> b | ε", "two ways to be empty"),
    ],
)
def test_the_causes_of_ll_conflicts(text, cause):
    assert causes_in(text, "ll1") == [cause]


def test_only_an_optional_tail_is_said_to_dangle():
    assert "nearest candidate" in explained(textbook("dangling-else"), "shift-reduce", "lalr1")[0].message
    assert "nearest candidate" not in explained("S -> a S a | b S b | ε", "shift-reduce", "lalr1")[0].message


def test_a_chain_of_calls_is_no_repetition_to_flatten():
    text = "L -> ε | L C\nC -> n ( ) | ( n ) ( ) | C ( )"
    assert causes_in(text) == ["a list followed by what begins like its element"]


def test_the_loss_leads_and_the_cause_comes_before_the_state():
    (finding,) = explained("M -> S n n | n ( )\nS -> ε | static", targets="lalr1")
    assert finding.message.startswith("The parser rejects `n n`, which the grammar derives. An empty `S` must be")


def test_a_conflict_has_its_cause_while_another_rule_is_broken():
    (finding,) = explained("S -> if S | if S else S | X\nX -> -> x", "shift-reduce", "lalr1")
    assert finding.message.startswith("`else` dangles")
    assert "lost sentence" not in finding.message


def test_a_list_is_not_blamed_for_two_rules_in_its_element():
    text = "list -> item , item | list , item\nitem -> a | b\na -> N\nb -> N"
    assert causes_in(text) == ["two rules for the same text"]
