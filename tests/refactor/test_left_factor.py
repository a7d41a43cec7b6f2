import pytest

import grammar_lang


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("S -> i E t S | i E t S e S | a\nE -> b\n", "S -> i E t S S' | a\nS' -> e S | ε\nE -> b\n"),
        ("A -> a b c | a b d | a e", "A -> a A''\nA' -> c | d\nA'' -> b A' | e"),
        ("A -> a b | a c | A'\nA' -> x", "A -> a A'' | A'\nA'' -> b | c\nA' -> x"),
        ("A → ‘a’ b | 'a' | λ  # note\r\n", "A → ‘a’ A' | λ  # note\r\nA' → b | λ\r\n"),
        ("<a b> ::= x y | x z", "<a b> ::= x <a b tail>\n<a b tail> ::= y | z"),
        ("A -> a b\nA -> a c # second\nA -> d\n", "A -> a A'\nA -> d\nA' -> b\nA' -> c # second\n"),
        ("A -> a ; | a b", "A -> a A'\nA' -> ; | b"),
        ("A -> a b | a ; | c", "A -> a A' | c\nA' -> b | ';'"),
        ("A -> a eps | a b", "A -> a A'\nA' -> 'eps' | b"),
        ("a : x y | x z ; b : w ;", "a : x a' ; b : w ;\na' : y | z ;"),
        ("%ebnf\nA -> x* y | x* z?", "%ebnf\nA -> x* A'\nA' -> y | z?"),
        (
            "Stmt -> x y  # first\n      # about z\n      | x z\n      | w    # last\n",
            "Stmt -> x StmtTail\n      | w    # last\nStmtTail -> y  # first\n          # about z\n          | z\n",
        ),
        (
            (
                "%precedence LOW\n%precedence else\n\nstmt\n  : "
                "if stmt %prec LOW\n  | if stmt else stmt\n  | x\n  ;\n\nb : c ;\n"
            ),
            "%precedence LOW\n%precedence else\n\nstmt\n  : if stmt stmt_tail\n  | x\n  ;\n\n"
            "stmt_tail\n  : else stmt\n  | %empty %prec LOW\n  ;\n\nb : c ;\n",
        ),
        (
            "%nonassoc t\n%nonassoc e\nS -> t S | t S e S | a",
            "%nonassoc t\n%nonassoc e\nS -> t S S' | a\nS' -> e S | ε %prec t",
        ),
        ("S   ->  a  |b   # untouched\n", "S   ->  a  |b   # untouched\n"),
    ],
)
def test_left_factor(before, after):
    assert grammar_lang.fix(before, "left-factor") == after


def test_only_the_named_rule_changes():
    assert (
        grammar_lang.fix("A -> B a | B b\nB -> x y | x z", "left-factor", rule="B")
        == "A -> B a | B b\nB -> x B'\nB' -> y | z"
    )


def test_no_precedence_is_made_up_under_no_default_prec():
    top = "%no-default-prec\n%left 't'\n%left 'e'\n%%\n"
    result = grammar_lang.fix(top + "s : 't' s | 't' s 'e' s | 'a' ;\n", "left-factor", path="g.y")
    assert result == top + "s : 't' s s_tail | 'a' ;\ns_tail : 'e' s | %empty ;\n"
