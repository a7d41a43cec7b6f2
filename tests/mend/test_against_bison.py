"""What is said and done about conflicts, on random grammars, with Bison's table as the judge."""

import os
from functools import cache

import pytest

from grammar_lang import checks, fix
from grammar_lang.assists import actions_at
from grammar_lang.explain.explainer import LR_CODES
from grammar_lang.mend.diagnosis import Diagnoser
from grammar_lang.text import apply_edits
from support import conflicted, needs, reference, study
from support.bison_parser import BisonParser

pytestmark = needs("bison")
each_seed = pytest.mark.parametrize("seed", list(conflicted.with_conflicts(int(os.environ.get("GRAM_EXAMPLES", 25)))))
LONGEST = 6
parser_of = cache(BisonParser)


@cache
def accepted(parser):
    return parser.accepted(conflicted.TERMINALS, LONGEST)


def conflicts_in(subject):
    return [each for each in checks.check(subject) if each.code in LR_CODES and each.subject]


@each_seed
def test_a_lost_sentence_is_in_the_language_and_rejected(seed):
    rules, text = conflicted.grammar(seed)
    parser, subject = parser_of(text), study(text, path="g.y")
    explanations = list(map(Diagnoser(subject).explain, conflicts_in(subject)))
    lost = [[subject.main.grammar.names[each] for each in one.lost] for one in explanations if one.lost is not None]
    for sentence in lost:
        assert reference.tree_count(rules, sentence)
        assert not parser.accepts(sentence)
    # Without precedence, every short sentence that the parser rejects is lost to a conflict.
    if text.count("%") == 3 and reference.sentences(rules, 4) - accepted(parser):
        assert lost


@each_seed
def test_mending_keeps_what_was_accepted_and_adds_only_sentences(seed):
    rules, text = conflicted.grammar(seed)
    mended = fix(text, "mend-conflicts", path="g.y")
    before, after = parser_of(text), parser_of(mended)
    language = reference.sentences(rules, LONGEST)
    assert accepted(before) <= accepted(after) <= language
    assert reference.sentences(after.rules[1:], LONGEST, start="S") == language
    assert after.conflicts <= before.conflicts
    assert "%expect" not in mended
    if after.rules == before.rules:
        assert all(after.reductions(each) == before.reductions(each) for each in language)


@each_seed
def test_no_quick_fix_loses_a_sentence_without_saying_so(seed):
    rules, text = conflicted.grammar(seed)
    subject, before = study(text, path="g.y"), accepted(parser_of(text))
    language = reference.sentences(rules, LONGEST)
    offers = [offer for each in conflicts_in(subject)[:2] for offer in actions_at(subject, each.span, [each])]
    for offer in offers:
        if offer.finding and not offer.forecast and not offer.is_last_resort and "rejects" not in offer.remark():
            after = parser_of(apply_edits(text, offer.edits()))
            assert before <= accepted(after) <= language, offer.title
            if not after.conflicts and text.count("%") == 3:
                assert accepted(after) == language, offer.title
