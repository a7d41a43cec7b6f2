import random
from pathlib import Path

import lark
import pytest

import grammar_lang
from grammar_lang import checks
from grammar_lang.analysis import Analysis
from support.lark_judge import (
    errors,
    larks_table,
    load,
    logged_conflicts,
    our_table,
    random_grammar,
    start_names,
    study_of,
)
from support.mutations import mutated

LIBRARY = Path(lark.__file__).parent / "grammars"
FILES = [LIBRARY / "python.lark", LIBRARY / "lark.lark", *sorted(Path(grammar_lang.__file__).parent.rglob("*.lark"))]
EVERYTHING = """\
// a comment
?start: item+ "x" -> one // another
      # between alternatives
      | pair{item, /[0-9]+/} \\
        D
!item.2: NAME | "[" [NAME] ("," NAME)~1..2 "]"
pair{a, b}: a ":" b
%import common (WS, INT)
%import common.CNAME -> NAME
%extend item: "-" T
%override INT: "0"
%declare D
T.2: "a".."z" INT+ | /x/i
%ignore WS
"""


def test_random_grammars_load_as_in_lark_and_have_its_table():
    compared = refused = 0
    for seed in range(70):
        text = random_grammar(random.Random(seed))
        study = study_of(text)
        view = study.view("lalr1")
        if len(view.grammar.productions) > 100:
            continue
        parser, usefulness = load(text), view.analysis.usefulness
        assert (parser is None) == bool(errors(study)), text
        refused += parser is None
        is_productive = all(usefulness.productive[each] for each in usefulness.reachable)
        if parser and is_productive and (table := larks_table(parser)):
            assert our_table(study) == table, text
            compared += 1
    assert compared > 25
    assert refused > 5


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_real_grammars_have_the_conflicts_that_lark_logs(path, caplog):
    text = path.read_text(encoding="utf-8")
    study = study_of(text, path)
    assert errors(study) == []
    assert study.verdict("lalr1").faults == logged_conflicts(caplog, text, start=start_names(study))


@pytest.mark.parametrize("name", ["common.lark", "unicode.lark"])
def test_a_file_of_terminals_has_no_finding(name):
    assert checks.check(study_of((LIBRARY / name).read_text(encoding="utf-8"))) == []


@pytest.mark.parametrize(
    ("text", "faults"),
    [
        ('start: "a"+ "b" | "a"+ "b" "c"', 0),
        ('start: "a"+ "b" | "a"* "b" "c"', 0),
        ('start: "a"+ "b" | ("a")+ "b" "c"', 2),  # the brackets make it another rule
        ('start: a | b\na: "x"\nb: X\nX: "x"', 1),
        ('start: a | b\na: "x"\nb: "x"i', 0),
        ('start: a | b\na: "if"\nb: IF\n%declare IF', 1),
        ('start: a | b\na.2: "x"\nb: "x"', 0),
        ('start: a | b | c\na.2: "x"\nb.2: "x"\nc: "x"', 2),
        ('start: "x"~0..49 "x" "y"', 0),
    ],
)
def test_what_shares_a_symbol_and_what_settles_a_conflict(text, faults):
    study = study_of(text)
    assert our_table(study) == larks_table(load(text))
    assert study.verdict("lalr1").faults == faults


def test_lark_has_lookaheads_that_the_textbook_lacks():
    text = 'start: "x" a b\na: b | "y"\nb: a a | "z" "z"'
    study = study_of(text)
    assert our_table(study) == larks_table(load(text))
    assert Analysis(study.view("lalr1").grammar).lalr1.reduce_reduce == 0
    assert load(text, parser="lalr") is None
    assert [each.code for each in checks.check(study) if "wider lookaheads" in each.message] == ["reduce-reduce"]


def test_after_any_edit_there_is_an_error_just_when_lark_refuses():
    refused = 0
    for seed in range(200):
        chance = random.Random(seed)
        text = mutated(mutated(EVERYTHING, chance), chance).replace("\0", "")
        study = study_of(text)
        for finding in checks.check(study):
            assert finding.code != "internal-error", text
            assert 0 <= finding.span.start <= finding.span.end <= len(text)
        if study.has_grammar:
            parser = load(text.replace("\r\n", "\n").replace("\r", "\n"), start=start_names(study))
            assert (parser is None) == bool(errors(study)), text
            refused += parser is None
    assert 20 < refused < 190
