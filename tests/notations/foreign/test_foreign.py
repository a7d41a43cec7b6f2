"""Other formats get one finding that names them, and a file with a slip is never taken for one."""

import random
from pathlib import Path

import pytest

from grammar_lang.notations.foreign import among_dot_gram, among_dot_y
from support import EXAMPLES, ROOT, TEXTBOOK, findings
from support.mutations import mutated

CASES = sorted(Path(__file__).with_name("cases").iterdir())


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.name)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_each_format_is_named(path, newline):
    (finding,) = findings(path.read_text().replace("\n", newline), path=path.name)
    assert (finding.code, finding.severity.label != "error") == ("foreign-format", True)
    assert path.stem.removesuffix("-xml") in finding.message.lower()


@pytest.mark.parametrize(
    ("text", "path", "name"),
    [
        ("%%\na: b { $$ = $this->wrap($1); } ;", "g.y", "PHP-Yacc"),
        ("%tokens\n%%\na: b { $$ = Expr\\Plus[$1]; } ;", "g.y", "PHP-Yacc"),
        ("%%\nl: x { $$ = [$1]; } | l x { $1.push($2); } ;", "g.y", "jison"),
        ("%token A\n%%\na: separated_list(',', A) ;", "g.y", "Lrama"),
        ('{\n  "resourceType": "GMSprite"\n}', "g.yy", "JSON"),
        ("Sum <- Num ('+' Num)* / !Num .\nNum <- [0-9]+", "g.gram", "PEG"),
        ('uri = 1*ALPHA ":" *( DIGIT / "-" )', "g.bnf", "ABNF"),
    ],
)
def test_more_formats(text, path, name):
    (finding,) = findings(text, path=path)
    assert name in finding.message


@pytest.mark.parametrize(
    "text",
    [
        "{\n#include <stdio.h>\n%}\n%%\na: 'x';",
        "%%\na ::= b ;\nb: 'x' .",
        "%%\na -> b\nb: 'x' ;",
        "%%\na: 'x' { $$ = list($1, x); list(x) } | 'y'+ ;",
        "/* %tokentype { T }\n%rule a(X): X */\n%%\na: 'x' { puts(\"$this->x\"); } ;",
    ],
)
def test_a_slip_is_no_other_tool(text):
    assert among_dot_y(text) is None


def test_mutated_files_stay_what_they_are():
    chance = random.Random(0)
    for path in [*EXAMPLES, *sorted(TEXTBOOK.glob("*.gram")), *sorted((ROOT / "tests/mend/cases").iterdir())]:
        recognise = among_dot_y if path.suffix == ".y" else among_dot_gram
        text = path.read_text(encoding="utf-8")
        for separator in ("->", "=", ":"):
            for _ in range(20):
                slipped = mutated(mutated(text.replace("->", separator), chance), chance)
                assert recognise(slipped) is None, slipped
