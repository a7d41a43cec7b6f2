"""Parses a text by one method, with one strategy for its errors."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, TITLES
from grammar_lang.parsing.backtracking import parse_with_backtracking
from grammar_lang.parsing.general import MOST_STEPS, GeneralMachine
from grammar_lang.parsing.lexer import error_token, lex
from grammar_lang.parsing.machines import Machine, PredictiveMachine, ShiftReduceMachine, expected
from grammar_lang.parsing.matching import NO_TOKEN
from grammar_lang.parsing.operator_precedence import OperatorParser
from grammar_lang.parsing.predictive import parse_predictively, refuse_left_recursion
from grammar_lang.parsing.repair import repair_globally, repair_locally
from grammar_lang.parsing.run import MOST_ERRORS, CannotParse, Run
from grammar_lang.parsing.shift_reduce import ShiftReduceParser
from grammar_lang.study import Study
from grammar_lang.trees import Node
from grammar_lang.wording import listing

METHODS = ("ll1", *LR_METHODS, "operator", "backtrack", "earley")
RECOVERIES = ("phrase", "panic", "error", "global", "none")
_BORROWED_VIEWS = {"backtrack": "ll1", "earley": "lalr1"}  # for the methods that have no table
_STEPS_A_TOKEN = 200  # for the general parser, beyond its usual budget


def parse(
    study: Study, method: str, text: str, recovery: str | None = None, trace: bool = False, functions: bool = False
) -> Run:
    """Raises CannotParse if the method does not suit the grammar or the strategy, and LimitExceeded."""
    view = study.view(_BORROWED_VIEWS.get(method, method))
    starts = view.grammar.starts
    for start in starts:
        if not view.analysis.sets.productions_of[start]:
            raise CannotParse(f"The start symbol {view.name(start)} derives no sentence. Give it a way to end.")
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
    # A repair can put the right token in place of stray text. The other strategies can only do without it.
    repairs_strays = recovery == "global" or (recovery == "phrase" and method != "operator")
    if not repairs_strays:
        _drop_strays(run)
    if method == "operator":
        _by_precedence(study, run, recovery, functions)
    else:
        _by_table(study, run, method, recovery)
    run.errors.sort(key=lambda error: error.start)
    if recovery == "none" and run.errors:
        run.errors, run.trees = [run.errors[0]._replace(repair="")], []
    if run.has_had_enough:
        run.notes.append(f"Stopped after {MOST_ERRORS} errors.")


def _checked_recovery(study: Study, method: str, requested: str | None) -> str:
    has_error_rules = method in LR_METHODS and error_token(study.document) is not None
    if not requested:
        return "error" if has_error_rules and not _forks(study, method) else "phrase"
    if requested == "error" and not has_error_rules:
        raise CannotParse("Error productions need an LR method, and a rule that uses the token `error`.")
    if requested == "panic" and method not in ("ll1", *LR_METHODS):
        raise CannotParse("Panic mode needs `ll1` or an LR method. Use `phrase` or `global`.")
    return requested


def _drop_strays(run: Run) -> None:
    strays = [each for each in run.tokens if each.terminal == NO_TOKEN]
    for token in strays[: MOST_ERRORS - len(run.errors)]:
        run.unexpected(token, (), "dropped it")
    run.tokens = [each for each in run.tokens if each.terminal != NO_TOKEN]


def _general(run: Run, method: str = "lalr1") -> GeneralMachine:
    return GeneralMachine(run.view, MOST_STEPS + _STEPS_A_TOKEN * len(run.tokens), run.root, method)


def _forks(study: Study, method: str) -> bool:
    """Whether the file asks for a GLR parser, and the table gives it choices to follow."""
    is_glr = study.document.notation.follows_every_choice(study.document)
    return is_glr and method in LR_METHODS and bool(study.view(method).analysis.lr(method).contested)


def _by_table(study: Study, run: Run, method: str, recovery: str) -> None:
    parser, new_machine = _parser_and_machine(study, run, method, recovery)
    has_strays = any(each.terminal == NO_TOKEN for each in run.tokens)
    if not has_strays and parser(run):
        return
    if recovery in ("panic", "error"):  # the parser has tried these itself
        return
    repaired = replace(run, steps=[], errors=list(run.errors))
    repair = repair_globally if recovery == "global" else repair_locally
    if repair(repaired, new_machine()) and recovery != "none":
        run.tokens, run.steps = repaired.tokens, []
        parser(run)
    elif run.tracing and run.steps:
        run.steps.append(run.steps[-1]._replace(stack="", input="", action="error"))
    run.errors = repaired.errors


def _parser_and_machine(
    study: Study, run: Run, method: str, recovery: str
) -> tuple[Callable[[Run], bool], Callable[[], Machine]]:
    """The method's parser, and what makes a machine to try repairs on. Notes the method's caveats in the run."""
    view = run.view
    parser: Callable[[Run], bool]
    machine: Callable[[], Machine] = partial(_general, run)
    if method == "ll1":
        refuse_left_recursion(view, "a predictive parser")
        machine = partial(PredictiveMachine, view, run.root)
        parser = partial(parse_predictively, machine=PredictiveMachine(view, run.root), panic=recovery == "panic")
        _note_conflicts(study, run, method, "the earlier alternative wins, or one that is not empty")
    elif _forks(study, method):
        machine = partial(_general, run, method)
        parser = partial(_following_every_choice, method=method, recovery=recovery)
        run.notes.append(
            f"The {TITLES[method]} table has {study.verdict(method).reason}, and the GLR parser follows both choices. "
            "Of several trees, this is the one that `%dprec` prefers, or else the first; "
            "there Bison's parser needs `%merge`, or reports an ambiguity."
        )
    elif method in LR_METHODS:
        machine = partial(ShiftReduceMachine, view, view.analysis.lr(method), run.root)
        parser = partial(_shift_reduce, method=method, recovery=recovery)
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


def _shift_reduce(run: Run, method: str, recovery: str) -> bool:
    machine = ShiftReduceMachine(run.view, run.view.analysis.lr(method), run.root)
    return ShiftReduceParser(run, machine).parse(recovery if recovery in ("panic", "error") else None)


def _following_every_choice(run: Run, method: str, recovery: str) -> bool:
    tree = _general(run, method).parse(run.tokens)
    if not isinstance(tree, Node):
        if recovery not in ("panic", "error"):
            return False
        run.notes.append("This way of recovering needs one stack, so it follows only the first choice of each.")
        return _shift_reduce(run, method, recovery)
    run.trees = [tree]
    if run.tracing:
        single = replace(run, trees=[], steps=[], repairs=dict(run.repairs))
        with suppress(LimitExceeded):
            if _shift_reduce(single, method, "none") and single.trees[0].shape() == tree.shape():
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


def operator_tables(study: Study, functions: bool) -> tuple[Matrix, Functions | None]:
    operator = study.view("operator").analysis.operator
    if operator.matrix is None or not operator.ok:
        reason = study.verdict("operator").reason
        raise CannotParse(
            f"This is no operator-precedence grammar: it has {reason}. `%target operator` shows what to do."
        )
    if not functions:
        return operator.matrix, None
    if not isinstance(operator.functions, Functions):
        raise CannotParse("This grammar has no precedence functions. Parse with the matrix.")
    return operator.matrix, operator.functions


def _by_precedence(study: Study, run: Run, recovery: str, functions: bool) -> None:
    tables = operator_tables(study, functions)
    if recovery == "global":
        repair_globally(run, _general(run))
        _drop_strays(run)
    if OperatorParser(run, *tables).parse() and not run.errors:
        _note_if_outside_language(run)


def _note_if_outside_language(run: Run) -> None:
    machine = _general(run)
    others = (_general(replace(run, root=root)) for root in range(1, len(run.view.grammar.starts)))
    try:
        if any(isinstance(other.parse(run.tokens), Node) for other in others):
            return
        outcome = machine.parse(run.tokens)
    except LimitExceeded:
        run.notes.append("The input is too long to confirm that it is in the grammar's language.")
        return
    if isinstance(outcome, Node):
        return
    position, state = outcome
    wanted = listing(map(run.name, expected(machine, state)), "or")
    run.notes.append(
        "This input is not in the grammar's language. "
        "An operator-precedence parser does not tell nonterminals apart, "
        f"so it accepts more: the grammar wants {wanted} in place of {run.spell(run.tokens[position])}."
    )
