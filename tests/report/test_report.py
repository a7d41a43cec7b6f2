import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_lang.report.view import SECTIONS, section
from grammar_lang.report.view.blocks import Request
from support import needs, study, textbook
from support.strategies import grammars, plain

TERMINAL = r"""'</script><img src=x>&amp;"\\N'"""


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text, self.ids, self.links = set(), "", set(), set()
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.ids |= {value for name, value in attrs if name == "id"}
        self.links |= {value for name, value in attrs if name.endswith(("href", "src"))}

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("with_graphviz", [pytest.param(True, marks=needs("dot")), False])
def test_the_report_is_self_contained_and_keeps_text_as_text(gram, monkeypatch, with_graphviz):
    if not with_graphviz:
        monkeypatch.setenv("PATH", "")
    assert gram("report", "-", "-o", "r.html", stdin=f"E -> E + E | {TERMINAL}").status == 0
    source = Path("r.html").read_text(encoding="utf-8")
    page = Page(source)
    assert not page.tags & {"script", "img", "link"}
    assert {link.removeprefix("#") for link in page.links} <= page.ids
    assert ('class="graph"' in source) == with_graphviz
    for words in (
        TERMINAL,
        "ambiguous",
        "FOLLOW",
        "LL(1) table",
        "ACTION and GOTO",
        "item sets",
        "Precedence relations",
        "→ I1",
    ):
        assert words in page.text


@needs("dot")
def test_graphviz_draws_the_text_as_written(gram):
    dot = gram("graph", "-", stdin=f"S -> {TERMINAL}").out
    svg = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, encoding="utf-8", check=True).stdout
    assert TERMINAL in [
        each.text.strip() for each in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    ]


def blocks(text, name, **options):
    return {
        block["kind"]: block
        for block in reversed(section(study(text), name, Request(lambda span: span.of(text), **options)))
    }


def test_a_viable_prefix_lights_its_path_and_valid_items():
    shown = blocks(textbook("expr-left"), "automaton", prefix="E + T *")
    (state,) = shown["states"]["states"]
    assert [each["text"] for each in state["kernel"] + state["closure"]] == [
        "T -> T * • F",
        "F -> • ( E )",
        "F -> • id",
    ]
    assert [
        line.split(" [")[0].strip()
        for line in shown["graph"]["dot"].splitlines()
        if "->" in line[:10] and "lit" in line
    ] == ["0 -> 1", "1 -> 6", "6 -> 9", "9 -> 7"]
    assert "not a viable prefix" in blocks(textbook("expr-left"), "automaton", prefix="E E")["note"]["text"]


def test_each_relation_has_its_production_or_declaration():
    plus = blocks(textbook("operators-small"), "precedence")["table"]["rows"][0]
    assert [(cell["text"], cell["title"], cell["place"]) for (cell,) in plus[1:4]] == [
        ("⋗", "by %left +", "%left +"),
        ("⋖", "by %left + and %left *", "%left +"),
        ("⋖", "from E -> E + E", "E + E"),
    ]


def test_search_and_paging():
    text = (
        "S -> "
        + " | ".join(f"A{number}" for number in range(100))
        + "".join(f"\nA{number} -> t{number}" for number in range(100))
    )
    shown = blocks(text, "sets", query="a1", offset=10, rows=5)
    assert ([row[0][0]["text"] for row in shown["table"]["rows"]], shown["pager"]["total"]) == (["A19"], 11)
    assert blocks(text, "ll1")["table"]["columns"][1:] == ["Entry", "On"]


@given(
    st.one_of(grammars(), grammars(operator=True)),
    st.sampled_from(list(SECTIONS)),
    st.sampled_from(["", "lr1", "operator", "ll1"]),
)
def test_every_section_of_every_grammar_has_something_to_show(rules, name, method):
    assert blocks(plain(rules), name, method=method, input="a b", prefix="a")


def test_the_page_says_where_the_text_may_have_been_misread(gram):
    assert "glued-symbols, line 1" in gram("report", "-", stdin="S -> aSb | ε").out


def test_lalr_items_show_their_lookaheads(gram):
    text = "S -> C C\nC -> c C | d"
    assert "C -> c • C, c / d / $" in gram("graph", "-", "--method", "lalr1", stdin=text).out
    assert "+ C -> • d, c / d\n" in gram("analyze", "-", "--method", "lalr1", stdin=text).out


@pytest.mark.parametrize(
    ("text", "name", "options", "shown"),
    [
        ("E -> E + T | T\nT -> ( E )", "overview", {}, "the start symbol derives no sentence"),
        ("E -> E + T | T\nT -> 'x", "overview", {}, "{'text': 'left recursion'}"),
        ("%expect 1\nS -> if S | if S else S | a", "overview", {}, "✓ as expected"),
        ("S -> S S | a", "overview", {"query": "zzz"}, "Nothing matches."),
        ("S -> a b", "items", {"query": "I3"}, "'number': 3"),
        ("S -> a b", "items", {"query": "S → a . b"}, "'number': 2"),
        ("S -> a b", "items", {"query": "zzz"}, "Nothing matches."),
        ("S -> ( a )", "automaton", {"prefix": "'(' a"}, "Valid items"),
        ("S -> a S a | b S b | ε", "parse", {"input": "a b b a"}, "'errors': []"),
        ("S -> a '\\n'", "parse", {"input": "a \\n"}, "'errors': []"),
        ("S -> a", "parse", {}, "Type some input"),
    ],
)
def test_what_the_view_says(text, name, options, shown):
    assert shown in str(section(study(text), name, Request(tuple, **options)))


def test_the_page_keeps_a_backtick_of_the_grammar(gram):
    page = Page(gram("report", "-", stdin="S -> '`' a | '`' b").out)
    assert "conflict on `'`'`" in page.text
