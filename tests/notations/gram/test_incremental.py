import random

import pytest

from grammar_lang import checks
from grammar_lang.checks.carried import carried_over
from grammar_lang.notations import read, read_again
from grammar_lang.study import Study
from support import EXAMPLES, TEXTBOOK, everything
from support.mutations import mutated

COLON_STYLE = "".join(f"r{n}\n  : r{n + 1} ';' # note\n  | %empty\n  ;\n\n" for n in range(9))
TEXTS = [
    COLON_STYLE,
    "".join(path.read_text(encoding="utf-8") for path in sorted(TEXTBOOK.glob("p*.gram"))),
    *(path.read_text(encoding="utf-8") for path in EXAMPLES if path.suffix == ".gram" and path.stem != "json"),
    "%ebnf\n" + "".join(f"r{n} = (a | r{n + 1})* [b] ;\n" for n in range(9)),
]


@pytest.mark.parametrize("seed", range(len(TEXTS)))
def test_reading_again_gives_what_reading_afresh_gives(seed):
    chance = random.Random(seed)
    for _ in range(40):
        document = read(TEXTS[seed])
        for _ in range(6):
            document = read_again(document, mutated(document.text, chance))
            # Looking at every version would hide a fault in statements that move twice unseen.
            if chance.random() < 0.5:
                assert checks.text_findings(Study(document)) == checks.text_findings(Study(read(document.text)))
                assert everything(document) == everything(read(document.text))


def test_a_comment_edit_parses_only_its_neighbours_and_keeps_the_analysis():
    before = Study(read(COLON_STYLE))
    analysis = before.main.analysis
    after = Study(read_again(before.document, COLON_STYLE.replace("note", "longer note", 1)), earlier=before)
    assert after.main.analysis is analysis
    assert after.document.rules[-1].unmoved_tokens is before.document.rules[-1].unmoved_tokens
    assert after.document.rules[-1].head.start == after.document.text.index("r8\n")
    assert Study(read_again(after.document, COLON_STYLE + "x : y ;"), earlier=after).main.analysis is not analysis


COMMENTED = {
    "bare.gram": "# JS\nS -> a S / b { x # E\n  # in }\n  | aSb /* λ */ | c # E | T\n// c\n/* d */ T -> ( T ) | ε\n#",
    "quoted.gram": "/* a\n b */\n%token n u // c\ne\n  : e '+' e\n  # in\n  | /* d */ n\n  | n // n | e\n  ;\n# end",
    "ebnf.gram": "# a\n%ebnf\ns = (a /* b */ | a c)* a ;\n/* c */ t = 'x' ;\n%accept \"b\"",
    "sums.y": "/* a */\n%token N // b\n%%\ne: e '+' /* c */ e { /* d */ } // e\n | N { x; } N;\n%%\n/* f */",
}


@pytest.mark.parametrize("path", COMMENTED)
def test_findings_carried_over_a_comment_edit_are_those_of_a_fresh_check(path):
    chance, document = random.Random(path), read(COMMENTED[path], path)
    findings, carried = checks.check(Study(document)), 0
    assert findings
    for _ in range(1500):
        text = mutated(document.text, chance) if chance.random() < 0.9 else document.text.replace("# JS", "#JSGF")
        if (found := carried_over(document, findings, text)) is not None:
            assert found == checks.check(Study(read(text, path))), text
            carried += 1
    assert carried > 10
