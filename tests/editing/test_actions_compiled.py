"""A refactored parser computes what it did. The judge is the parser itself, compiled before and after."""

import os
from collections import Counter, defaultdict
from contextlib import suppress
from functools import partial

import pytest

from grammar_lang.editing.assist import outcome_of
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.safety import drafted
from grammar_lang.refactor.extract import extract
from grammar_lang.refactor.inline import inline_everywhere, inline_use
from grammar_lang.refactor.left_factor import left_factor
from grammar_lang.refactor.remove_epsilon import remove_epsilon
from grammar_lang.refactor.remove_left_recursion import remove_left_recursion
from grammar_lang.refactor.to_operator import to_operator
from grammar_lang.text import Span, apply_edits
from support import needs, study
from support.programs import HEADS, STYLES, Program, run

_STYLES = [*STYLES, "members", "untyped", "members"]


def inline_all(draft, heads):
    for head in heads:
        inline_everywhere(draft, head)


def changes(program, read):
    """Each with its name, and the rules that it inlines everywhere."""
    random, document = program.random, read.document
    for names in (random.sample(HEADS, 1), random.sample(HEADS[1:], 2), random.sample(HEADS[1:], 3)):
        yield "inline", names, partial(inline_all, heads=[document.symbols.named(name) for name in names])
    rule = random.choice(document.rules[1:])
    head, elements = document.head_of(rule), random.choice(rule.alternatives).elements
    words = [each for each in elements if each.type not in ("ACTION", "EMPTY")]
    if uses := [each for each in words if each.text in HEADS]:
        yield "inline here", [], partial(inline_use, head=head, use=random.choice(uses))
    if words:
        first, last = sorted(random.choices(words, k=2), key=lambda each: each.start)
        yield "extract", [], partial(extract, head=head, span=Span(first.start, last.end))
    for change in (left_factor, remove_epsilon, to_operator, remove_left_recursion):
        yield change.__name__, [], partial(change, head=None)


def results(program):
    read, found = study(program.text, path="g.y"), {}
    for name, inlined, change in changes(program, read):
        with suppress(Refused):
            outcome = outcome_of(drafted(read, change))
            if outcome.edits:
                found[apply_edits(program.text, outcome.edits)] = name, inlined, outcome.remarks
    return list(found.items())


def keeps_order_within_rules(before, after, owners, inlined):
    by_rule = defaultdict(list)
    for printed, path in zip(before, owners, strict=True):
        by_rule[next(node for head, node in reversed(path) if head not in inlined)].append(printed)

    def is_subsequence(part):
        rest = iter(after)
        return all(each in rest for each in part)

    return all(map(is_subsequence, by_rule.values()))


def compare(seed, most):
    """The names of the refactorings whose results were run."""
    program = Program(seed, _STYLES[seed % len(_STYLES)])
    sentences, owners = zip(*(program.sentence() for _ in range(25)), strict=True)
    found = results(program)
    expected = run(program.text, sentences) if found else None
    compared = []
    for text, (name, inlined, remarks) in program.random.sample(found, min(most, len(found))) if expected else ():
        printed = run(text, sentences)
        for before, after, own in zip(expected, printed, owners, strict=True) if printed else ():
            story = f"{name} {inlined}\n{program.text}\n----\n{text}"
            assert "error" not in before, story
            assert Counter(after) == Counter(before), story
            assert after == before or remarks, story
            assert keeps_order_within_rules(before, after, own, inlined), story
        if printed:
            compared.append(name)
    return compared


@needs("bison")
@needs("gcc")
@needs("g++")
@pytest.mark.parametrize("first", range(0, int(os.environ.get("GRAM_EXAMPLES", 8)), 8))
def test_the_parser_computes_the_same(first):
    assert [name for seed in range(first, first + 8) for name in compare(seed, most=2)]
