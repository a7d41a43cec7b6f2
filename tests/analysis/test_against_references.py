from hypothesis import given
from hypothesis import strategies as st

import grammar_lang
from grammar_lang.classes import LR_METHODS
from support import bison, findings, needs, reference, study
from support.strategies import declarations, grammars, plain, useful_grammars


def as_sets(lists):
    return {name: set(members) for name, members in lists.items()}


@given(grammars())
def test_sets_and_ll1(rules):
    result, useful = grammar_lang.analyze(plain(rules), methods=["ll1"]), reference.useful(rules)
    assert as_sets(result["first"]) == reference.first(rules)
    if useful:
        assert as_sets(result["follow"]) == {head: set() for head, _ in rules} | reference.follow(useful)
        assert result["ll1"]["conflicts"] == reference.ll1_conflicts(useful)


@given(grammars())
def test_useless_and_recursive_nonterminals(rules):
    view, useful, heads = study(plain(rules)).main, reference.useful(rules), set(reference.heads(rules))
    names, analysis = view.grammar.names, view.analysis
    assert {
        names[each] for each in view.grammar.nonterminals if analysis.usefulness.productive[each]
    } == reference.productive(rules)
    assert {names[each] for each in analysis.usefulness.reachable} & heads == reference.reachable(rules, "S") & heads
    assert {names[each] for each in analysis.left_recursion.steps} == reference.self_deriving(useful, alone=False)
    assert {names[each] for each in analysis.cycles.steps} == reference.self_deriving(useful, alone=True)


@given(grammars().filter(reference.useful))
def test_lr_tables(rules):
    result = grammar_lang.analyze(plain(rules), methods=LR_METHODS)
    for method in LR_METHODS:
        assert bison.ours(result[method]) == reference.lr(reference.useful(rules), method), method


@given(useful_grammars(operator=True, terminals="abcdefg"))
def test_operator_relations_and_functions(rules):
    operator, matrix = grammar_lang.analyze(plain(rules), methods=["operator"])["operator"], reference.relations(rules)
    assert as_sets(operator["leading"]) == reference.outermost(rules, 1)
    assert as_sets(operator["trailing"]) == reference.outermost(rules, -1)
    assert operator["relations"] == matrix
    sound = all(len(cell) == 1 for row in matrix.values() for cell in row.values())
    assert operator["ok"] == sound
    assert operator["functions"] == (reference.functions(matrix) if sound else None)


@needs("bison")
@given(grammars().filter(reference.useful), st.booleans(), st.data())
def test_lalr1_against_bison(rules, with_precedence, data):
    declared = data.draw(declarations(rules)) if with_precedence else ()
    result = grammar_lang.analyze(plain(rules, *declared), methods=["lalr1"])
    assert bison.ours(result["lalr1"]) == bison.figures(bison.source_of(rules, *declared))


@needs("bison")
@given(useful_grammars(), st.data())
def test_what_is_never_reduced_against_bison(rules, data):
    declared = data.draw(declarations(rules))
    text = plain(rules, *declared)
    ours, theirs = (
        findings(text, "never-reduced", "lalr1"),
        bison.rules_useless_in_parser(bison.source_of(rules, *declared)),
    )
    # Bison also counts the losers of unsettled conflicts, which have findings of their own here.
    assert len(ours) <= theirs if study(text).main.analysis.lalr1.contested else len(ours) == theirs


@given(
    st.one_of(useful_grammars(), useful_grammars(operator=True)),
    st.sampled_from(["ll1", *LR_METHODS, "operator"]),
    st.data(),
)
def test_a_target_has_errors_just_when_the_verdict_is_no(rules, method, data):
    text = plain(rules, *data.draw(st.one_of(st.just(()), declarations(rules))))
    errors = [each for each in findings(text, targets=method) if each.severity.label == "error"]
    assert bool(errors) != grammar_lang.analyze(text, methods=[method])[method]["ok"]
