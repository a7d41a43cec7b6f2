import json

from grammar_lang.cli import explain
from support import explained

EARLY = "%token A X Y Z\n%%\ns : a X Y | A X Z ;\na : A ;\n"


def test_explain_gives_the_lost_sentence_and_the_cause(gram):
    text = "%target lalr1\nS -> A x y | a x z | E\nA -> a\nE -> E + E | n"
    entries = json.loads(gram("explain", "-", "--format", "json", stdin=text).out)
    assert [(each["lost"], each["cause"]) for each in entries] == [
        (["a", "x", "y"], "more lookahead needed"),
        (None, "operators without precedence"),
    ]
    assert "No lost sentence was found." in entries[1]["message"]


def test_an_expected_conflict_keeps_its_severity_and_tells_of_the_loss():
    (finding,) = explained("%expect 1\n" + EARLY, "shift-reduce", path="g.y")
    assert finding.severity.label == "hint"
    assert finding.message.startswith("The parser rejects `A X Y`")


def test_a_glr_parser_loses_nothing():
    (finding,) = explained("%glr-parser\n" + EARLY, "shift-reduce", path="g.y")
    assert "rejects" not in finding.message


def test_an_ambiguity_can_lose_sentences_too():
    (finding,) = explained("S -> L L b | L a c\nL -> a | a L", "shift-reduce", "lalr1")
    assert finding.message.startswith("The parser rejects `a a b`") or "rejects `a a c`" in finding.message
    assert "two trees" in finding.message


def test_the_empty_input_can_be_lost():
    (finding,) = explained("%token END 0\n%%\ns : %empty | END 'a' ;", "shift-reduce", path="g.y")
    assert finding.message.startswith("The parser rejects the empty input")


def test_a_rule_may_read_the_end():
    text = "%token END 0 A X Y Z\n%%\ntop : s END ;\ns : a X Y | A X Z ;\na : A ;\n"
    assert explained(text, "shift-reduce", path="g.y")[0].message.startswith("The parser rejects `A X Y`,")
    text = "%token END 0\n%%\ns : 'a' END | 'a' ;"
    assert "rejects" not in explained(text, "shift-reduce", path="g.y")[0].message


def test_the_token_error_is_avoided():
    text = "%token A X Y Z\n%%\ntop : error s | Z Z s ;\ns : a X Y | A X Z ;\na : A ;\n"
    assert explained(text, "shift-reduce", path="g.y")[0].message.startswith("The parser rejects `Z Z A X Y`")


def test_past_a_limit_the_text_shows_one_token_of_each_conflict(gram, monkeypatch):
    monkeypatch.setattr(explain, "_MOST_SHOWN", 3)
    text = "%target lalr1\nE -> E + E | E * E | n"
    _, out, err = gram("explain", "-", stdin=text)
    assert (out.count("has two trees"), "on 4 tokens, so each is shown for one" in err) == (2, True)
    assert len(json.loads(gram("explain", "-", "--format", "json", stdin=text).out)) == 4
