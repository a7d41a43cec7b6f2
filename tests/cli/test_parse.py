import json
from pathlib import Path

import pytest

LIST = "%token n /\\d+/\n%ebnf\nL -> '[' n* ']'"


def test_parse_prints_the_tree(gram):
    assert gram("parse", "-", "--method", "LALR(1)", "--input", "[1 22]", stdin=LIST) == (
        0,
        """L\n├─ '['\n├─ n "1"\n├─ n "22"\n└─ ']'\n""",
        "",
    )


def test_a_line_end_that_is_typed_as_its_escape(gram):
    _, out, _ = gram("parse", "-", "--method", "ll1", "--input", "a \\n", stdin="S -> a '\\n'")
    assert "`\\n` is no token of this grammar; write the line end itself, not its escape" in out


@pytest.mark.parametrize("command", [("parse", "--input", "[]"), ("generate",)])
def test_functions_with_another_method_get_a_note(gram, command):
    status, _, errors = gram(*command, "-", "--method", "ll1", "--functions", stdin=LIST)
    assert status == 0
    assert "--functions has no effect" in errors


def test_parse_as_json(gram):
    Path("input.txt").write_text("[1\n [")
    status, out, _ = gram(
        "parse", "-", "--method", "ll1", "--input-file", "input.txt", "--format", "json", "--trace", stdin=LIST
    )
    data = json.loads(out)
    assert (status, data["accepted"]) == (1, False)
    assert (
        data["errors"][0].items()
        >= {"line": 2, "column": 2, "expected": ["n", "']'"], "repair": "replaced `[` by `']'`"}.items()
    )
    assert [each["text"] for each in data["tree"]["children"]] == ["[", "1", ""]
    assert "error: replaced `[` by `']'`" in [each["action"] for each in data["trace"]]


def test_a_deep_tree_is_printed(gram):
    arguments = ("parse", "-", "--method", "ll1", "--input", "(" * 5000 + ")" * 5000)
    assert "[5000] S" in gram(*arguments, stdin="S -> ( S ) | ε").out
    assert gram(*arguments, "--format", "json", stdin="S -> ( S ) | ε").out.count('"children"') == 5001


def test_input_may_begin_with_a_minus(gram):
    assert gram("parse", "-", "--input", "-n*n", "--method", "ll1", stdin="S -> - n * n").status == 0


@pytest.mark.parametrize(
    ("grammar", "text", "advice"),
    [
        ("S -> id + id", "id + x", "such as `id` is written as its name, unless it is declared as `%token id /regex/`"),
        ("S -> a", "a$", "leave the end marker out"),
        ("S -> a S | ε", "ε", "written as nothing"),
        ("%skip /#.*/\nS -> a a", "a a", "add `%skip /\\s+/`"),
        ("%token num /[0-9]+/\nS -> num", "num", "text that matches `/[0-9]+/`"),
        ("%token id /[a-z]+/ kw /if/\nS -> kw | ( id )", "if", "unexpected `if`, read as `id`"),
    ],
)
@pytest.mark.parametrize("recovery", ["phrase", "global", "none"])
def test_a_lexing_trap_is_one_error_with_advice(gram, grammar, text, advice, recovery):
    outcome = gram(
        "parse", "-", "--method", "lalr1", "--recovery", recovery, "--input", text, "--format", "json", stdin=grammar
    )
    (error,) = json.loads(outcome.out)["errors"]
    assert advice in error["message"]


def test_a_token_shows_its_text_even_if_that_is_the_middle_of_its_name(gram):
    outcome = gram("parse", "-", "--method", "ll1", "--input", "a +", stdin="%token var /[a-z]/\nS -> var '+'")
    assert outcome.out == """S\n├─ var "a"\n└─ '+'\n"""
