import subprocess
import sys
from pathlib import Path

from support import textbook


def test_generate_refuses_conflicts_unless_they_are_expected(gram):
    status, _, err = gram("generate", "-", "--method", "lalr1", "-o", "parser.py", stdin=textbook("if-unfactored"))
    assert (status, "%expect" in err, Path("parser.py").exists()) == (1, True, False)
    assert (
        gram(
            "generate", "-", "--method", "lalr1", "-o", "parser.py", stdin="%expect 1\n" + textbook("if-unfactored")
        ).status
        == 0
    )
    run = subprocess.run(
        [sys.executable, "-I", "-S", "parser.py"], input="i b t", capture_output=True, text=True, check=False
    )
    assert run.stderr == "line 1, column 6: the input ends too soon; expected a or i\n"


def test_output_never_replaces_the_grammar(gram):
    Path("g.gram").write_text("S -> a")
    assert gram("generate", "g.gram", "--method", "ll1", "-o", "./g.gram").status == 2
    assert Path("g.gram").read_text() == "S -> a"


def test_generate_refuses_a_grammar_with_errors(gram):
    assert gram("generate", "-", "--method", "ll1", stdin="%token id\nS -> id num")[:2] == (1, "")


def test_generate_warns_that_an_operator_parser_accepts_more(gram):
    assert "may accept more" in gram("generate", "-", "--method", "operator", stdin="E -> E + n | n").err


def test_generate_says_which_start_symbol_its_parser_reads(gram):
    Path("g.y").write_text("%start b a\n%%\na: 'x';\nb: 'y';")
    assert "reads only the first, `b`" in gram("generate", "g.y", "--method", "lalr1").err
