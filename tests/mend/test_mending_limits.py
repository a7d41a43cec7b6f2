"""Past a limit, `mend-conflicts` names it and says what to do. The limits are lowered here, to keep the tests quick."""

import pytest

from grammar_lang import GrammarError, fix, text
from grammar_lang.analysis.lr import automaton
from grammar_lang.compare import size
from grammar_lang.mend import mend_conflicts, mender


def early_choices(number):
    """So many conflicts, each of which one inlining mends."""
    rules = "".join(f"Q{each} -> Z{each} x y | z x w\nZ{each} -> z\n" for each in range(number))
    return "%target lalr1\nS -> " + " | ".join(f"k{each} Q{each}" for each in range(number)) + "\n" + rules


@pytest.mark.parametrize(
    ("module", "limit", "said"),
    [
        (size, "_MOST_SYMBOLS", "more than 5 symbols, which is the limit"),
        (automaton, "MOST_STATES", "LR\\(0\\) automaton has more than .*, which is the limit"),
        (mend_conflicts, "_DEAREST_EDIT", "one repair takes .* steps, and the limit is 5"),
    ],
)
def test_a_grammar_that_is_too_large_is_refused(module, limit, said, monkeypatch):
    monkeypatch.setattr(module, limit, 5)
    with pytest.raises(GrammarError, match=f"{said}.* in a file of its own"):
        fix(early_choices(2), "mend-conflicts")


def test_size_is_no_obstacle_where_there_is_nothing_to_mend(monkeypatch):
    monkeypatch.setattr(mend_conflicts, "_DEAREST_EDIT", 5)
    assert fix("S -> a S | b", "mend-conflicts") == "S -> a S | b"


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("_MOST_STEPS", 15_000, "15,000 steps for rewrites"),
        ("_MOST_REPAIRS", 2, "2 repairs"),
        ("_STEPS_TO_EXAMINE", 150, "150 steps for examining"),
    ],
)
def test_what_was_done_stands_and_another_run_goes_on(limit, value, said, gram, monkeypatch):
    monkeypatch.setattr(mender, limit, value)
    monkeypatch.setattr(mender, "_SHARES", (1,))
    status, once, err = gram("fix", "-", "--apply", "mend-conflicts", stdin=early_choices(8))
    assert status == 0 and f"stopped at the limit of {said}" in err and "Run it again on the result" in err
    assert "No rewrite was tried. Inline `Z7`" in err
    assert 8 > once.count("-> z\n") > fix(once, "mend-conflicts").count("-> z\n")


def test_conflicts_that_are_not_described_are_counted(gram, monkeypatch):
    monkeypatch.setattr(mender, "_STEPS_TO_EXAMINE", 0)
    monkeypatch.setattr(mender, "_STEPS_TO_REPORT", 0)
    _, out, err = gram("fix", "-", "--apply", "mend-conflicts", stdin=early_choices(3))
    assert out == early_choices(3)
    assert "remains: 3 more choices with a conflict" in err and "Run it again" not in err


def test_a_rule_is_mended_however_many_conflicts_come_before_it():
    assert "Q104 -> z x y | z x w\n" in fix(early_choices(105), "mend-conflicts", rule="Q104")


def test_a_text_of_very_many_lines_gets_one_edit(monkeypatch):
    source = early_choices(3).replace("\n", "\r\n")
    wanted = fix(source, "mend-conflicts")
    monkeypatch.setattr(text, "_MOST_LINES_MATCHED", 2)
    assert len(text.edits_between(source, wanted)) == 1
    assert fix(source, "mend-conflicts") == wanted
