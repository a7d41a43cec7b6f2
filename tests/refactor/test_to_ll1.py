from pathlib import Path

import pytest

import grammar_lang
from grammar_lang.assists import REFACTORINGS, actions_at
from grammar_lang.text import apply_edits
from support import findings, reference, study, textbook
from support.rules import rules_in

EXERCISES = (Path(__file__).parent / "ll1_exercises.txt").read_text(encoding="utf-8").split("\n\n")
TERMINATOR = "block -> begin stmts opt end\nstmts -> s more\nmore -> ';' s more | ε\nopt -> ';' | ε\n"
STATEMENT = (
    "%ebnf\nstatement -> [ assignment | call ]\n"
    "assignment -> name { '.' name } ':=' n\ncall -> name { '.' name } [ '(' n ')' ]\n"
)
REGULAR = "R -> R + R | R R | R * | ( R ) | a\n"
DANGLING = "D -> if D | if D else D | d\n"


def assert_same_and_ll1(text, result, longest=5):
    assert reference.sentences(rules_in(result), longest) == reference.sentences(rules_in(text), longest)
    assert reference.ll1_conflicts(reference.useful(rules_in(result))) == 0


def quick_fixes(text):
    found = findings(text, targets="ll1")
    offers = (offer for each in found for offer in actions_at(study(text, "ll1"), each.span, [each]))
    return {offer.title: offer for offer in offers if offer.finding}


def ll1_cells(text):
    return study(text).main.analysis.ll1.conflict_count


@pytest.mark.parametrize("text", EXERCISES)
def test_exercises_reach_a_small_grammar(text):
    result = grammar_lang.fix(text, "to-ll1")
    assert reference.ll1_conflicts(reference.useful(rules_in(result))) == 0
    assert len(rules_in(result)) <= 3 * len(rules_in(text))
    if "%nonassoc" not in text and "C -> E" not in text:  # there the declarations rule sentences out
        assert reference.sentences(rules_in(result), 5) == reference.sentences(rules_in(text), 5)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (TERMINATOR, "block -> begin s more end\nmore -> ';' more_tail | ε\nmore_tail -> s more | ε\n"),
        (STATEMENT, "%ebnf\nstatement -> [ name { '.' name } [ ':=' n | '(' n ')' ] ]\n"),
        ("%ebnf\nE -> E ('+'|'-') T | T\nT -> n+  # stays\n", "%ebnf\nE -> T (('+'|'-') T)*\nT -> n+  # stays\n"),
        ("%ebnf\nS -> d+ | d+ '.' d* | '.' d+\n", "%ebnf\nS -> d+ ('.' d*)? | '.' d+\n"),
        ("S -> S S | ( S ) | ε\n", "S -> ( S ) S | ε\n"),
    ],
)
def test_result_on_the_command_line_and_in_the_editor(before, after):
    assert grammar_lang.fix(before, "to-ll1") == after
    assert apply_edits(before, quick_fixes(before)["Make the whole grammar LL(1)"].edits()) == after
    assert_same_and_ll1(before, after, 7)


def test_juxtaposition_gets_the_usual_grouping_and_says_so():
    outcome = REFACTORINGS["to-ll1"](study(REGULAR), None)
    assert "first `R *`, then `R R` from the left, then `R + R` from the left" in outcome.remarks[0]
    assert apply_edits(REGULAR, outcome.edits).startswith("R -> R1 R'\nR' -> + R1 R' | ε\n")


@pytest.mark.parametrize(
    ("text", "first", "number"),
    [
        (REGULAR, "first R *, then R R from the left, then R + R from the left", 3),
        ("E -> E + E | E * E | ( E ) | n\n", "first E * E from the left, then E + E from the left", 2),
        ("S -> do C\nE -> E + E | C | n\nC -> E !\n", "first E !, then E + E from the left", 1),
    ],
)
def test_each_grouping_reaches_ll1(text, first, number):
    offers = {title: offer for title, offer in quick_fixes(text).items() if "grouping" in title}
    assert next(iter(quick_fixes(text))) == f"Make the whole grammar LL(1), grouping {first}"
    results = {apply_edits(text, offer.edits()) for offer in offers.values()}
    assert len(results) == number
    for result in results:
        assert_same_and_ll1(text, result)


@pytest.mark.parametrize(
    ("rules", "title"),
    [
        ("S -> L a b | D\nL -> a L | ε\n", "Absorb what follows L (removes 1 of 2 conflicts)"),
        (
            "S -> T y D\nT -> A | B\nA -> a | ε\nB -> b | ε\n",
            "Leave T one way to be empty (removes 1 of 2 conflicts)",
        ),
        ("%ebnf\nS -> a* b | a* c | D\n", "Merge the alternatives of S that begin alike (removes 1 of 2 conflicts)"),
        ("%ebnf\nS -> S (a | b) | x D y\n", "Write the left recursion of S as a repetition (removes 1 of 2 conflicts)"),
    ],
)
def test_where_it_cannot_finish_the_steps_that_help_are_offered(rules, title):
    text = rules + DANGLING
    result = apply_edits(text, quick_fixes(text)[title].edits())
    assert (ll1_cells(text), ll1_cells(result)) == (2, 1)
    assert reference.sentences(rules_in(result), 5) == reference.sentences(rules_in(text), 5)


def test_no_grouping_is_offered_that_would_cost_a_sentence():
    assert not any("grouping" in title for title in quick_fixes("E -> n | N | p N\nN -> E q | E a E\n"))


def test_a_step_that_does_not_help_is_not_offered():
    assert not any("Absorb" in title for title in quick_fixes(textbook("dangling-else")))


def test_where_it_cannot_finish_an_expression_is_still_stratified():
    assert "Stratify, grouping E + E from the left" in quick_fixes("E -> E + E | ( D )\n" + DANGLING)
    assert any(each.startswith("Stratify E") for each in quick_fixes("%left +\nE -> E + E | ( D )\n" + DANGLING))


@pytest.mark.parametrize(
    ("text", "choice"),
    [
        (DANGLING, "`if if d • else d` has two trees.* give each `else` to the nearest candidate, or change"),
        ("S -> a S a | b S b | ε\n", "one token does not tell `a • a a a` from `a • a`"),
    ],
)
def test_the_refusal_names_the_choice(text, choice):
    with pytest.raises(grammar_lang.GrammarError, match=f"The choice is yours: .*{choice}"):
        grammar_lang.fix(text, "to-ll1")


@pytest.mark.parametrize(
    ("name", "rules", "reason"),
    [
        ("remove-left-recursion", "e: e '-' 'n' { $$ = $1 - $3; } | 'n';", "would run in another order"),
        ("to-ll1", "e: e '-' 'n' { $$ = $1 - $3; } | 'n';", "would run in another order"),
        ("to-ll1", "s: l 'a' 'b';\nl: 'a' l { f(); } | %empty;", "Code is tied to `l`"),
        ("to-ll1", "s: l 'a' 'b' { f($1); };\nl: 'a' l | %empty;", "Code is tied to `l` and `s`"),
        ("to-ll1", "s: l 'a' t;\nl: 'a' l | %empty;\nt: 'b' { f($0); };", "reaches below its own symbols"),
    ],
)
def test_code_that_would_compute_something_else_is_refused(name, rules, reason):
    with pytest.raises(grammar_lang.GrammarError, match=reason):
        grammar_lang.fix(f"%%\n{rules}\n", name, path="g.y")


def test_code_elsewhere_is_no_obstacle():
    result = grammar_lang.fix("%%\ns: l 'a' t;\nl: 'a' l | %empty;\nt: 'b' { f($1); };\n", "to-ll1", path="g.y")
    assert result == "%%\ns: 'a' s_tail;\ns_tail: s | t;\nt: 'b' { f($1); };\n"
