import pytest

from support import EXAMPLES, findings, squiggles

SUMS = "%token n /\\d+/\n%nonassoc <\n%left +\nE -> E < E | E + E | n\n"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('%accept "1 + «+» 2"', "unexpected `+`; expected `n`"),
        ('%accept "1 <\\t22 «<» 3"', "unexpected `<`"),
        ('%accept "1 +«"»', "ends too soon"),
        ('%accept "1 «??» 2"', "no token"),
        ('%reject «"1 + 2"»', "accepts this text"),
    ],
)
def test_a_failure_sits_where_the_parse_stopped(line, words):
    (failure,) = squiggles(SUMS + line, "test-failed")
    assert words in failure.message


def test_tests_wait_while_a_rule_is_broken():
    assert [each.code for each in findings('S -> \'a\n%accept "a"')] == ["syntax-error"]


def test_a_regex_that_backtracks_for_ever_gets_a_limit_finding():
    (limit,) = squiggles('%token x /(a+)+b/\nS -> x\n%accept "ab"\n%reject «"' + "a" * 60 + '"»', "limit")
    assert "`/(a+)+b/`" in limit.message


@pytest.mark.parametrize("path", [each for each in EXAMPLES if each.stem != "statements"], ids=lambda path: path.name)
def test_the_examples_pass(path):
    assert findings(path.read_text(encoding="utf-8"), path=path.name) == []
