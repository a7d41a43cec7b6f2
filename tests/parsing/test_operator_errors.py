"""The operator-precedence parser gives one error for one mistake."""

import random

import pytest

from grammar_lang.parsing.driver import parse
from support import study, textbook

GRAMMARS = {
    "ambiguous": textbook("operators"),
    "layered": "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
    "unary": "%nonassoc <\n%left -\n%right NEG\n%left !\nE -> E < E | E - E | - E %prec NEG | E ! | ( E ) | id",
    "lists": "E -> E + T | T\nT -> id | id ( ) | id ( L ) | [ L ]\nL -> L , E | E",
    "statements": "S -> if E then S end | if E then S else S end | x := E\nE -> E + id | id",
    "ternary": "E -> T ? E : E | T\nT -> T + F | F\nF -> id | ( E )",
}
CLOSERS = (")", "]", "end")


def random_sentence(grammar, chance):
    """Past a depth, only the shortest alternative is taken."""
    words, pending = [], [(grammar.start, 0)]
    while pending:
        symbol, depth = pending.pop()
        bodies = [body for head, body, _ in grammar.productions if head == symbol]
        if not bodies:
            words.append(grammar.names[symbol])
            continue
        if depth > 3:
            bodies = [min(bodies, key=len)]
        pending += [(each, depth + 1) for each in reversed(chance.choice(bodies))]
    return words


def with_a_mistake(words, terminals, chance):
    """Also whether a closing bracket took the place of an operand, which can be the textbook's two mistakes."""
    kind, new = chance.choice(["delete", "insert", "replace"]), chance.choice([*terminals, "@"])
    at = chance.randrange(len(words) + (kind == "insert"))
    if kind == "delete":
        return words[:at] + words[at + 1 :], False
    if kind == "insert":
        return [*words[:at], new, *words[at:]], False
    return [*words[:at], new, *words[at + 1 :]], words[at] == "id" and new in CLOSERS


@pytest.mark.parametrize("functions", [False, True])
@pytest.mark.parametrize("name", GRAMMARS)
def test_one_mistake_gives_one_error(name, functions):
    read, chance = study(GRAMMARS[name]), random.Random(name)
    grammar = read.main.grammar
    terminals = sorted({grammar.names[each] for _, body, _ in grammar.productions for each in body} - set("ETFLS"))
    rejected = 0
    for _ in range(400):
        sentence = random_sentence(grammar, chance)
        if parse(read, "lalr1", " ".join(sentence), "none").errors:  # %nonassoc rules it out
            continue
        words, closer_for_operand = with_a_mistake(sentence, terminals, chance)
        text = " ".join(words)
        result = parse(read, "operator", text, functions=functions, trace=True)
        is_wrong = bool(parse(read, "lalr1", text, "none").errors)
        rejected += is_wrong
        assert bool(result.errors or result.notes) == is_wrong, text
        assert len(result.errors) <= (2 if closer_for_operand else 1), text
        assert result.trees, text
    assert rejected > 150


def errors(text, name="ambiguous"):
    return [(each.start, each.message, each.repair) for each in parse(study(GRAMMARS[name]), "operator", text).errors]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("id + ) id", (5, "unmatched `)`", "dropped it")),
        ("id + @", (5, "`@` is no token of this grammar", "replaced it by `id`")),
        ("id @ id", (3, "`@` is no token of this grammar", "replaced it by `+`")),
        ("( id + ) )", (7, "unexpected `)`; expected `(` or `id`", "replaced it by `id`")),
        ("* id + id )", (0, "unexpected `*`; expected `(` or `id`", "replaced it by `(`")),
    ],
)
def test_the_error_names_the_edit(text, error):
    assert errors(text) == [error]


def test_the_mistake_can_lie_before_the_error():
    assert errors("id + id then x := id end", "statements") == [(0, "missing `if`", "inserted `if`")]
    assert errors("id id + id )") == [
        (
            3,
            "unexpected `id`; expected `+`, `-`, `*`, `/`, `^` or the end of the input",
            "replaced `id` by `(`, 1 token back",
        )
    ]


@pytest.mark.parametrize("text", ["id + )", "id + ) * id"])
def test_an_unmatched_bracket_in_place_of_an_operand_is_two_mistakes(text):
    assert [message for _, message, _ in errors(text)] == ["missing right operand of `+`", "unmatched `)`"]


def test_each_of_many_mistakes_gives_its_own_error():
    part = "id + ) id * ( id - id ) + @ * id + "
    assert [start for start, _, _ in errors(part * 30 + "id")] == [
        copy * len(part) + part.index(sign) for copy in range(30) for sign in ")@"
    ]


def test_the_trace_shows_the_edit():
    steps = parse(study(GRAMMARS["ambiguous"]), "operator", "id + ) id", trace=True).steps
    assert [each for each in steps if "error" in each.action] == [
        ("$ ⋖ E +", ") id $", "error: unmatched `)`; dropped it")
    ]
    assert steps[-1].action == "accept"
