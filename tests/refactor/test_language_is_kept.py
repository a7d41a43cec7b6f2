import re

from hypothesis import given
from hypothesis import strategies as st

import grammar_lang
from support import reference, study
from support.strategies import grammars, written


def rules_in(text):
    """With the start symbol first, and terminals by their text."""
    read = study(text)
    assert read.document.problems == ()
    grammar = read.main.grammar
    names = ["$", *(token.value for token in read.document.symbols.first_token.values())]
    ordered = sorted(grammar.productions, key=lambda production: production.head != grammar.start)
    return [(names[head], tuple(names[each] for each in body)) for head, body, _ in ordered]


def rewritten(text, name, rule=None):
    result = grammar_lang.fix(text, name, rule=rule)
    assert sorted(re.findall(r"note\d+\.", result)) == sorted(re.findall(r"note\d+\.", text))
    assert not re.search(r"(?<!\r)\n" if "\r" in text else "\r", result)
    assert reference.sentences(rules_in(result), 5) == reference.sentences(rules_in(text), 5)
    return rules_in(result)


@given(grammars(terminals="ab+"), st.data())
def test_left_factor(rules, data):
    result = set(rewritten(data.draw(written(rules)), "left-factor"))
    openers = [(head, body[0]) for head, body in result if body]
    assert len(set(openers)) == len(openers)
