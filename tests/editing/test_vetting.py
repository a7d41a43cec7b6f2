"""No fix that is offered does harm. Bison is the judge."""

import os
import re
from contextlib import suppress

import pytest

import grammar_lang
from grammar_lang import checks
from grammar_lang.assists import REFACTORINGS, actions_at
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.vetting import vetted
from grammar_lang.text import Span, apply_edits, insertion
from support import needs, study
from support.yacc_files import judged, yacc_file


def offered(text, path="g.y"):
    """The text after each quick fix, after each refactoring at each head, and after each one of the whole file."""
    read, results = study(text, path=path), {}
    offers = actions_at(read, Span(0, 0), checks.check(read))
    for rule in read.document.rules:
        offers += actions_at(read, rule.tokens[0].span, [])
    for offer in offers:
        with suppress(Refused):
            results[offer.title] = apply_edits(text, offer.edits())
    for name, run in REFACTORINGS.items():
        with suppress(Refused):
            results[name] = apply_edits(text, run(read, None).edits)
    return {title: result for title, result in results.items() if result != text}


def kinds(errors):
    return {re.sub(r"\d+", "N", each) for each in errors}


@needs("bison")
@pytest.mark.parametrize("seed", range(int(os.environ.get("GRAM_EXAMPLES", 60))))
def test_bison_takes_the_result_of_every_fix(seed):
    text = yacc_file(seed)
    errors, useless, unreduced, _ = judged(text)
    # Bison counts conflicts, and finds dead rules, only in a file that it can read.
    was_read = all("conflicts" in each for each in errors)
    for result, title in {result: title for title, result in offered(text).items()}.items():
        new_errors, new_useless, new_unreduced, said = judged(result)
        story = f"{title}\n{text}\n----\n{result}\n{said}"
        if was_read:
            assert kinds(new_errors) <= kinds(errors), story
            assert not (new_useless - useless) & set(re.findall(r"\w+", text)), story
            assert new_unreduced <= unreduced or new_useless < useless, story
        else:
            assert {each for each in kinds(new_errors) if "conflicts" not in each} <= kinds(errors), story


@needs("bison")
@pytest.mark.parametrize(
    "text",
    [
        "%token N\n%%\ntop : sum ;\n%left '+' ;\nsum : sum '+' sum | sum '*' sum | N ;\n",
        "%token N %left '+' %% sum : sum '+' sum | sum '*' sum | N ;",
        "%%\n%token N ;\nsum : sum '+' sum | sum '*' sum | N ;\n",
        "%token N\n/* two\nlines */ %left '+'\n%%\nsum : sum '+' sum | sum '*' sum | N ;\n",
    ],
)
def test_a_new_declaration_suits_its_place(text):
    results = offered(text)
    assert any("%left '*'" in each for each in results.values())
    assert any("%expect" in each for each in results.values())
    assert {title: judged(each)[0] for title, each in results.items()} == {title: [] for title in results}


def test_expect_rr_is_offered_only_where_it_has_an_effect():
    rules = "%token NAME\n%%\nitem : type '.' 'a' | value '.' 'b' ;\ntype : NAME ;\nvalue : NAME ;\n"
    assert not any("%expect" in title for title in offered(rules))
    assert any("%expect-rr 1" in title for title in offered("%glr-parser\n" + rules))


def test_expect_is_lowered_with_the_conflicts():
    results = offered("%expect 1\n%%\ne : e '+' e | 'n' ;\n")
    (result,) = (each for title, each in results.items() if title.startswith("Declare '+' left"))
    assert result == "%expect 0\n%left '+'\n%%\ne : e '+' e | 'n' ;\n"


def test_no_fix_makes_a_rule_unreachable():
    assert "Make T the start symbol" not in offered("S -> a\nT -> b", "g.gram")
    assert "Make T the start symbol" in offered("S -> a\nT -> S b", "g.gram")


def test_no_fix_makes_a_rule_one_that_is_never_reduced():
    text = "%target lalr1\nS -> A a b | a B a c\nA -> a B\nB -> b"
    assert [title for title in offered(text, "g.gram") if title.startswith("Declare")] == []


def test_a_new_error_is_refused_and_a_revealed_one_is_not():
    read = study("%token a\nS -> a")
    with pytest.raises(Refused, match="new error"):
        vetted(read, [insertion(len(read.document.text), " b")])
    assert "Quote it: '->'" in offered("%token a\nS -> a -> b", "g.gram")


def test_a_refactoring_says_when_it_changes_the_class():
    text = "%target lalr1\nS -> a b c | a b d"
    (offer,) = (each for each in actions_at(study(text), Span(19, 20), []) if each.title.startswith("Extract"))
    assert offer.remark() == "the result is no longer LALR(1)"


def test_a_refactoring_that_would_pass_expect_is_refused():
    rules = "%%\ns : x 'c' 'd' | x 'f' ;\nx : 'b' | x 'c' ;"
    assert grammar_lang.fix(rules, "remove-left-recursion", path="g.y") != rules
    with pytest.raises(grammar_lang.GrammarError, match="more than `%expect` allows"):
        grammar_lang.fix("%expect 0\n" + rules, "remove-left-recursion", path="g.y")
