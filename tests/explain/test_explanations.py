import pytest
from hypothesis import given
from hypothesis import strategies as st

import grammar_lang
from grammar_lang import checks
from grammar_lang.classes import LR_METHODS
from grammar_lang.explain.examples import Effort
from grammar_lang.explain.explainer import QUICK, Explainer, explainable
from support import CORPUS_FIGURES, bison, corpus, each_corpus_grammar, needs, needs_corpus, reference, study, textbook
from support.strategies import declarations, plain, useful_grammars


def explanations(text, targets="", effort=QUICK, every_token=False):
    read = study(text, targets)
    explainer = Explainer(read, effort)
    return [
        explainer.explain(finding, terminal)
        for finding in explainable(read, checks.check(read))
        for terminal in (finding.subject.terminals if every_token else [None])
    ]


def words(explanation):
    return [
        tuple(explanation.view.grammar.names[each] for each in example.sentence) for example in explanation.examples
    ]


@given(st.one_of(useful_grammars(), useful_grammars(operator=True)), st.sampled_from(["ll1", *LR_METHODS, "operator"]))
def test_examples_against_an_independent_parser(rules, method):
    for each in explanations(plain(rules), method, Effort(1000, 10_000)):
        if each.finding.code == "unary-binary-operator" and each.finding.severity.label != "error":
            continue
        first, second = words(each)
        assert reference.tree_count(rules, first) > each.ambiguous
        assert reference.tree_count(rules, second) > 0
        assert not each.ambiguous or first == second
        if not any(phrase in remark for remark in each.remarks for phrase in ("artefact", "two terminals")):
            dot, lookahead = each.examples[0].dot, each.view.grammar.names[each.terminal]
            assert (*first, "$")[: dot + 1] == (*second, "$")[: dot + 1] == (*first[:dot], lookahead)


@given(useful_grammars())
def test_a_conflict_is_called_an_artefact_just_when_lr1_lacks_it(rules):
    found = explanations(plain(rules), "slr1", Effort(0, 0), every_token=True)
    real = [each for each in found if not any("artefact" in remark for remark in each.remarks)]
    assert bool(real) == any(reference.lr(rules, "lr1")[1:])


@pytest.mark.parametrize(
    ("text", "method", "said"),
    [
        ("E -> E + E | n", "lalr1", "`n + n • + n` has two trees, so the grammar is ambiguous"),
        ("E -> E + E | n", "operator", "`n + n • + n` has two trees"),
        ("E -> E + E | E * E | ( E ) | n", "ll1", "`• n * n + n` has two trees"),
        (textbook("dangling-else"), "ll1", "`if b then if b then a • else a` has two trees"),
        (textbook("if-unfactored"), "ll1", "has two trees"),
        (textbook("if-unfactored"), "operator", "`i b t i b t a • e a` has two trees"),
        (textbook("expr-left"), "ll1", "LALR(1) has no conflict here"),
        (textbook("lalr-not-slr"), "slr1", "It is an artefact of SLR(1)"),
        (
            textbook("pitfall-lr1-not-lalr"),
            "lalr1",
            "`a e • c` against `b e • c`. Only canonical LR(1) separates these",
        ),
        (
            "S -> a b | a c",
            "ll1",
            "`• a b` against `• a c`. Two tokens of lookahead decide this (the strong LL(2) condition)",
        ),
        ("S -> a b c | a b d", "ll1", "Three tokens"),
        ("S -> A x y | a x z\nA -> a", "lalr1", "`a • x y` against `a • x z`. Two tokens of lookahead decide this"),
        ("S -> a S a | b S b | ε", "lalr1", "`a • a` against `a • a a a`"),
    ],
)
def test_what_is_said(text, method, said):
    explanation = explanations(text, method)[0]
    assert said in " ".join([explanation.headline(), *explanation.remarks])


def test_with_no_budget_the_simpler_example_stands_and_says_so():
    (each,) = explanations("E -> E + E | n", "lalr1", Effort(0, 0))
    assert (each.ambiguous, len(each.examples)) == (False, 2)
    assert "ran out of budget" in each.explained_finding.message
    assert "ambiguous" not in each.explained_finding.message


@given(useful_grammars(terminals="ab"), st.sampled_from([2, 3]))
def test_strong_llk_against_the_definition(rules, k):
    assert grammar_lang.analyze(plain(rules), methods=[f"ll{k}"])[f"ll{k}"]["ok"] == reference.is_strong_ll(rules, k)


@needs("bison")
@given(useful_grammars(), st.booleans(), st.data())
def test_lr1_against_bison(rules, with_precedence, data):
    """Without useless rules: beside those, Bison 3.8.2 finds no conflict in the ambiguous `S: | S C; C: S;`."""
    declared = data.draw(declarations(rules)) if with_precedence else ()
    result = grammar_lang.analyze(plain(rules, *declared), methods=["lr1"])
    assert bison.ours(result["lr1"]) == bison.figures(bison.source_of(rules, *declared), "-Dlr.type=canonical-lr")


@each_corpus_grammar
def test_every_conflict_in_the_corpus_gets_an_example(name):
    found = explanations(corpus(name), every_token=True)
    figures = CORPUS_FIGURES[name]["lalr1"]
    assert bool(found) == bool(figures["shift_reduce"] + figures["reduce_reduce"])
    assert [each.finding.message for each in found if len(each.examples) != 2] == []


@needs_corpus
def test_the_dangling_else_of_c_is_shown_as_ambiguous():
    (dangling,) = (each for each in explanations(corpus("c11")) if "ELSE" in each.finding.message)
    assert dangling.ambiguous
