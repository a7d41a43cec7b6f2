import os
import random

import pytest

from grammar_lang import checks
from grammar_lang.notations import read, read_again
from grammar_lang.study import Study
from support import everything
from support.mutations import mutated

RULES = "".join(
    f"r{n}[all]\n  : r{n + 1} ';' {{ $all = f($1, \"}}\"); /* a */ }} // note\n  | <i>{{ g(); }} N %prec N\n  ;\n"
    + ("%left '+' ;\n" if n == 4 else "")
    for n in range(8)
)
TEXTS = [
    f"%{{\nint a;\n%}}\n%union {{ int i; }}\n%token <i> N\n%%\n{RULES}r8 : N\n%%\nint b;\n",
    "%token A\r\n%%\r\n" + "".join(f"r{n}: r{n + 1} A | {{ x /* }} s{n}: A\r\n" for n in range(12)),
]


@pytest.mark.parametrize("text", TEXTS, ids=["spread out", "dense"])
def test_reading_again_gives_what_reading_afresh_gives(text):
    chance = random.Random(0)
    for _ in range(int(os.environ.get("GRAM_EXAMPLES", 80))):
        document, earlier = read(text, "g.y"), [text]
        for _ in range(6):
            earlier.append(mutated(document.text, chance) if chance.random() < 0.8 else chance.choice(earlier))
            document = read_again(document, earlier[-1])
            if chance.random() < 0.5:
                fresh = read(document.text, "g.y")
                assert everything(document) == everything(fresh), earlier
                assert checks.text_findings(Study(document)) == checks.text_findings(Study(fresh)), earlier


def test_an_edit_inside_an_action_parses_only_its_neighbours_and_keeps_the_analysis():
    before = Study(read(TEXTS[0], "g.y"))
    analysis = before.main.analysis
    after = Study(
        read_again(before.document, TEXTS[0].replace("r4 ';' { $all = f", "r4 ';' { $all = ff")), earlier=before
    )
    assert after.main.analysis is analysis
    for index in (0, -1):
        assert after.document.rules[index].unmoved_tokens is before.document.rules[index].unmoved_tokens
