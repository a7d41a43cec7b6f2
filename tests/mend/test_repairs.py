"""The light bulb on a conflict, and `mend-conflicts`."""

import re
from pathlib import Path

import pytest

from grammar_lang import GrammarError, checks, diff, fix
from grammar_lang.assists import actions_at
from grammar_lang.editing.draft import Refused
from grammar_lang.text import apply_edits
from support import ROOT, bison, findings, needs, productions, study

CASES = sorted((Path(__file__).parent / "cases").iterdir())
EARLY = "%token A X Y Z\n%%\ns : a X Y | A X Z ;\na : A ;\n"


def bulb(text, path="", targets=""):
    subject = study(text, targets, path)
    finding = next(each for each in checks.check(subject) if each.subject)
    return [each for each in actions_at(subject, finding.span, [finding]) if each.finding]


def titles(text, path="", targets=""):
    return [each.title for each in bulb(text, path, targets)]


@needs("bison")
@pytest.mark.parametrize("path", [each for each in CASES if "stratify" not in each.name], ids=lambda path: path.name)
def test_the_first_quick_fix_mends_each_case(path):
    text = path.read_text(encoding="utf-8")
    mended = apply_edits(text, bulb(text, path.name)[0].edits())
    assert [each.message for each in findings(mended, path=path.name) if each.subject] == []
    if path.suffix == ".y":
        assert bison.figures(mended)[1:] == (0, 0)
        assert "%expect" not in mended


def test_the_example_of_the_manual():
    page = (ROOT / "docs" / "conflicts.md").read_text(encoding="utf-8")
    before, after = re.findall(r"```yacc\n(.*?)```", page, re.DOTALL)
    first = bulb(before, "g.y")[0]
    assert (first.title, first.remark()) == ("Inline storage", "removes 1 of 1 conflict")
    assert apply_edits(before, first.edits()) == after


def test_expect_comes_last_and_says_what_is_lost():
    last = bulb(EARLY, "g.y")[-1]
    assert (last.title, last.remark()) == ("Accept the conflicts: %expect 1", "the parser rejects `A X Y`")


@pytest.mark.parametrize(
    "text",
    [
        "S -> if S | if S else S | x | do S else stop",  # `do if x else stop` needs the reduction
        "S -> E + stop\nE -> E + E | n",  # and so does `n + n + stop`
    ],
)
def test_no_declaration_hides_a_lost_sentence(text):
    for offer in bulb(text, targets="lalr1"):
        assert "right-associative" not in offer.title and "nearest" not in offer.title


def test_a_level_that_brings_nonassoc_to_bear_says_so():
    text = "%nonassoc <\nE -> E * E | E < E | n"
    tighter = next(each for each in bulb(text, targets="lalr1") if "left-associative, tighter" in each.title)
    assert tighter.remark().endswith("%nonassoc then rejects `n < n * n < n`")


def test_the_warning_about_nonassoc_is_found_among_many_operators():
    operators = [f"o{each}" for each in range(30)]
    text = f"%nonassoc <\n%left {' '.join(operators)}\nE -> E * E | E < E | n"
    text += "".join(f" | E {each} E" for each in operators)
    remarks = [each.remark() for each in bulb(text, targets="lalr1") if "left-associative" in each.title]
    assert any("%nonassoc then rejects `n < n * n < n`" in each for each in remarks)


def test_where_nothing_can_be_mended_the_editor_says_what_to_do_next():
    (offer,) = (each for each in bulb("S -> a S a | b S b | ε", targets="lalr1") if each.title.startswith("Mend all"))
    with pytest.raises(Refused, match="Try the quick fixes of each conflict"):
        offer.edits()


def test_juxtaposition_is_proven_ambiguous_beside_nonassoc():
    mended = fix("%target lalr1\n%nonassoc <\n%left +\nE -> E E | E + E | E < E | ( E ) | n", "mend-conflicts")
    assert findings(mended, "shift-reduce") == []


def test_mending_declares_the_tree_of_today():
    assert "%right -" in fix("%target lalr1\nE -> E - E | n\n", "mend-conflicts")


def test_the_precedence_of_the_file_wins_over_the_tree_of_today():
    mended = fix("%target lalr1\n%left +\n%left *\nE -> E O E | n\nO -> + | *\n", "mend-conflicts")
    assert mended == "%target lalr1\n%left +\n%left *\nE -> E + E | E * E | n\n"


@pytest.mark.parametrize(
    ("target", "rules"),
    [
        ("slr1", "S -> L = R | R\nL -> * R | id\nR -> L"),
        ("lalr1", "S -> a X c | a Y d | b X d | b Y c\nX -> e\nY -> e"),
        ("lr1", "S -> A x y | a x z\nA -> a"),
        ("lalr1", "%ebnf\nS -> A x y { w } | a x z\nA -> a"),
    ],
)
def test_the_target_stays(target, rules):
    mended = fix(f"%target {target}\n{rules}\n", "mend-conflicts")
    assert mended.startswith(f"%target {target}\n")
    assert [each.message for each in findings(mended) if each.subject] == []


def test_one_rule_alone():
    text = "%target lalr1\nS -> A x y | a x z | E\nA -> a\nE -> E + E | n\n"
    assert productions(fix(text, "mend-conflicts", rule="E")) == productions(text)
    assert "%" not in fix(text, "mend-conflicts", rule="A").removeprefix("%target")


def test_an_expect_that_is_too_high_is_lowered():
    assert fix("%expect 1\n" + EARLY, "mend-conflicts", path="g.y").startswith("%expect 0\n")


def test_what_was_done_and_what_remains(gram):
    text = "%target lalr1\nS -> A x y | a x z | p P\nA -> a\nP -> b P b | c P c | ε\n"
    status, out, err = gram("fix", "-", "--apply", "mend-conflicts", stdin=text)
    assert (status, out) == (0, "%target lalr1\nS -> a x y | a x z | p P\nP -> b P b | c P c | ε\n")
    done, remains, total = err.splitlines()
    assert done == "gram: done: inline A, for `A -> a`. The parser no longer rejects `a x y`."
    assert remains.startswith("gram: remains: the conflict of `P -> ε`") and "The parser rejects `p b b`" in remains
    assert total == "gram: removed 1 of 3 LALR(1) conflicts."


def test_a_file_without_conflicts_is_left_alone(gram):
    assert gram("fix", "-", "--apply", "mend-conflicts", stdin="S -> a\n")[1:] == (
        "S -> a\n",
        "gram: mend-conflicts found nothing to do.\n",
    )


def test_a_broken_file_is_refused():
    with pytest.raises(GrammarError):
        fix("S -> S S | A\nA -> -> a", "mend-conflicts")


def test_a_list_whose_actions_see_its_shape_is_not_turned():
    text = "%token N\n%%\narray : '[' items comma ']' ;\nitems : N { a(); } | N ',' items { b(); } ;\ncomma : | ',' ;"
    assert not any("left-recursive" in each for each in titles(text, "g.y"))


@pytest.mark.parametrize("action", ["{ inside = 1; }", "{ $$ = next_address; }"])
def test_only_the_author_lets_other_actions_overtake_a_marker(action):
    text = f"%%\ns : enter body | 'a' 'b' ;\nenter : %empty {action} ;\nbody : item | body item ;\n"
    text += "item : 'a' 'c' { emit(); } | 'x' item { emit(); } ;\n"
    assert f"enter : %empty {action}" in fix(text, "mend-conflicts", path="g.y")
    assert (
        "runs an action of enter later"
        in next(each for each in bulb(text, "g.y") if each.title == "Inline enter").remark()
    )


def test_the_alternative_that_wins_today_is_not_deleted_under_precedence():
    text = "%token ID\n%right NOT\n%left IS\n%%\ne : ID | e IS e | e IS NOT e | NOT e ;\n"
    assert "e IS NOT e" in fix(text, "mend-conflicts", path="g.y")


def test_an_alternative_that_is_never_used_goes_with_its_action():
    text = "%%\ns : 'n' { first(); } | other ;\nother : 'n' { second(); } | 'm' { third(); } ;\n"
    mended = fix(text, "mend-conflicts", path="g.y")
    assert "first" in mended and "second" not in mended and "third" in mended
    assert findings(mended, "reduce-reduce", path="g.y") == []


def test_no_step_is_reported_that_did_nothing(gram):
    rules = "l -> d end | v end\nd -> D | d + d | d * d\nv -> d | V | v + v | d + v | v * v | d * v\n"
    err = gram("fix", "-", "--apply", "mend-conflicts", stdin=f"%target lalr1\n%left +\n%left *\n{rules}").err
    assert "its own copy of d and merge" not in err


def test_a_file_for_any_yacc_gets_no_directive_of_bison():
    text = "%token IF ELSE X\n%%\ns : IF s | IF s ELSE s | X ;\n"
    assert "%right IF\n%right ELSE\n" in fix(text, "mend-conflicts", path="g.y")
    assert "%precedence IF\n%precedence ELSE\n" in fix("%define api.pure\n" + text, "mend-conflicts", path="g.y")


def test_conflicts_that_lose_the_same_sentence_are_mended_in_turn_through_ebnf():
    text = "%target lalr1\n%ebnf\nS -> o A [ c ] z\nA -> P [ c K ] | K\nP -> n { c n }\nK -> n e { c n e }\n"
    mended = fix(text, "mend-conflicts")
    assert findings(mended, "shift-reduce") == []
    assert diff(text, mended)["same"] is True


def test_the_search_goes_on_past_an_ambiguity_that_cannot_be_declared():
    text = "%target lalr1\nS -> A x | B x\nA -> a | ε\nB -> b | ε\n"
    assert fix(text, "mend-conflicts") == "%target lalr1\nS -> A x | b x\nA -> a | ε\n"


def test_a_cycle_that_remains_is_pointed_to_its_refactoring(gram):
    assert "as `remove-cycles` does" in gram("fix", "-", "--apply", "mend-conflicts", stdin="S -> A | a\nA -> S").err
