"""Random Bison files, with every directive that bears on the tables."""

import os
import random

import pytest

from grammar_lang import checks
from grammar_lang.analysis.lr.split import split_table
from grammar_lang.findings import Severity
from grammar_lang.mend.diagnosis import checked_with_examples
from grammar_lang.parsing.driver import parse
from grammar_lang.parsing.sentences import sentences
from grammar_lang.verdicts import conflict_counts
from support import bison, needs, study

SEEDS = range(int(os.environ.get("GRAM_EXAMPLES", "40")))
HEADS = ["s", "t", "u", "v"]


def random_file(seed, table_type="lalr", with_end=True):
    """Each alternative has a line, which begins with a symbol or %empty. Each rule derives something."""
    chance = random.Random(seed)
    terminals = ["'a'", "'b'", "'c'"]
    lines = [f"%define lr.type {table_type}"]
    if with_end and chance.random() < 0.3:
        terminals.append(chance.choice(["END", "YYEOF"]))
        if "END" in terminals:
            lines.append("%token END 0")
    ranked = chance.sample(terminals, chance.choice([0, 0, 2, 3]))
    lines += [f"%{chance.choice(['left', 'right', 'nonassoc', 'precedence'])} {each}" for each in ranked]
    options = {
        "%glr-parser": 0.2,
        "%define lr.keep-unreachable-state": 0.15,
        "%no-default-prec": 0.1,
        f"%expect {chance.randrange(3)}": 0.3,
        f"%expect-rr {chance.randrange(3)}": 0.2,
        f"%start {' '.join(chance.sample(HEADS, chance.randint(2, 3)))}": 0.35,
    }
    lines += [line for line, likelihood in options.items() if chance.random() < likelihood]
    lines.append("%%")
    for head in HEADS:
        pools = [terminals, *[terminals + HEADS] * chance.randint(1, 2)]
        chance.shuffle(pools)
        for pool in pools:
            words = chance.choices(pool, k=chance.choice([0, 1, 1, 2, 2, 3]))
            if words and chance.random() < 0.15:
                words.insert(chance.randrange(len(words)), "{ act(); }")
            words = words or ["%empty"]
            if chance.random() < 0.08:
                annotation = f"{chance.choice(['%expect', '%expect-rr'])} {chance.randrange(2)}"
                words.insert(chance.randint(1, len(words)), annotation)
            if ranked and chance.random() < 0.2:
                words.append(f"%prec {chance.choice(ranked)}")
            lines.append(f"{head}: {' '.join(words)} ;")
    if table_type != "lalr":
        lines = without_unreachable_rules(lines)
    return "\n".join(lines) + "\n"


def without_unreachable_rules(lines):
    """With them, Bison 3.8.2 gets its IELR and canonical lookaheads wrong: deleting one changes its counts."""
    reached = set(next((line.split()[1:] for line in lines if line.startswith("%start")), HEADS[:1]))
    for _ in HEADS:
        reached.update([word for line in lines if line.partition(":")[0] in reached for word in line.split()])
    return [line for line in lines if line.startswith("%") or line.partition(":")[0] in reached]


def places(subject, found, code):
    located = (subject.document.lines.locate(each.span.start) for each in found if each.code == code)
    return {(line + 1, column + 1) for line, column in located}


@needs("bison")
@pytest.mark.parametrize("table_type", ["lalr", "canonical-lr"])
def test_counts_dead_rules_and_errors_are_bisons(table_type):
    with_dead_rules = failing = 0
    for seed in SEEDS:
        source = random_file(f"{table_type} {seed}", table_type)
        subject, theirs = study(source, path="g.y"), bison.outcome(source)
        (method,) = subject.targets
        table, found = subject.view(method).analysis.lr(method), checks.check(subject)
        assert (table.state_count, table.shift_reduce, table.reduce_reduce) == theirs.figures, source
        assert any(each.severity_in_editor is Severity.ERROR for each in found) == theirs.fails, source
        assert places(subject, found, "never-reduced") == theirs.useless, source
        if table.contested:
            accepted = not theirs.fails and "-Wconflicts" not in theirs.messages
            assert subject.verdict(method).intended == accepted, source
        with_dead_rules += bool(theirs.useless)
        failing += theirs.fails
    assert with_dead_rules > 3
    assert failing > 3


@needs("bison")
def test_with_ielr_the_count_is_within_bounds_and_no_error_is_false():
    for seed in SEEDS:
        source = random_file(f"ielr {seed}", "ielr")
        subject, theirs = study(source, path="g.y"), bison.outcome(source)
        found, counts = checks.check(subject), conflict_counts(subject.view("lr1"), "lr1")
        assert all(count.allows(number) for count, number in zip(counts, theirs.figures[1:], strict=True)), source
        assert theirs.fails or all(each.severity_in_editor is not Severity.ERROR for each in found), source
        assert places(subject, found, "never-reduced") == theirs.useless, source


def test_the_split_table_has_the_conflicts_of_the_canonical_one():
    def faults(table):
        conflicts = {(table.states.cores[state], *rest) for state, *rest in table.conflicts}
        return conflicts, list(table.never_reduced(by_default_too=True))

    for seed in SEEDS:
        source = random_file(f"split {seed}")
        analysis = study(source, path="g.y").main.analysis
        assert faults(split_table(analysis.automaton, analysis.lalr1)) == faults(analysis.lr1), source


def test_every_conflict_is_explained_and_a_glr_parser_loses_no_sentence():
    for seed in SEEDS[:20]:
        source = "%glr-parser\n" + random_file(f"glr {seed}", with_end=False)
        subject = study(source, path="g.y")
        conflicts = [each for each in checked_with_examples(subject) if each.subject and "reduce" in each.code]
        assert all("Example: " in each.message and "follows both choices" in each.message for each in conflicts), source
        if not subject.document.declarations.precedence:
            for sentence in sentences(subject, 5):
                text = " ".join(map(subject.document.text_of, sentence))
                assert parse(subject, "lalr1", text).errors == [], source
