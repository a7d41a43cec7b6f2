"""An analysis that builds on earlier versions must equal a fresh one. GRAM_EDITS=100000 searches further."""

import gc
import os
import weakref
from collections import Counter
from random import Random

import pytest

from grammar_lang.analysis import Analysis, analysis
from grammar_lang.analysis.lr import automaton
from grammar_lang.analysis.lr.incremental import forecast, numbering
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.budget import Cancelled, LimitExceeded, cancellable
from grammar_lang.checks.runner import check
from grammar_lang.grammar import Grammar, Production, members
from grammar_lang.notations import read, read_again
from grammar_lang.study import Study

EDITS = int(os.environ.get("GRAM_EDITS", 400))
SEED = int(os.environ.get("GRAM_SEED", 0))
EDITS_A_SESSION = 50
HEADS, TERMINALS = "SLEFOA", "abcdefgh+*"
STARTS = (
    "%left +\n%left *\n%nonassoc h\nS -> L\nL -> L A\nL -> A\nA -> a E O b\nA -> c F d\nO -> ε\nO -> e F\n"
    "E -> E + E\nE -> E * E\nE -> E h E\nE -> F\nF -> f\nF -> g E b",
    "S -> A e E\nS -> E\nA -> * E\nA -> f O\nE -> A\nO -> ε\nO -> a L b\nL -> F\nL -> L c F\nF -> d O",
    "%right a\n%right b\nS -> a S\nS -> a S b S\nS -> c L d\nL -> ε\nL -> L F O\nF -> e\nO -> ε\nO -> f",
    "S -> a",
)


@pytest.fixture(autouse=True)
def forecast_for_small_grammars(monkeypatch):
    monkeypatch.setattr(analysis, "FEWEST_PRODUCTIONS_WORTH_A_FORECAST", 0)
    monkeypatch.setattr(numbering, "SPARE", 6)  # so that it runs out


def edited(lines, chance):
    lines, place = list(lines), chance.randrange(len(lines))
    words = lines[place].split()
    symbols = [*HEADS, *TERMINALS, f"t{chance.randrange(30)}"]
    kind = chance.choice(["add"] * 4 + ["change"] * 4 + ["delete", "delete", "move", "declare", "prec", "rare"])
    if kind == "add":
        body = chance.choices(symbols, k=chance.choice([0, 1, 1, 2, 2, 3, 4]))
        lines.insert(place + 1, f"{chance.choice(HEADS)} -> {' '.join(body) or 'ε'}")
    elif kind == "change":
        at = chance.randint(2, max(2, len(words)))
        words[at : at + chance.randint(0, 1)] = chance.choices(symbols, k=chance.randint(0, 1))
        lines[place] = " ".join(words)
    elif kind == "delete" and len(lines) > 1:
        del lines[place]
    elif kind == "move":
        lines.insert(chance.randrange(len(lines)), lines.pop(place))
    elif kind == "declare":
        associativity = chance.choice(["left", "right", "nonassoc", "precedence"])
        lines.insert(0, f"%{associativity} {' '.join(chance.sample(TERMINALS, 2))}")
    elif kind == "prec":
        lines[place] += f" %prec {chance.choice(TERMINALS)}"
    else:
        lines[place] += chance.choice([" (", " 'open", " -> ->", " %prec", " (a F)*", " O?"])
    return lines


def versions(chance):
    """Yields studies, each built on the last. A flaw is mostly undone soon, as it is in an editor."""
    history = [chance.choice(STARTS).splitlines()]
    study = Study(read("\n".join(history[-1])), ["lalr1"])
    for _ in range(EDITS_A_SESSION):
        yield study
        is_sound = study.why_it_is_not_whole() is None and study.verdict("lalr1").ok
        if len(history) > 1 and chance.random() < (0.2 if is_sound else 0.7):
            history.pop()
        else:
            history.append(edited(history[-1], chance))
        study = Study(read_again(study.document, "\n".join(history[-1])), ["lalr1"], earlier=study)


def sessions(rounds=1):
    return (Random(SEED + number) for number in range(rounds * EDITS // EDITS_A_SESSION))


def answers(study):
    view = study.view("lalr1")
    table = view.analysis.lalr1
    rows = [table.row(state) for state in range(len(table.states.kernels))]
    found = [(each.code, each.span, each.message, each.related) for each in check(study)]
    settled = (len(table.settled), list(table.settled.items()))
    return study.verdict("lalr1"), found, table.state_count, table.unreachable, table.conflicts, settled, rows


def cancel_somewhere(study, chance):
    countdown = iter(range(chance.randrange(25), -1, -1))
    with cancellable(lambda: not next(countdown, 0)):
        try:
            check(study)
        except Cancelled:
            return


def test_findings_and_tables_equal_fresh_ones():
    forecasts = Counter()
    for chance in sessions():
        for study in versions(chance):
            if study.has_grammar:
                if chance.random() < 0.2:
                    cancel_somewhere(study, chance)
                text = study.document.text
                assert answers(study) == answers(Study(read(text), ["lalr1"])), text
                forecasts[study.view("lalr1").analysis.lalr1.is_known_flawless] += 1
    assert forecasts[True] > forecasts.total() / 5


def reductions(states, live, lookahead, production_of, terminal_of):
    """Each state by its kernel, with its lookaheads, in the numbers of the grammar as written."""
    items = states.items
    return sorted(
        (
            sorted((production_of(items.production[item]), items.dot[item]) for item in states.kernels[state]),
            sorted(map(terminal_of, members(states.shifts[state]))),
            [
                (production_of(each), sorted(map(terminal_of, members(lookahead(state, each)))))
                for each in states.reductions[state]
            ],
        )
        for state in live
    )


def patched_reductions(made):
    states, items = made._automaton, made._automaton.items
    production_of = {-1: -1, **items.original_of}.get
    return reductions(states, states.depth, made._lookaheads.of, production_of, items.original_terminals.get)


def fresh_reductions(grammar):
    table = Analysis(grammar).lalr1
    return reductions(table.states, range(len(table.states.kernels)), table.lookahead, int, int)


def sparse_production(chance, head):
    """Most end in a terminal. In a denser grammar any edit disturbs every lookahead, and none is taken over."""
    nonterminals, terminals = range(12, 22), range(1, 12)
    body = [chance.choice(chance.choice([nonterminals, terminals])) for _ in range(chance.choice([0, 1, 1, 1, 2]))]
    if chance.random() < 0.6:
        body.append(chance.choice(terminals))
    return Production(head, tuple(body))


def sparse_grammars(chance):
    names = tuple(f"s{each}" for each in range(22))
    productions = [sparse_production(chance, head) for head in range(12, 22) for _ in range(2)]
    productions += [Production(12, (head - 11, head)) for head in range(13, 22) if chance.random() < 0.7]
    for _ in range(EDITS_A_SESSION):
        changed = list(productions)
        if chance.random() < 0.5:
            del changed[chance.randrange(len(changed))]
        for _ in range(chance.choice([0, 1, 1, 2])):
            changed.insert(chance.randrange(len(changed)), sparse_production(chance, chance.randrange(12, 22)))
        yield Grammar(names, 12, tuple(changed), 12, (None,) * 12)
        if chance.random() < 0.5:
            productions = changed


def typed_grammars(chance):
    return (study.view("lalr1").grammar for study in versions(chance) if study.has_grammar)


@pytest.mark.parametrize(("grammars", "rounds"), [(typed_grammars, 1), (sparse_grammars, 3)])
def test_every_patched_state_and_lookahead_equals_a_fresh_one(grammars, rounds):
    """With conflicts too. Asking for all lookaheads hands all of them to the next version."""
    for chance in sessions(rounds):
        last = expected = None
        for grammar in grammars(chance):
            if not (own := Analysis(grammar)).has_repeats:
                made = Forecast(own.sets, last)
                assert last is None or patched_reductions(last) == expected, "the earlier version was changed"
                last, expected = made, fresh_reductions(grammar)
                assert patched_reductions(made) == expected, grammar


def test_a_rule_that_joins_a_closure_adds_to_what_follows_its_first_symbol():
    text = "S -> C\nS -> x B\nC -> A d\nB -> A c\nA -> a"
    before, joined = (Study(read(each)).main.analysis for each in (text, text + "\nC -> B"))
    made = Forecast(before.sets, None)
    assert patched_reductions(made) == fresh_reductions(before.grammar)
    assert patched_reductions(Forecast(joined.sets, made)) == fresh_reductions(joined.grammar)


def after(study, text):
    study = Study(read_again(study.document, text), ["lalr1"], earlier=study)
    check(study)
    return study


def opened(text):
    study = Study(read(text), ["lalr1"])
    check(study)
    return study


def test_an_edit_without_a_flaw_builds_no_textbook_automaton(monkeypatch):
    study = opened(STARTS[0])
    monkeypatch.setattr("grammar_lang.analysis.lr.lr0_tables.Automaton", None)
    study = after(study, STARTS[0] + "\nF -> new")
    assert not check(study)
    assert study.summary(["lalr1"]).startswith("LALR(1) ✓")


def test_earlier_versions_are_freed_without_the_collector():
    gc.disable()
    try:
        study = after(opened(STARTS[0]), STARTS[0] + "\nF -> one")
        own = study.main.analysis
        assert own.lalr1.choices
        parts = [weakref.ref(each) for each in (own, own.automaton, own._forecast, own._forecast._automaton.items)]
        del own
        study = after(study, STARTS[0] + "\nF -> two")
        assert [each() for each in parts] == [None] * len(parts)
    finally:
        gc.enable()


def test_a_limit_is_hit_after_an_edit_just_as_in_a_fresh_analysis(monkeypatch):
    study = after(opened(STARTS[0]), STARTS[0] + "\nF -> one")
    assert study.main.analysis.lalr1.is_known_flawless
    monkeypatch.setattr(automaton, "MOST_STEPS", 40)
    monkeypatch.setattr(forecast, "MOST_STEPS", 40)
    with pytest.raises(LimitExceeded):
        after(study, STARTS[0] + "\nF -> two").main.analysis.lr("lalr1")
