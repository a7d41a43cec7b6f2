"""Large tables are written by groups of cells. They must say what the table says cell by cell."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_lang.classes import LR_METHODS
from grammar_lang.report import plain as text_report
from grammar_lang.report import tables
from grammar_lang.report.export import export
from grammar_lang.report.export.whole import whole_block
from grammar_lang.report.view import blocks
from support import study
from support.strategies import declarations, plain, useful_grammars


def entries(view, method):
    table, names = view.analysis.lr(method), view.grammar.names
    for state in tables.reachable_states(table):
        for terminal in tables.table_terminals(view):
            if actions := table.actions(state, terminal):
                yield str(state), names[terminal], "/".join(map(tables.action_text, actions))
        for nonterminal in view.grammar.nonterminals:
            if target := table.states.goto(state, nonterminal):
                yield str(state), names[nonterminal], str(target)


def listed(text):
    state = None
    for line in text.partition("ACTION and GOTO")[2].splitlines():
        match line.split():
            case ["state", number]:
                state = number
            case [entry, "on", *columns]:
                yield from ((state, column, entry.removesuffix("!")) for column in columns)


def exported(text):
    for state, column, entry in list(csv.reader(io.StringIO(text)))[1:]:
        if entry != "·†":
            yield state, column, entry.replace("†", "").replace(" ", "")


@settings(max_examples=40)
@given(useful_grammars(), st.sampled_from(LR_METHODS), st.data())
def test_listed_tables_have_each_entry_once(rules, method, data):
    subject = study(plain(rules, *data.draw(declarations(rules))))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text_report, "_MOST_COLUMNS", 0)
        patch.setattr(blocks, "_LARGEST_GRID", 0)
        text = "\n".join(text_report.analysis_text(subject, [method]))
        sheet = export(whole_block(subject, "lr", blocks.Request(tuple, method), 0), "csv")
    assert sorted(listed(text)) == sorted(exported(sheet)) == sorted(entries(subject.main, method))
