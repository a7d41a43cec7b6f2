"""An analysis that builds on earlier versions must equal a fresh one. GRAM_EDITS=100000 searches further."""

import gc
import os
import weakref
from collections import Counter
from random import Random

import pytest

from grammar_lang.analysis import Analysis, analysis
from grammar_lang.analysis.lr import automaton
from grammar_lang.analysis.lr.incremental import forecast, renumbering
from grammar_lang.analysis.lr.incremental.forecast import Forecast
from grammar_lang.analysis.lr.incremental.translated import TranslatedTable
from grammar_lang.budget import Cancelled, LimitExceeded, cancellable
from grammar_lang.checks.runner import check
from grammar_lang.grammar import Grammar, Production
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
    "%nonassoc +\n%left a\nS -> L F\nS -> O\nL -> ε\nL -> L A\nF -> A b\nF -> a b c\nA -> a\nA -> a b\n"
    "O -> E\nO -> a E\nE -> E + E\nE -> E + E + d\nE -> a\nE -> e",
)


@pytest.fixture(autouse=True)
def forecast_for_small_grammars(monkeypatch):
    monkeypatch.setattr(analysis, "FEWEST_PRODUCTIONS_WORTH_A_FORECAST", 0)
    for module in (renumbering, forecast):
        monkeypatch.setattr(module, "SPARE", 3)  # so that it runs out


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


def successor(study, text):
    return Study(read_again(study.document, text), ["lalr1"], earlier=study, is_edited=True)


def versions(chance):
    """Yields studies, each built on the last. A conflict is often undone soon, as it is in an editor."""
    history = [chance.choice(STARTS).splitlines()]
    study = Study(read("\n".join(history[-1])), ["lalr1"], is_edited=True)
    for _ in range(EDITS_A_SESSION):
        yield study
        is_sound = study.why_it_is_not_whole() is None and study.verdict("lalr1").ok
        if len(history) > 1 and chance.random() < (0.2 if is_sound else 0.5):
            history.pop()
        else:
            history.append(edited(history[-1], chance))
        study = successor(study, "\n".join(history[-1]))


def sessions(rounds=1):
    return (Random(SEED + number) for number in range(rounds * EDITS // EDITS_A_SESSION))


def table_answers(table):
    """All that a patched table translates. The order counts, since findings name the first of each."""
    states = table.states
    return {
        "counts": (table.state_count, table.shift_reduce, table.reduce_reduce),
        "unreachable": (table.unreachable, table.cutting_terminals),
        "settled": list(table.settled.items()),
        "contested": list(table.contested.items()),
        "conflicts": table.conflicts,
        "collisions": [(productions, list(places.items())) for productions, places in table.collisions.items()],
        "never reduced": [repr(table.never_reduced(by_default_too)) for by_default_too in (False, True)],
        "states": [
            (
                table.way_to(state),
                [table.items_before(state, symbol) for symbol in (0, *states.transitions(state))],
                [table.textbook_lookahead(state, production) for production in states.reductions[state]],
            )
            for state in range(len(states.kernels))
        ],
    }


def answers(study):
    return check(study), study.verdict("lalr1")


def cancel_somewhere(study, chance):
    countdown = iter(range(chance.randrange(25), -1, -1))
    with cancellable(lambda: not next(countdown, 0)):
        try:
            check(study)
        except Cancelled:
            return


def test_findings_and_tables_equal_fresh_ones():
    patched = Counter()
    for chance in sessions():
        for study in versions(chance):
            if study.has_grammar:
                if chance.random() < 0.2:
                    cancel_somewhere(study, chance)
                text = study.document.text
                fresh, table = Study(read(text), ["lalr1"]), study.view("lalr1").analysis.lalr1
                assert answers(study) == answers(fresh), text
                # Asking for every lookahead hands them all on, which would hide a fault in those computed late.
                if chance.random() < 0.5:
                    assert table_answers(table) == table_answers(fresh.view("lalr1").analysis.lalr1), text
                patched[bool(table.contested)] += isinstance(table, TranslatedTable)
    assert min(patched[True], patched[False]) > EDITS / 5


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


def patched_answers(made, own):
    return table_answers(TranslatedTable(made, own._lr0_tables))


@pytest.mark.parametrize(("grammars", "rounds"), [(typed_grammars, 1), (sparse_grammars, 3)])
def test_every_patched_state_and_lookahead_equals_a_fresh_one(grammars, rounds):
    """Asking for all lookaheads hands all of them to the next version."""
    for chance in sessions(rounds):
        last = last_own = expected = None
        for grammar in grammars(chance):
            own = Analysis(grammar)
            made = Forecast(own.sets, last)
            assert last is None or patched_answers(last, last_own) == expected, "the earlier version was changed"
            last, last_own, expected = made, own, table_answers(own.lalr1)
            assert patched_answers(made, own) == expected, grammar


JOINING = "S -> C\nS -> x B\nC -> A d\nB -> A c\nA -> a"
REROUTING = "S -> p D\nD -> A a\nS -> q A b\nS -> r A c\nS -> r C\nA -> x B\nC -> x w z\nB -> w"
TWO_STARTS = "\n%%\ns: 'a' 'b' c ;\nc: 'x' 'y' ;"
RARE_EDITS = {
    "a rule joins a closure, and adds to what follows its first symbol": (JOINING, JOINING + "\nC -> B"),
    "a move leads to another old state, which passes its lookaheads on": (REROUTING + "\nD -> C", REROUTING),
    "two ways to one state change places": ("S -> a X | b X\nX -> x y", "S -> b X | a X\nX -> x y"),
    "a start symbol goes, and another state is the first to lead on": (
        f"%start s c{TWO_STARTS}",
        f"%start s{TWO_STARTS}",
    ),
    "two rivals change places": ("S -> A\nS -> B\nA -> x\nB -> x", "S -> A\nS -> B\nB -> x\nA -> x"),
}


@pytest.mark.parametrize("edit", RARE_EDITS)
def test_edits_that_random_ones_seldom_make(edit):
    made = None
    for text in RARE_EDITS[edit]:
        own = Study(read(text, "g.y" if "%%" in text else "")).main.analysis
        made = Forecast(own.sets, made)
        assert patched_answers(made, own) == table_answers(own.lalr1)


def after(study, text):
    study = successor(study, text)
    check(study)
    return study


def opened(text):
    study = Study(read(text), ["lalr1"], is_edited=True)
    check(study)
    return study


@pytest.mark.parametrize(
    ("rule", "codes", "summary"),
    [
        ("F -> new", [], "LALR(1) ✓ with its precedence declarations"),
        ("E -> E new E", ["shift-reduce"] * 4, "LALR(1) ✗ 7"),
        ("F -> f", ["duplicate-alternative"], "LALR(1) ✗ 6"),
    ],
)
def test_findings_need_no_textbook_automaton(monkeypatch, rule, codes, summary):
    monkeypatch.setattr("grammar_lang.analysis.lr.lr0_tables.Automaton", None)
    study = after(opened(STARTS[0]), f"{STARTS[0]}\n{rule}")
    assert [each.code for each in check(study)] == codes
    assert study.summary(["lalr1"]) == summary


def test_an_edit_redoes_only_the_states_that_it_reaches():
    study = after(opened(STARTS[0]), STARTS[0] + "\nO -> new")
    assert len(study.main.analysis._forecast.automaton.redone) == 2  # the one that expects O, and that after `new`


def test_names_that_come_and_go_leave_no_trace():
    study = opened(STARTS[0] + "\nF -> New new\nNew -> a")
    for number in range(20):
        study = after(study, f"{STARTS[0]}\nF -> New{number} new{number}\nNew{number} -> a")
        assert not study.main.analysis._forecast.automaton.redone


def test_earlier_versions_are_freed_without_the_collector():
    gc.disable()
    try:
        study = after(opened(STARTS[0]), STARTS[0] + "\nF -> one")
        own = study.main.analysis
        assert own.lalr1.choices
        parts = [weakref.ref(each) for each in (own, own.automaton, own._forecast, own._forecast.automaton.items)]
        del own
        study = after(study, STARTS[0] + "\nF -> two")
        assert [each() for each in parts] == [None] * len(parts)
    finally:
        gc.enable()


def test_a_limit_is_hit_after_an_edit_just_as_in_a_fresh_analysis(monkeypatch):
    study = after(opened(STARTS[0]), STARTS[0] + "\nF -> one")
    assert isinstance(study.main.analysis.lalr1, TranslatedTable)
    monkeypatch.setattr(automaton, "MOST_STEPS", 40)
    monkeypatch.setattr(forecast, "MOST_STEPS", 40)
    with pytest.raises(LimitExceeded):
        after(study, STARTS[0] + "\nF -> two").main.analysis.lr("lalr1")
