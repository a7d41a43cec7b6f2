"""Past a limit, a comparison is refused, or names the part that it leaves out. The limits are lowered here."""

from pathlib import Path

import pytest

from grammar_lang import GrammarError, diff
from grammar_lang.compare import conflicts, groupings, sentences, size
from grammar_lang.compare.comparison import compare
from support import study

OLD, NEW = (f"%target lalr1\n%{side} +\nE -> E + E | E * E | n" for side in ("left", "right"))


def test_a_grammar_that_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(size, "_MOST_SYMBOLS", 5)
    with pytest.raises(GrammarError, match=r"more than 5 symbols, which is the limit\. Compare the parts"):
        diff("S -> a", NEW)


@pytest.mark.parametrize(
    ("module", "limit", "parts"),
    [
        (size, "_MOST_ITEMS", ["Precedence is", "SLR(1) is", "LALR(1) is"]),
        (groupings, "_MOST_STEPS", ["Precedence is"]),
        (conflicts, "_MOST_STEPS", ["The LALR(1) conflicts are"]),
        (conflicts, "_MOST_CONFLICTS", ["The LALR(1) conflicts are"]),
    ],
)
def test_a_part_that_is_left_out_is_named_with_its_limit(module, limit, parts, monkeypatch):
    assert compare(study(OLD), study(NEW)).left_out == []
    monkeypatch.setattr(module, limit, 2)
    result = compare(study(OLD), study(NEW))
    assert result.sentences.same
    assert [each.partition(" not compared. ")[0] for each in result.left_out] == parts
    assert all("more than 2" in each for each in result.left_out)


def test_a_difference_stands_though_it_takes_too_long_to_parse_again(monkeypatch):
    monkeypatch.setattr(sentences, "_STEPS_TO_CONFIRM", 1)
    assert diff("S -> a b", "S -> a b | a c")["only_new"] == ["a", "c"]


def test_the_command_tells_a_limit_from_a_difference(gram, monkeypatch):
    Path("old.gram").write_text(OLD)
    monkeypatch.setattr(size, "_MOST_ITEMS", 2)
    assert "Precedence is not compared. The LR(0) automaton" in gram("diff", "old.gram", "-", stdin=NEW).out
    assert len(diff(OLD, NEW)["left_out"]) == 3
    monkeypatch.setattr(size, "_MOST_SYMBOLS", 5)
    status, _, err = gram("diff", "old.gram", "-", stdin=NEW)
    assert status == 2 and "old.gram is not compared. The rules have more than 5 symbols" in err
