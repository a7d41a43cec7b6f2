import pytest

from support import findings, squiggles, textbook, unmark


def related_texts(marked, finding):
    return [each.span.of(unmark(marked)[0]) for each in finding.related]


def test_first_first_names_the_prefix():
    marked = "S -> a b c | x | «a b d» | a b"
    (conflict,) = squiggles(marked, "ll1-conflict")
    assert "FIRST/FIRST conflict on `a`" in conflict.message
    assert "common prefix `a b`" in conflict.message
    assert related_texts(marked, conflict) == ["a b c", "a b"]


def test_first_follow_says_how_the_token_got_there():
    marked = "S -> B a\nB -> x A\nA -> a | «ε»"
    (conflict,) = squiggles(marked, "ll1-conflict")
    assert "FIRST/FOLLOW conflict on `a`" in conflict.message
    assert "`A` can end `B -> x A` and `B` is followed by `a` in `S -> B a`" in conflict.message
    assert related_texts(marked, conflict) == ["a", "A", "B"]


def test_two_ways_to_be_empty():
    (conflict,) = squiggles("S -> A | «B»\nA -> a | ε\nB -> b | ε", "ll1-conflict")
    assert "can each be empty" in conflict.message


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("E -> «E + n» | E - n | n", "`E` is left-recursive"),
        ("S -> «A a» | b\nA -> S d | c", "indirectly"),
        ("S -> «A S x» | y\nA -> a | ε", "when `A` is empty"),
    ],
)
def test_left_recursion_stands_in_for_its_conflicts(marked, words):
    (finding,) = squiggles(marked, "left-recursion", "ll1")
    assert words in finding.message
    assert findings(unmark(marked)[0], targets="ll1") == [finding]


def test_left_recursion_hides_no_other_conflict():
    assert squiggles("E -> E + n | n a | «n b»", "ll1-conflict")


def test_a_duplicate_stands_in_for_its_conflicts():
    assert [(each.code, each.severity.label) for each in findings("S -> a | a", targets="ll1 lalr1")] == [
        ("duplicate-alternative", "error")
    ]


def test_one_finding_for_the_same_collision_in_many_states():
    contexts = " | ".join(f"k{number} A x | k{number} a x y{number}" for number in range(40))
    (conflict,) = squiggles(f"S -> {contexts}\nA -> «a»", "shift-reduce", "slr1 lalr1")
    assert "Not SLR(1) or LALR(1)" in conflict.message
    assert "and 39 more" in conflict.message


def test_reduce_reduce_points_at_the_rival():
    marked = "S -> A | B\nA -> x y\nB -> «x  y»"
    (conflict,) = squiggles(marked, "reduce-reduce", "lalr1")
    assert related_texts(marked, conflict) == ["x y"]


@pytest.mark.parametrize(
    ("name", "target", "says_so"),
    [("lalr-not-slr", "slr1", True), ("pitfall-ll1-not-slr", "slr1", True), ("if-unfactored", "slr1", False)],
)
def test_an_slr_conflict_that_lalr_lacks_says_so(name, target, says_so):
    (conflict,) = findings(textbook(name), targets=target)
    assert ("LALR(1) has no conflict here" in conflict.message) == says_so


@pytest.mark.parametrize(
    ("text", "severities"),
    [
        (textbook("expr-left"), {"information"}),
        (textbook("if-unfactored"), {"warning"}),
        ("%target ll1\n" + textbook("expr-left"), {"error"}),
        ("%target slr1 operator\n" + textbook("expr-left"), set()),
        ("%target lalr1\n%expect 1\n" + textbook("if-unfactored"), {"hint"}),
        ("%target lalr1\n%expect-rr 2\n" + textbook("pitfall-lr1-not-lalr"), {"hint"}),
        ("%target lalr1\n%expect 0\n" + textbook("pitfall-lr1-not-lalr"), {"error"}),
    ],
)
def test_severity_follows_the_target(text, severities):
    assert {each.severity.label for each in findings(text)} == severities


@pytest.mark.parametrize("number", [0, 2])
def test_another_count_than_expected_is_an_error(number):
    mismatch, _ = squiggles(f"«%expect {number}»\nE -> «E + E» | n", "shift-reduce")
    assert mismatch.severity.label == "error"
    assert "`%expect 1`" in mismatch.message


@pytest.mark.parametrize(
    ("code", "marked", "words"),
    [
        ("adjacent-nonterminals", "S -> x «A A A» y\nA -> a", "side by side"),
        ("empty-production", "S -> x A\nA -> a «|»", "is empty"),
        ("missing-precedence", "%left +\nE -> E + E | E «*» E | n", "`*` can meet `+` and itself"),
        ("missing-precedence", "E -> E «+» E | E «*» E | n", "`+` can meet itself and `*`"),
        ("missing-precedence", "%precedence +\nE -> E «+» E | n", "no associativity"),
        ("precedence-conflict", "S -> i E «t» S e S | i E t S | a\nE -> b", "`t ≐ e`"),
        ("unary-binary-operator", "%left -\nE -> E - E | «-» E | n", "`%prec NEG`"),
        ("unary-binary-operator", "E -> E - T | T\nT -> «-» T | n", "`%prec NEG`"),
    ],
)
def test_operator_findings(code, marked, words):
    found = squiggles(marked, code, "operator")
    assert words in found[0].message
    assert findings(unmark(marked)[0], targets="operator") == found


def test_no_precedence_functions_is_information_and_names_the_cycle():
    (finding,) = findings("S -> A b | c b | c d | a d\nA -> a", targets="operator")
    assert (finding.code, finding.severity.label) == ("no-precedence-functions", "information")
    assert "f(a) > g(b) = f(c) = g(d) = f(a)" in finding.message


def test_past_a_hundred_one_line_counts_the_rest():
    text = "S -> " + " | ".join(f"k{number} a | k{number} b" for number in range(130))
    found = findings(text, targets="ll1")
    assert len(found) == 101
    assert found[-1].message.startswith("30 more ll1-conflict")


@pytest.mark.parametrize("first", ["a+ b", "(a d)+ b", "(a | e)+ b", "(a d+)+ b"])
def test_a_repetition_is_quoted_as_it_was_written(first):
    (conflict,) = findings(f"%ebnf\nS -> {first} | a c", "ll1-conflict", "ll1")
    assert f"`S -> {first}` and `S -> a c`" in conflict.message


def test_an_alternative_that_precedence_takes_out_of_the_parser():
    marked = "%left a\nS -> A a b | «a a c»\nA -> a"
    (finding,) = squiggles(marked, "never-reduced", "lalr1")
    assert "the choice on `a`" in finding.message
    assert related_texts(marked, finding) == ["a"]
    squiggles("%right a\nS -> A a b | a a c\nA -> «a»", "never-reduced", "lalr1")


def test_a_repeated_alternative_is_never_reduced_but_loses_no_sentence():
    (finding,) = squiggles("%%\na: 'A' | «'A'» ;", "never-reduced", path="g.y")
    assert finding.message.endswith("wins on `$`. No sentence needs both, so delete this one.")


def test_an_operator_that_is_prefix_and_postfix():
    (finding,) = squiggles("%left !\nE -> «!» E | E ! | n", "unary-binary-operator", "operator")
    assert "a postfix operator, in `E -> E !`" in finding.message
    assert findings('%right P\n%left !\nE -> ! E %prec P | E ! | n\n%accept "! ! n ! !"', targets="operator") == []
