"""After any edits, a `.lark` or `.ebnf` file reads as it does afresh. GRAM_EDITS=20000 makes the runs longer."""

import os
import random
from pathlib import Path

import pytest

from grammar_lang import checks
from grammar_lang.checks.carried import carried_over
from grammar_lang.notations import notation_of, read, read_again
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.notations.lark.reader import Reading
from grammar_lang.study import Study
from grammar_lang.syntax.neighbours import Neighbours, Unreadable
from support import everything
from support.mutations import edited

EDITS = int(os.environ.get("GRAM_EDITS", "300"))  # for each notation
LARK = [
    """\
// gram: start start
?start: item+ "x" -> one // another
      # between alternatives
      | pair{item, /[0-9]+/} \\
        D
plain: item "y" | NAME | "0".."9" -> digit
!item.2: NAME | "[" [NAME] ("," NAME)~1..2 "]" | pair{"k", plain}
pair{a, b}: a ":" b | _two{a}
_two{c}: c c
%import common (WS, INT, DIGIT)
%import common.CNAME -> NAME
%extend item: "-" T
%extend DIGIT: "x"
%declare D
T.2: "a".."z" INT+ | /x/i U
U: "y" | /a
  b/x
%ignore WS
""",
    """\
%import .parts (sum, N)
top: sum ";" | list{N} | other
other: "a" | "b" other | A
A: "a"
B: A N
last: B | "b" | missing
%import .parts.list
%extend sum: "-" sum
_hidden: last "c"
%override other: "c" B
%ignore " "
""",
]
FILES = {
    "parts.lark": ['sum: sum "+" N | list{N}\nlist{x}: x+\n%import .digits.N', 'sum: N\nN: "n"\nlist{x}: x', "sum: ("],
    "digits.lark": ['N: D+\nD: "0".."9"', "N: /n*/"],
}
LARK_PIECES = [*'/"~?!_{}', "/x", "~2", " A", " item", "\nA: ", "\nb: ", "\n%extend ", "\n%import common.", "// gram: "]
STANDARDS = [
    *(path.read_text(encoding="utf-8") for path in sorted(Path(__file__).with_name("ebnf").glob("cases/*.ebnf"))),
    'a b = c, d e ;\n(* x (* y *) *)\nc = 2 * "c" | d-c ;\nd = ? any\n  more ? ;\n'
    'e = c - d, [a b] ;\nf = "(", e ;\ng = f ;',
    'a = b { c } .\nb = /* a line feed */ .\nc = "0" … "9" | [d] .\nd =\n'
    "e = /* words */\nf = eps | a-b .\ng = `x` f .\n",
    '[1] a ::= b [ wfc: x\n y ]\n[2] b ::= [c] | [ c d ]\n[3] c ::= [^a] - d\nd ::= "\\" e+\ne ::= /* f */\nf ::= a\n',
    "--p\ntext\n--/p\n<a> ::= <b> { , <b> }\n<b> ::= array [ <c> ] | <d>\n"
    "<c> ::= !! See\n  this.\n<d> ::= |\n<e> ::= <a>\n",
    "E ::= E + T | T\nT ::= T * F | F\nF ::= ( E ) | 'id'\n# note\nG ::= E | H\nH ::= x\nI ::= H H\n",
]
EBNF_PIECES = [
    *(
        "(*",
        "*)",
        "/*",
        "*/",
        "?",
        ",",
        " a",
        " c",
        " = ",
        " ::= ",
        "\nc = ",
        "\nb ::= ",
        "\neps = ",
        "\nd e = ",
        "`x'",
    ),
    *("\n--p\n", "--/p", "[ vc: ", "]", "...", "}*", "'['", "#x20", '"\\"', "\n[7] ", "(* gram: start c *)", "{"),
]


def observed(document):
    study = Study(document)
    implied = [(each.span, each.tokens, each.alternatives, each.broken) for each in document.implied_rules]
    patterns = {symbol: each.pattern for symbol, each in document.declarations.patterns.items()}
    symbols = document.symbols.names, document.starts, document.occurrences, patterns, document.declarations.skips
    grammars = [study.view(each).grammar for each in ("ll1", "lalr1")] if study.has_grammar else []
    kind = document.notation.name, getattr(document, "dialect", None)
    return kind, everything(document), implied, symbols, grammars, checks.check(study)


def versions(texts, pieces, seed):
    """Runs of edits to each text. Each says whether it begins a run."""
    chance = random.Random(seed)
    for run in range(EDITS // 10):
        history = [texts[run % len(texts)]]
        yield history[0], True
        for _ in range(10):
            is_undone = chance.random() < 0.3
            history.append(chance.choice(history[-3:]) if is_undone else edited(history[-1], chance, pieces))
            yield history[-1], False


def test_lark_reads_again_as_afresh():
    chance, saved = random.Random(0), {}

    def saved_text(name):
        if name not in saved:
            raise Unreadable("there is no such file")
        return saved[name]

    def afresh(text):
        return LarkDocument(notation_of("", "g.lark"), Reading(text, Neighbours("g.lark", saved_text)))

    document = None
    for text, is_first in versions(LARK, LARK_PIECES, 1):
        if is_first:
            saved.update({name: texts[0] for name, texts in FILES.items()})
            document = afresh(text)
            continue
        if chance.random() < 0.1:
            name = chance.choice(list(FILES))
            saved[name] = chance.choice(FILES[name])
        document = read_again(document, text) if document.statements else afresh(text)
        # Looking at every version would hide a fault in statements that move twice unseen.
        if chance.random() < 0.7:
            assert observed(document) == observed(afresh(text)), text


def test_ebnf_reads_again_as_afresh():
    chance, document, kinds = random.Random(0), None, set()
    for text, is_first in versions(STANDARDS, EBNF_PIECES, 2):
        document = read(text, "g.ebnf") if is_first else read_again(document, text)
        kinds.add(getattr(document, "dialect", None))
        if not is_first and chance.random() < 0.7:
            assert observed(document) == observed(read(text, "g.ebnf")), text
    assert len(kinds) == 5


LONG = {
    "g.lark": "".join(f'r{n}: r{n + 1} ";"? // note\n  | T{n}\nT{n}: "t{n}" D\n' for n in range(9)) + "r9:\nD: /d/",
    "iso.ebnf": "".join(f'r {n} = r {n + 1}, [";"] (* note *)\n  | "t" ;\n' for n in range(9)),
    "w3c.ebnf": "".join(f"[{n}] r{n} ::= r{n + 1} ';'? /* note */\n  | [a-z]\n" for n in range(9)),
    "own.bnf": "".join(f"r{n} ::= r{n + 1} + x /* note */\n  | t\n" for n in range(9)),
    "g.bnf": "".join(f"<r{n}> ::= {{ <r{(n + 1) % 9}> }} x /* note */\n  | t\n" for n in range(9)),
}


@pytest.mark.parametrize("path", LONG)
def test_a_comment_edit_parses_only_its_neighbours_and_keeps_the_analysis(path):
    before = Study(read(LONG[path], path))
    analyses = [before.view(each).analysis for each in ("ll1", "lalr1")]
    middle = len(LONG[path]) // 2
    text = LONG[path][:middle] + LONG[path][middle:].replace("note", "longer note", 1)
    after = Study(read_again(before.document, text), earlier=before)
    assert after.document.notation.name == ("gram" if path == "own.bnf" else notation_of("", path).name)
    assert [after.view(each).analysis for each in ("ll1", "lalr1")] == analyses
    pairs = zip(before.document.statements, after.document.statements, strict=True)
    assert 1 <= sum(old.unmoved_tokens is not new.unmoved_tokens for old, new in pairs) <= 4
    assert after.document.statements[-1].tokens == read(text, path).statements[-1].tokens


@pytest.mark.parametrize(
    ("path", "first", "last", "typed"),
    [
        ("g.lark", "a: /b", "z: y", "/x"),
        ("g.ebnf", 'a = { "b" } . /* c', "z = y .", "*/"),
        ("g.ebnf", 'a = { "b" } . (* c (* d *)', "z = y .", "*)"),
        ("g.ebnf", 'a = { "b" } | ? c', " z = y", "?"),
        ("g.ebnf", '[1] a ::= "b" [ wfc: c', "z ::= y", "]"),
        ("g.bnf", "<a> ::= { <z> }\n--p", "<z> ::= y", "\n--/p"),
        ("g.ebnf", '[1] a ::= "b" [c]', "z ::= y", "\nc ::= z"),
        ("g.ebnf", '[1] a ::= "b" [cd]', "z ::= y", " { z }"),
        ("g.ebnf", 'a = { "\\n" } .', "z = y", ' "\\" .'),
        ("g.ebnf", 'a = { "b" } eps z-c .', "z = y .", "\nc = z .\neps = z ."),
        ("g.ebnf", 'a = { "b" } c d .', "z = y", ", y, y, y ."),
        ("g.bnf", "<a> ::= { <z> } x", "<z> ::= y", " { y }..."),
    ],
)
def test_an_edit_that_changes_what_stands_far_before_it(path, first, last, typed):
    text = "\n".join([first, *(last.replace("z", f"r{number}") for number in range(5)), last])
    for before, after in ((text, text + typed), (text + typed, text)):
        assert observed(read_again(read(before, path), after)) == observed(read(after, path))
    assert everything(read(text, path))[0][:2] != everything(read(text + typed, path))[0][:2]


def test_prose_moves_with_its_rule():
    text = "<a> ::= <b>\n<b> ::= { <c> }\n<c> ::= <d>\n<d> ::= : !! See\n  this.\n"
    moved = text.replace("<b>", "<b> <b>", 1)
    assert observed(read_again(read(text, "g.bnf"), moved)) == observed(read(moved, "g.bnf"))


def test_a_new_use_of_an_imported_template_lies_on_the_import_where_that_now_stands():
    neighbours, text = Neighbours("g.lark", lambda _: "list{x}: x+"), "start: a\na: b\nb: c\nc:\n%import .parts.list"
    before, fresh = (
        LarkDocument(notation_of("", "g.lark"), Reading(each, neighbours))
        for each in (text, text.replace("start: a", "start: a | list{b}"))
    )
    assert fresh.implied_rules
    assert observed(read_again(before, fresh.text)) == observed(fresh)


def test_an_edit_to_a_rule_builds_no_pattern_and_loads_no_import_again():
    text = 'start: a\na: b\nb: c\nc: d\nd: N W\nN: INT "." INT\n%import common (INT, WORD)\nW: WORD+'
    before = read(text, "g.lark")
    after = read_again(before, text.replace("start: a", "start: a | a a"))
    old, new = (each.reading for each in (before, after))
    assert all(new.keys.patterns[name] is old.keys.patterns[name] for name in ("N", "W", "INT"))
    assert new.module.definitions["INT"].pieces[0].body is old.module.definitions["INT"].pieces[0].body


def test_findings_carried_over_a_comment_edit_in_lark_are_those_of_a_fresh_check():
    chance = random.Random(3)
    document = read('# a note\nstart: "if" start ["else" start] // and one\n  # more\n  | "go"\n// gram', "g.lark")
    findings, carried = checks.check(Study(document)), 0
    for _ in range(300):
        text = edited(document.text, chance, [": target earley", "gram: start x"])
        if (found := carried_over(document, findings, text)) is not None:
            assert found == checks.check(Study(read(text, "g.lark"))), text
            carried += 1
    assert carried > 10
