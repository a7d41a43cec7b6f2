"""Lark's table, built on that of an earlier version, equals a fresh one. GRAM_EDITS=20000 searches further."""

import os
import random

from grammar_lang import checks
from grammar_lang.analysis import analysis
from grammar_lang.analysis.lr.incremental.translated import TranslatedTable
from grammar_lang.notations import read, read_again
from grammar_lang.study import Study

HEADS = ["start", "a", "b", "c", "d"]
SYMBOLS = [*HEADS[1:], '"x"', '"y"', '"z"', '"w"']


def answers(study):
    table = study.view("lalr1").analysis.lalr1
    cells = [
        (cell, [table.textbook_lookahead(cell.state, each) for each in cell.reductions]) for cell in table.conflicts
    ]
    return checks.check(study), table.state_count, cells, table.never_reduced(True)


def test_random_edits(monkeypatch):
    monkeypatch.setattr(analysis, "FEWEST_PRODUCTIONS_WORTH_A_FORECAST", 0)
    chance, wider = random.Random(0), 0
    for _ in range(int(os.environ.get("GRAM_EDITS", "150")) // 30):
        rules = {"start": ['"x" a b'], "a": ["b", '"y"'], "b": ["a a", '"z" "z"'], "c": ['"w" b'], "d": ["", '"y" c']}
        priorities, study = dict.fromkeys(HEADS, 0), None
        for _ in range(30):
            text = "".join(f"{head}.{priorities[head]}: {' | '.join(rules[head])}\n" for head in HEADS)
            document = read_again(study.document, text) if study else read(text, "g.lark")
            study, fresh = Study(document, earlier=study, is_edited=True), Study(read(text, "g.lark"))
            assert isinstance(study.view("lalr1").analysis.lalr1, TranslatedTable)
            found = answers(study)
            assert found == answers(fresh), text
            wider += any("wider lookaheads" in each.message for each in found[0])
            head = chance.choice(HEADS)
            if chance.random() < 0.1:
                priorities[head] = chance.randrange(3)
            elif len(rules[head]) > 1 and chance.random() < 0.6:
                rules[head].pop(chance.randrange(len(rules[head])))
            else:
                rules[head].append(" ".join(chance.choices(SYMBOLS, k=chance.randrange(4))))
    assert wider > 5
