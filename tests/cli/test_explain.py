import json

from support import textbook


def test_explain_draws_both_derivations(gram):
    status, out, _ = gram("explain", "-", "--method", "lalr1", stdin="E -> E + E | n")
    assert status == 0
    assert out.endswith("""\
  Example: `n + n • + n` has two trees, so the grammar is ambiguous.

  Reducing `E -> E + E`:    Shifting `+`:
  E                         E
  ├─ E                      ├─ E
  │  ├─ E                   ├─ +
  │  ├─ +                   └─ E
  │  ├─ E                      ├─ E
  │  └─ •                      ├─ •
  ├─ +                         ├─ +
  └─ E                         └─ E

""")


def test_explain_as_json(gram):
    (entry,) = json.loads(
        gram("explain", "-", "--method", "slr1", "--format", "json", stdin=textbook("if-unfactored")).out
    )
    assert (
        entry.items()
        >= {"code": "shift-reduce", "token": "e", "ambiguous": True, "examples": [list("ibtibtaea")]}.items()
    )


def test_check_shows_the_short_example(gram):
    assert "Example: `• a b` against `• a c`." in gram("check", "-", stdin="S -> a b | a c").out


def test_why_a_token_is_in_a_set(gram):
    assert gram("explain", "-", "--follow", "F", "+", stdin=textbook("expr-ll1")).out.splitlines() == [
        "-:3:6: `F` can end `T -> F T'`",
        "-:1:6: `T` is followed by what can begin with `+` in `E -> T E'`",
        "-:2:7: `E'` can begin with `+`, by `E' -> + T E'`",
    ]
    assert len(gram("explain", "-", "--first", "E", "id", stdin=textbook("expr-ll1")).out.splitlines()) == 3
    assert gram("explain", "-", "--first", "E", "+", stdin=textbook("expr-ll1")) == (
        1,
        "",
        "gram: + is not in FIRST(E).\n",
    )


def test_left_recursion_is_shown_to_be_ambiguous_where_it_is(gram):
    assert "`• n + n + n` has two trees" in gram("explain", "-", "--method", "ll1", stdin="E -> E + E | n").out
    assert "ambiguous" not in gram("explain", "-", "--method", "ll1", stdin="E -> E + n | n").out


def test_why_the_empty_string_is_in_first(gram):
    text = "S -> A A | x\nA -> a | ε"
    assert gram("explain", "-", "--first", "S", "ε", stdin=text).out.splitlines() == [
        "-:1:6: `S` can be empty, by `S -> A A`",
        "-:2:10: `A` can be empty, by `A -> ε`",
    ]
    assert gram("explain", "-", "--first", "S", "ε", stdin="S -> a").status == 1


def test_faults_that_are_no_conflicts_are_listed(gram):
    assert "adjacent-nonterminals" in gram("explain", "-", "--method", "operator", stdin="S -> A A\nA -> a").out


def test_the_example_of_a_prefix_operator_shows_it(gram):
    text = "%target operator\n%left + -\nE -> E + E | E - E | - E | n"
    assert "`- n • - n` has two trees" in gram("explain", "-", stdin=text).out
