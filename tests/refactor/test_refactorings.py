import pytest

import grammar_lang
from grammar_lang.assists import actions_at
from grammar_lang.text import apply_edits
from support import corpus, findings, needs_corpus, productions, study, textbook

CALCULATOR = "%left +\n%left *\nE -> E + E | E * E | n\n"


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("left-factor", "S -> k | T\nT -> k m\n", "S -> k S'\nS' -> m | ε\n"),
        (
            "left-factor",
            "S -> A | B\nA -> a A b | c\nB -> a B d | e\nC -> x y | x",
            "S -> A | B\nA -> a A b | c\nB -> a B d | e\nC -> x C'\nC' -> y | ε",
        ),
        ("remove-left-recursion", textbook("expr-left"), textbook("expr-ll1")),
        (
            "remove-left-recursion",
            textbook("indirect-left"),
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
        ),
        ("remove-left-recursion", 'L -> L "," | ε', "L -> L'\nL' -> \",\" L' | ε"),
        ("remove-left-recursion", "L -> L x | L y", "L -> L x | L y"),
        ("remove-left-recursion", "S -> A S x | y A\nA -> a | ε", "S -> a S x S' | y A S'\nS' -> x S' | ε\nA -> a | ε"),
        (
            "remove-left-recursion",
            "1. E -> E + T\n2. E -> T\n3. T -> n",
            "1. E -> T E'\nE' -> + T E'\nE' -> ε\n3. T -> n",
        ),
        ("remove-epsilon", "S -> a A b\nA -> c | ε", "S -> a A b | a b\nA -> c"),
        ("remove-epsilon", "S -> a S b | ε", "S' -> S | ε\nS -> a S b | a b"),
        ("remove-epsilon", "%start S\nS -> a S | ε", "%start S'\nS' -> S | ε\nS -> a S | a"),
        ("remove-epsilon", "S -> ε | a", "S -> ε | a"),
        ("remove-epsilon", "S -> a | C\nB -> ε\nC -> B C", "S -> a | C\nC -> C"),
        ("remove-cycles", "S -> S B | a C\nB -> b | ε\nC -> c B | ε", "S -> S B | a C\nB -> b\nC -> c B | c | ε"),
        ("remove-cycles", "S -> A B\nA -> B | a\nB -> A | b", "S -> A B\nA -> a | b\nB -> A"),
        ("remove-useless", "S -> a | B\n\nB -> B b\n\n# spare\nC -> c\n", "S -> a\n\n# spare\n"),
        ("inline", "S -> A c | B B\nA -> a b\nB -> b", "S -> a b c | B B\nB -> b"),
        ("to-operator", textbook("non-operator"), "E -> E + E | E - E | E * E | E / E | E ^ E | ( E ) | - E | id\n"),
        ("to-operator", "S -> S S | a", "S -> S a S' | S a | a\nS' -> S' a S' | S' a | S"),
        ("stratify", textbook("operators-small"), "E -> E + T | T\nT -> T * F | F\nF -> id\n"),
        (
            "stratify",
            "%token n\n%left or\n%right NEG\n%right ^\ne : e or e | - e %prec NEG | e ^ e | n ;",
            "%token n\n%token or\ne : e or e1 | e1 ;\ne1 : - e1 | e2 ^ e1 | e2 ;\ne2 : n ;",
        ),
        ("to-ll1", CALCULATOR, "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> n\n"),
        ("to-ll1", "S -> A a b\nA -> a | ε\n", "S -> a S'\nS' -> a b | b\n"),
    ],
)
def test_result(name, before, after):
    assert grammar_lang.fix(before, name) == after


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("to-ll1", "E -> E + E | E * E | ( E ) | n", "ambiguous"),
        ("to-ll1", textbook("if-unfactored"), "FIRST/FOLLOW conflict on `e`"),
        ("remove-left-recursion", CALCULATOR, "Stratify"),
        ("remove-left-recursion", "%ebnf\nE -> E a* b | c", r"Expand `a\*`"),
        ("remove-epsilon", "S -> x" + " A" * 20 + "\nA -> a | ε", "1,000 variants"),
        ("remove-useless", "S -> S a", "no sentence"),
        ("to-operator", "S -> a S | ε", "empty string"),
        ("stratify", textbook("operators-undeclared"), "Declare that first"),
        ("stratify", "%left +\n%left *\nE -> E + E | E * E | N | id\nN -> - E O\nO -> %prec *", "with other rules"),
        ("stratify", textbook("non-operator"), "Inline it first"),
    ],
)
def test_refusal(name, text, reason):
    with pytest.raises(grammar_lang.GrammarError, match=reason):
        grammar_lang.fix(text, name)


def test_left_recursion_through_nullable_rules_that_hide_each_other():
    result = grammar_lang.fix("S -> A | ε\nA -> S | S B A | b a\nB -> B + | a | ε", "remove-left-recursion")
    assert findings(result, "left-recursion") == []


@needs_corpus
@pytest.mark.parametrize(
    ("name", "grammar"), [("remove-left-recursion", "c11"), ("left-factor", "java"), ("stratify", "lua")]
)
def test_real_grammars(name, grammar):
    assert len(productions(grammar_lang.fix(corpus(grammar), name))) > len(productions(corpus(grammar)))


def test_a_repeated_alternative_in_a_group_leaves_its_comment_with_the_file_s_line_end():
    text = "%ebnf\r\nS -> x ( a | b | # again\r\n  a )\r\n"
    (finding,) = findings(text, "duplicate-alternative")
    (offer,) = (each for each in actions_at(study(text), finding.span, [finding]) if each.title.startswith("Delete"))
    assert apply_edits(text, offer.edits()) == "%ebnf\r\nS -> x ( a | b # again\r\n )\r\n"
