"""Standards are read as they are printed, and gram's own notation as it always is."""

import random
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_lang import checks
from grammar_lang.assists import actions_at
from grammar_lang.editing.draft import Refused
from grammar_lang.notations import WRITERS, convert, read, read_again
from grammar_lang.refactor.rename import rename
from grammar_lang.text import Span, apply_edits
from support import TEXTBOOK, findings, productions, squiggles, strategies, study
from support.mutations import mutated

CASES = Path(__file__).with_name("cases")
STANDARDS = [path.read_text(encoding="utf-8") for path in sorted(CASES.glob("*.ebnf"))]
READINGS = {
    'a b = 3 * "x", {c}- ; c = (/ "y" /), (: "z" :) / "w" ! .': "a_b -> ('x' 'x' 'x') c+\nc -> 'y'? 'z'* | 'w' | ε",
    "(* a (* nested *) one *) a = ? any (word) ?, '(*' ;": "a -> any_word '(*'",
    'a = b - "x", b ;\nb = "x" | "y" ;': "a -> b_except_x b\nb -> 'x' | 'y'",
    "[1] a ::= [^<&]* #x20 b? [ WFC: No < here ]\n[4a] b ::= '\\' [eE] [+-]": (
        "a -> chars_not* ' ' b?\nb -> '\\\\' chars_eE chars"
    ),
    "a ::= [^\"\\]-[#x0-#x20] | \"'''\"": "a -> not_x0_x20 | \"'''\"",
    'a ::= "if" b [ "else" b ] { b }\nb ::= "x" [b]': "a -> 'if' b ('else' b)? b*\nb -> 'x' b?",
    'nl = /* a line feed */ .\nd = "0" … "9" .\nq = `\\` .\ns = { d } nl q .': (
        "nl -> a_line_feed\nd -> chars_0_9\nq -> '\\\\'\ns -> d* nl q"
    ),
    's = """ {l} """ | IF .\nl = "a" | ... | "z" .': "s -> '\"' l* '\"' | IF\nl -> chars_a_z",
    "<l> ::= ( <x> {, <x>} ) ;\n<x> ::= [+|-] n": "<l> -> '(' <x> (',' <x>)* ')' ';'\n<x> -> ('+' | '-')? n",
    "<l> ::= <x> [ { <b> <x> }... ]\n<b> ::= |\n<x> ::= !! See the rules.": (
        "<l> -> <x> ((<b> <x>)+)?\n<b> -> '|'\n<x> -> See_the_rules"
    ),
    "<b> ::= { {<d>}* }\n<d> ::= x [ {<d>}? ]": "<b> -> '{' <d>* '}'\n<d> -> x '[' <d>? ']'",
    "<a> ::= <b>... [ x ]\n<b> ::= ||": "<a> -> <b>+ x?\n<b> -> '||'",
    "[1] a ::= [^<] [^&] [http://w.org/#a-A]b": "a -> chars_not chars_not_2 http_w_org_a_A_b",
    "<program> ::= { <item> }\n<item> ::= x": "<program> -> <item>*\n<item> -> x",
}
OWN = [
    "E ::= E + T | T\nT ::= T*F | F\nF ::= ( E ) | 'id'",
    "E = E - T | E / T | T ;\nT = ( E ) | n ;",
    "S = ( L ) | a\nL = L , S | S",
    "<block> ::= { <stmts> }\n<stmts> ::= <v> [ <v> ] ; <stmts> | ε\n<v> ::= x",
    "S ::= [ S ] | { S } | ε",
    "%target ll1\na = 'x' { 'y' } .",
    "%ebnf\na ::= 'x' [ b ]",
    "a -> 'x' b*",
    "<a> ::= 'x\n<b> ::= y",
]


def rules_as_gram(text):
    written = convert(read(text, "g.ebnf"), WRITERS["gram"]).text
    assert [each.message for each in findings(written) if each.code == "syntax-error"] == []
    return "\n".join(line for line in written.splitlines() if " -> " in line)


def shapes(document_study):
    """The productions, with symbols numbered as they appear."""
    numbers = {}
    rows = ((each.head, *each.body) for each in document_study.main.grammar.productions)
    return [[numbers.setdefault(symbol, len(numbers)) for symbol in row] for row in rows]


@pytest.mark.parametrize("text", READINGS)
def test_reading(text):
    assert read(text, "g.ebnf").problems == ()
    assert rules_as_gram(text) == READINGS[text]


def sound_findings(subject):
    found = checks.check(subject)
    assert [each.message for each in found if each.code == "internal-error"] == []
    return found


def assert_reads_as_gram(text):
    assert read(text, "g.bnf").notation.name == "gram"
    as_ebnf, as_gram = study(text, path="g.ebnf"), study(text)
    assert sound_findings(as_ebnf) == sound_findings(as_gram)
    assert as_ebnf.main.grammar == as_gram.main.grammar


@pytest.mark.parametrize("path", sorted(TEXTBOOK.glob("*.gram")), ids=lambda path: path.stem)
def test_textbook_grammars_read_as_gram_with_any_separator(path):
    lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
    rules = "".join(line for line in lines if not line.startswith("%"))
    for text in ("".join(lines), rules.replace("->", "::="), rules.replace("->", "=")):
        assert_reads_as_gram(text)


@pytest.mark.parametrize("text", OWN)
def test_bare_signs_stay_terminals(text):
    assert read(text, "g.bnf").notation.name == "gram"


@settings(max_examples=80)
@given(st.data())
def test_random_spellings_read_as_gram(data):
    assert_reads_as_gram(data.draw(strategies.written(data.draw(strategies.grammars()))))


def test_notes_and_slips_lie_on_their_text():
    squiggles('a = «b - "x"», «? y ?» ;\nb = "x" ;', "opaque-terminal", path="g.ebnf")
    assert findings('a = b - "x", "y" ;\nb = "x" ;', "unreachable", path="g.ebnf") == []
    squiggles('a = "x", b «"y"» ;\nb = «{» "z", a ;\nc = "x", a ;', "syntax-error", path="g.ebnf")
    squiggles('a b = "x", c d «a b», "y" ;\nc d = "z" ;', "syntax-error", path="g.ebnf")
    squiggles("[1] a ::= «[z-a]»\n[2] b ::= a", "syntax-error", path="g.ebnf")
    squiggles("<t> ::= array «[» <t> {, <t>} ] of <t> | x", "doubtful-symbol", path="g.bnf")


def test_a_speech_grammar_is_not_taken_for_a_standard():
    assert [each.code for each in findings('#JSGF V1.0;\n<a> = "b" ["c"];', path="g.ebnf")] == ["foreign-format"]


def test_prose_belongs_to_the_rule_that_it_stands_in():
    assert productions("s = { a } b .\na =\nb = /* a line feed */ .", "g.ebnf")[-2:] == [
        "a -> ε",
        "b -> /* a line feed */",
    ]


def test_settings_and_the_start():
    rules = 'd = "0" .\nn = d { d } .\ns = n "." n .\n'
    document = read(rules, "g.ebnf")
    assert document.symbols.names[document.start] == "s"
    chosen = study("(* gram: target LL(1), lalr1 *)\n(* gram: start n *)\n" + rules, path="g.ebnf")
    assert (chosen.required, chosen.document.symbols.names[chosen.document.start]) == (("ll1", "lalr1"), "n")


def test_rename_reaches_exceptions_and_settings():
    text = '(* gram: start a b *)\na b = "x", c - a  b ;\nc = "y" ;'
    document = read(text, "g.ebnf")
    assert apply_edits(text, rename(document, document.start, "new one")) == (
        '(* gram: start new one *)\nnew one = "x", c - new one ;\nc = "y" ;'
    )


def test_an_edit_can_change_the_notation():
    plain = read('a = "x" .', "g.ebnf")
    standard = read_again(plain, 'a = { "x" } .')
    assert [each.notation.name for each in (plain, standard, read_again(standard, "a -> x"))] == [
        "gram",
        "ebnf",
        "gram",
    ]


@pytest.mark.parametrize("text", [*STANDARDS, 's = t | "x" ;\nt = "y" | "z", s | u ;\nu = "w" ;\nv = "a", "b", "c" ;'])
def test_no_offer_breaks_the_dialect(text):
    before, results, reasons = study(text, path="g.ebnf"), [], []
    found = findings(text, path="g.ebnf")
    for token in (token for rule in before.document.rules for token in rule.tokens):
        for offer in actions_at(before, Span(token.start, token.start), [x for x in found if x.span == token.span]):
            try:
                results.append(read(apply_edits(text, offer.edits()), "g.ebnf"))
            except Refused as refusal:
                reasons.append(str(refusal))
    assert results or any("comma" in each for each in reasons)
    assert [each for each in reasons if "Quote the punctuation" in each] == []
    for result in results:
        assert (result.dialect, result.problems, "%" in result.text) == (before.document.dialect, (), False)


@pytest.mark.parametrize("text", STANDARDS)
def test_a_pasted_standard_gets_one_finding_whose_fix_converts_it(text):
    (finding,) = findings(text)
    (offer,) = actions_at(study(text), finding.span, [finding])
    result = apply_edits(text, offer.edits())
    assert [each for each in findings(result) if each.severity.label in ("error", "warning")] == []
    assert shapes(study(result)) == shapes(study(text, path="g.ebnf"))


def test_a_pasted_text_without_errors_keeps_its_meaning():
    text = 'a = "x" { b } .\nb = "0" … "9" .'
    assert productions(text)[0] == 'a -> "x" { b }'
    (finding,) = findings(text, targets="lalr1")
    assert "%token chars_0_9 /[0-9]/" in apply_edits(text, finding.fixes[-1].edits)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ((CASES / "latex.gram").read_text(), "S -> a S b | T\nT -> c T | ε\n"),
        ("$S \\to aSb \\mid \\epsilon$", "S -> a S b | ε\n"),
        (
            "\\[\\begin{array}{rcl}\nE' &\\to& E \\times T_1 \\\\\n &|& \\mathbf{id} \\\\\n\\end{array}\\]",
            'E\' -> E "×" T1 | id\n',
        ),
        (
            "\\langle if stmt \\rangle &::= \\texttt{if \\{} \\langle if stmt \\rangle \\mid \\texttt{;}",
            '<if stmt> -> "if" "{" <if stmt> | ";"\n',
        ),
        ("\\begin{grammar}\n<s> ::= `(' <s> `)'\n\\alt \\lit{x}\n\\end{grammar}", '<s> -> "(" <s> ")" | "x"\n'),
    ],
)
def test_latex(text, expected):
    (finding,) = findings(text)
    (offer,) = actions_at(study(text), finding.span, [finding])
    assert apply_edits(text, offer.edits()) == expected


@pytest.mark.parametrize("path", sorted(TEXTBOOK.glob("*.gram"))[::4], ids=lambda path: path.stem)
def test_writing_ebnf_keeps_the_rules(path):
    before = study(path.read_text(encoding="utf-8"))
    after = study(convert(before.document, WRITERS["ebnf"]).text, path="g.ebnf")
    assert (after.document.notation.name, after.document.problems) == ("ebnf", ())
    assert sorted(map(len, shapes(after))) == sorted(map(len, shapes(before)))


@pytest.mark.parametrize("seed", range(4))
def test_any_text_is_read_checked_and_converted(seed):
    chance = random.Random(seed)
    for text in [*STANDARDS, *READINGS, (CASES / "latex.gram").read_text()]:
        for _ in range(6):
            text = mutated(text, chance)
            as_ebnf = study(text, "lalr1", "g.ebnf")
            for subject in (as_ebnf, study(text, "lalr1", "g.gram")):
                assert all(0 <= x.span.start <= x.span.end <= len(text) for x in sound_findings(subject))
            if (document := as_ebnf.document).start is not None and not document.problems:
                assert read(convert(document, WRITERS["gram"]).text).problems == (), text
