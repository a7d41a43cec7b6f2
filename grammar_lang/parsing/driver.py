"""Parses a text by one method, with one strategy for its errors."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, TITLES
from grammar_lang.parsing.backtracking import parse_with_backtracking
from grammar_lang.parsing.by_precedence import parse_by_precedence
from grammar_lang.parsing.general import GeneralMachine, general_machine
from grammar_lang.parsing.lexer import lex
from grammar_lang.parsing.machines import Machine, PredictiveMachine, ShiftReduceMachine
from grammar_lang.parsing.predictive import parse_predictively, refuse_left_recursion
from grammar_lang.parsing.repair import repair_globally, repair_locally, report_first_error
from grammar_lang.parsing.run import MOST_ERRORS, CannotParse, Run, refuse_empty_language
from grammar_lang.parsing.shift_reduce import ShiftReduceParser
from grammar_lang.study import Study
from grammar_lang.trees import Node

METHODS = ("ll1", *LR_METHODS, "operator", "backtrack", "earley")
RECOVERIES = ("phrase", "panic", "error", "global", "none")
_BORROWED_VIEWS = {"backtrack": "ll1", "earley": "lalr1"}  # for the methods that have no table
_REPAIRS = {"phrase": repair_locally, "global": repair_globally}  # these edit the input, stray text included
_PARSERS_OWN = ("panic", "error")


def parse(
    study: Study, method: str, text: str, recovery: str | None = None, trace: bool = False, functions: bool = False
) -> Run:
    """Raises CannotParse if the method does not suit the grammar or the strategy, and LimitExceeded."""
    view = study.view(_BORROWED_VIEWS.get(method, method))
    starts = view.grammar.starts
    refuse_empty_language(view)
    if view.grammar.reads_end and method not in LR_METHODS:
        raise CannotParse("A rule names the end of the input, which only an LR method can read. Use `lalr1`.")
    recovery = _checked_recovery(study, method, recovery)
    tokens = lex(study, text)
    runs = []
    for root in range(len(starts)):
        runs.append(Run(view, list(tokens), trace, root))
        _parse_from_root(study, runs[-1], method, recovery, functions)
        if not runs[-1].errors:
            break
    run = max(runs, key=_progress)
    if len(starts) > 1 and method != "operator":
        why = "the one that fits it longest" if run.errors else "the first that accepts it"
        run.notes.append(f"Of the start symbols, the input is read as {view.name(run.start)}, {why}.")
    return run


def _progress(run: Run) -> float:
    return run.errors[0].start if run.errors else math.inf


def _parse_from_root(study: Study, run: Run, method: str, recovery: str, functions: bool) -> None:
    if method == "operator":
        parse_by_precedence(study, run, recovery, functions)
    else:
        _parse_by_table(study, run, method, recovery)
    run.errors.sort(key=lambda error: error.start)
    if recovery == "none" and run.errors:
        run.errors, run.trees = [run.errors[0]._replace(repair="")], []
    if run.has_had_enough:
        run.notes.append(f"Stopped after {MOST_ERRORS} errors.")


def _checked_recovery(study: Study, method: str, requested: str | None) -> str:
    has_error_rules = method in LR_METHODS and study.document.error_token is not None
    if not requested:
        return "error" if has_error_rules and not _forks(study, method) else "phrase"
    if requested == "error" and not has_error_rules:
        raise CannotParse("Error productions need an LR method, and a rule that uses the token `error`.")
    if requested == "panic" and method not in ("ll1", *LR_METHODS):
        raise CannotParse("Panic mode needs `ll1` or an LR method. Use `phrase` or `global`.")
    return requested


def _forks(study: Study, method: str) -> bool:
    """Whether the file asks for a GLR parser, and the table gives it choices to follow."""
    is_glr = study.document.notation.follows_every_choice(study.document)
    return is_glr and method in LR_METHODS and bool(study.view(method).analysis.lr(method).contested)


def _parse_by_table(study: Study, run: Run, method: str, recovery: str) -> None:
    if recovery not in _REPAIRS:
        run.drop_strays()
    parser, new_machine = _parser_and_machine(study, run, method, recovery)
    if not any(each.is_stray for each in run.tokens) and parser(run):
        return
    if recovery in _PARSERS_OWN:
        return
    repaired = replace(run, steps=[], errors=list(run.errors))
    is_repaired = False
    if recovery in _REPAIRS:
        is_repaired = _REPAIRS[recovery](repaired, new_machine())
    else:
        report_first_error(repaired, new_machine())
    if is_repaired:
        run.tokens, run.steps = repaired.tokens, []
        parser(run)
    elif run.tracing and run.steps:
        run.steps.append(run.steps[-1]._replace(stack="", input="", action="error"))
    run.errors = repaired.errors


def _parser_and_machine(
    study: Study, run: Run, method: str, recovery: str
) -> tuple[Callable[[Run], bool], Callable[[], Machine[Any]]]:
    """The method's parser, and what makes a machine to try repairs on. Notes the method's caveats in the run."""
    view = run.view
    parser: Callable[[Run], bool]
    machine: Callable[[], Machine[Any]] = partial(_without_precedence, run)
    if method == "ll1":
        refuse_left_recursion(view, "a predictive parser")
        machine = partial(PredictiveMachine, view, run.root)
        parser = partial(parse_predictively, machine=PredictiveMachine(view, run.root), panic=recovery == "panic")
        _note_conflicts(study, run, method, "the earlier alternative wins, or one that is not empty")
    elif _forks(study, method):
        table = view.analysis.lr(method)
        machine = partial(general_machine, run, table)
        parser = partial(_following_every_choice, table=table, recovery=recovery)
        run.notes.append(
            f"The {TITLES[method]} table has {study.verdict(method).reason}, and the GLR parser follows both choices. "
            "Of several trees, this is the one that `%dprec` prefers, or else the first; "
            "there Bison's parser needs `%merge`, or reports an ambiguity."
        )
    elif method in LR_METHODS:
        table = view.analysis.lr(method)
        machine = partial(ShiftReduceMachine, view, table, run.root)
        parser = partial(_shift_reduce, table=table, recovery=recovery)
        _note_conflicts(study, run, method, "as in yacc, a shift wins, and otherwise the earlier rule")
    elif method == "backtrack":
        refuse_left_recursion(view, "recursive descent")
        parser = parse_with_backtracking
    else:
        from grammar_lang.parsing.earley import parse_with_earley as parser

        if run.tracing:
            run.notes.append("Earley's method has no stack, so there is no trace.")
    if method in ("backtrack", "earley") and study.document.declarations.precedence:
        run.notes.append("This method does not use the precedence declarations.")
    return parser, machine


def _without_precedence(run: Run) -> GeneralMachine:
    """It must find an error just where a parser does that ignores the declarations."""
    grammar = run.view.grammar
    if not run.view.analysis.lalr1.settled:
        return general_machine(run)
    return general_machine(run, Analysis(replace(grammar, precedence=(None,) * len(grammar.precedence))).lalr1)


def _shift_reduce(run: Run, table: LRTable, recovery: str) -> bool:
    machine = ShiftReduceMachine(run.view, table, run.root)
    return ShiftReduceParser(run, machine).parse(recovery if recovery in _PARSERS_OWN else None)


def _following_every_choice(run: Run, table: LRTable, recovery: str) -> bool:
    tree = general_machine(run, table).parse(run.tokens)
    if not isinstance(tree, Node):
        if recovery not in _PARSERS_OWN:
            return False
        run.notes.append("This way of recovering needs one stack, so it follows only the first choice of each.")
        return _shift_reduce(run, table, recovery)
    run.trees = [tree]
    if run.tracing:
        single = replace(run, trees=[], steps=[], repairs=dict(run.repairs))
        with suppress(LimitExceeded):
            if _shift_reduce(single, table, "none") and single.trees[0].shape() == tree.shape():
                run.trees, run.steps = single.trees, single.steps
        if not run.steps:
            run.notes.append("This input needs several stacks, so there is no trace.")
    return True


def _note_conflicts(study: Study, run: Run, method: str, settlement: str) -> None:
    found = study.verdict(method)
    if not found.ok:
        run.notes.append(
            f"The {TITLES[method]} table has {found.reason}. They are settled: {settlement}. "
            "So some sentences may be rejected."
        )
