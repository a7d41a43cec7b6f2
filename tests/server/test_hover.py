import pytest
from lsprotocol import types

from gram_server.features.hover import hover
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.notations import notation_of
from support import textbook, unmark


def hover_at(marked):
    text, (span,) = unmark(marked)
    snapshot = Snapshot("file:///a.gram", notation_of(text, "a.gram"), 1, text, "utf-16", Settings())
    params = types.HoverParams(types.TextDocumentIdentifier(snapshot.uri), snapshot.positions.position(span.start))
    result = hover(snapshot, params)
    assert result is None or snapshot.positions.span(result.range) == span
    return result and result.contents.value.split("\n\n")


def test_nonterminal_of_an_operator_grammar():
    assert hover_at(textbook("expr-left").replace("| T", "| «T»")) == [
        "```gram\nT -> T * F | F\n```",
        "**Nullable**: no",
        "**FIRST** = { `(`, `id` }",
        "**FOLLOW** = { `+`, `*`, `)`, `$` }",
        "**Shortest sentence**: `id`",
        "**LEADING** = { `*`, `(`, `id` }",
        "**TRAILING** = { `*`, `)`, `id` }",
    ]


def test_nullable_nonterminal():
    assert hover_at("S -> «A» b\nA -> a | ε")[1:] == [
        "**Nullable**: yes",
        "**FIRST** = { `a`, `ε` }",
        "**FOLLOW** = { `b` }",
        "**Shortest sentence**: `ε`",
    ]


@pytest.mark.parametrize(
    ("marked", "first", "predict"),
    [
        ("S -> A b\nA «->» a | ε", "`a`", "`a`"),
        ("S -> A b\nA -> a «|» ε", "`ε`", "`b`"),
        ("S -> A b\nA -> a | «ε»", "`ε`", "`b`"),
        ("S «->» A b\nA -> a |", "`b`, `a`", "`b`, `a`"),
    ],
)
def test_alternative(marked, first, predict):
    assert hover_at(marked)[1:] == [f"**FIRST** = {{ {first} }}", f"**Predict** = {{ {predict} }}"]


def test_terminal():
    assert hover_at("%left +\n%left *\nE -> E «+» E | E * E | id") == [
        "**Terminal** `+`",
        "```gram\n%left +\n```",
        "**Precedence**: level 1 of 2 (higher binds tighter), left-associative",
        "**⋖ yields to** { `*`, `id` }",
        "**⋗ takes precedence over** { `+`, `$` }",
    ]


def test_repetition():
    assert hover_at("%ebnf\nS -> '(' (a | b)«*» ')'")[1:] == ["**Continues** on { `a`, `b` }", "**Ends** on { `')'` }"]


def test_a_test_shows_its_tree():
    assert hover_at('S -> A b\nA -> a\n%accept «"a b"»') == ["```text\nS\n├─ A → a\n└─ b\n```"]


def test_a_long_set_keeps_its_ends():
    first = hover_at("«S» -> " + " | ".join(f"t{number}" for number in range(100)) + " | ε")[2]
    assert first.endswith("`t19`, … 80 more …, `ε` }")


def test_the_users_text_stays_text():
    paragraphs = hover_at("«S» -> '```' | '**[x](y)' | <b>")
    assert paragraphs[0].startswith("````gram\n")
    assert paragraphs[2] == "**FIRST** = { ```` '```' ````, `'**[x](y)'`, `<b>` }"


def test_it_works_beside_a_broken_rule():
    assert "**FIRST** = { `a` }" in hover_at("S -> A 'x\n«A» -> a")


def test_nothing_in_a_comment():
    assert hover_at("S -> a # «S»") is None


async def test_a_set_with_a_comma_in_it(editor):
    await editor.open("S -> A + | A , | A }\nA -> a")
    assert "{ `+`, `','`, `'}'` }" in await editor.hover("A ->")
