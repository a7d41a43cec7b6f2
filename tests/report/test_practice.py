import json

import pytest
from hypothesis import given, settings

from grammar_lang.report.practice import practice
from grammar_lang.report.view import SECTIONS, guarded, section
from grammar_lang.report.view.blocks import Request
from support import study
from support.strategies import grammars, plain

LL = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id\n"
SUMS = "%left +\nE -> E + E | ( E ) | id\n"
LISTS = "S -> a | ',' | '{' S '}'\n"


def marks(subject, name, answers):
    blocks = guarded(subject, practice(subject, name, Request(lambda span: None, answers=answers)))
    rows = [row for block in blocks if block["kind"] == "exercise" for row in block["rows"]]
    return {blank["key"]: blank["mark"] for row in rows for blank in row["blanks"]}


def mark(text, name, row, column, typed):
    subject = study(text)
    (key,) = (each for each in marks(subject, name, {}) if json.loads(each)[1:] == [row, column])
    return marks(subject, name, {key: typed})[key]


@pytest.mark.parametrize(
    ("text", "name", "row", "column", "spellings"),
    [
        (LL, "sets", "E'", "FIRST", ["+ ε", "{+,eps}", "{ '+', λ }", "%empty “+”", "+,epsilon"]),
        (LL, "sets", "E", "FOLLOW", [") $", "{$,)}", "$)"]),
        (LISTS, "sets", "S", "FIRST", ["a , {", "{ a, ,, { }", "a ',' '{'"]),
        (LL, "ll1", "E'", "+", ["2", "E' -> + T E'", "E’→+TE’", "+ T E'", "E' ::= '+' T E'"]),
        (LL, "ll1", "E'", "$", ["3", "eps", "E' -> ε", "E' ->"]),
        ("S -> a | a b", "ll1", "S", "a", ["1/2", "2, 1", "S -> a / S -> a b", "S -> a | a b"]),
        (SUMS, "lr", "1", "$", ["acc", "Accept"]),
        (SUMS, "lr", "3", "+", ["r3", "R 3", "reduce 3", "reduce E -> id"]),
        (SUMS, "lr", "0", "id", ["s3", "shift 3"]),
        (SUMS, "lr", "0", "E", ["1", "I1", "goto 1"]),
        (SUMS, "precedence", "+", "id", ["<", "<.", "⋖", "<·"]),
        (SUMS, "precedence", "id", "id", ["", " ", "-"]),
    ],
)
def test_spellings(text, name, row, column, spellings):
    assert [each for each in spellings if not mark(text, name, row, column, each)["right"]] == []


@pytest.mark.parametrize(
    ("text", "name", "row", "column", "typed", "reason"),
    [
        (LL, "sets", "E", "FIRST", "(", "`T` can begin with `id`"),
        (LL, "sets", "E", "FIRST", "( id eps", "`T` cannot be empty"),
        (LL, "sets", "E", "FOLLOW", "$ ) +", "`+` does not belong"),
        (SUMS, "sets", "E", "LEADING", "+ (", "`id` is the first terminal of `E -> id`"),
        (LL, "ll1", "E'", ")", "", "`)` is in FOLLOW(`E'`)"),
        (SUMS, "lr", "0", "id", "s2", "the kernel of I3"),
        (SUMS, "precedence", "+", "+", "<", "declarations decide against it"),
    ],
)
def test_a_wrong_cell_has_a_hint_and_a_reason(text, name, row, column, typed, reason):
    found = mark(text, name, row, column, typed)
    assert not found["right"]
    assert reason in " ".join(found["reasons"])
    assert found["hints"]
    assert reason not in " ".join(found["hints"])


@pytest.mark.parametrize("typed", ["?", "r" + "9" * 4999, "9" * 4999, "'", "E ->", "\x00", "x" * 9000])
def test_nonsense_is_wrong_with_advice(typed):
    for name, row, column in [("sets", "E", "FIRST"), ("ll1", "E", "id"), ("lr", "0", "id"), ("precedence", "+", "id")]:
        assert mark(SUMS, name, row, column, typed)["hints"]


@settings(max_examples=25)
@given(grammars())
def test_what_the_view_shows_is_right_and_anything_else_has_a_reason(rules):
    subject = study(plain(rules))
    for name, others in {"sets": ["$ eps"], "ll1": ["1"], "lr": ["s1/r1/acc/1"], "precedence": ["<=>"]}.items():
        blocks = section(subject, name, Request(lambda span: None, method="slr1"))
        keys = marks(subject, name, {})
        table = next((each for each in blocks if each["kind"] == "table"), {"rows": []})
        shown = {
            (row[0][0]["text"], column): "/".join(cell["text"] for cell in cells)
            for row in table["rows"]
            for column, cells in zip(table["columns"], row, strict=True)
        }
        answers = {key: shown[tuple(json.loads(key)[1:])] for key in keys}
        assert all(each["right"] for each in marks(subject, name, answers).values())
        for typed in ["", *others]:
            for each in marks(subject, name, dict.fromkeys(keys, typed)).values():
                assert each["right"] or each["hints"]
                assert not any(reason.endswith(": .") for reason in each["reasons"])


def test_no_tab_gives_an_answer_away():
    subject = study("E -> E + E | id")
    for name in SECTIONS:
        for block in guarded(subject, practice(subject, name, Request(lambda span: None, input="id"))):
            assert (
                block["kind"] in ("note", "pager", "exercise", "states", "railroad") or block["title"] == "Productions"
            )
            assert '"mark"' not in json.dumps(block)
            assert not any(state["transitions"] or state["conflict"] for state in block.get("states", []))


def test_a_name_longer_than_any_answer_spoils_no_exercise():
    assert mark(f"S -> a {'b' * 6000}", "sets", "S", "FIRST", "a")["right"]
