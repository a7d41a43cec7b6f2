"""Runs the operator-precedence parser, with the repairs that account best for the input."""

from dataclasses import replace

from grammar_lang.analysis.precedence.functions import Functions
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.budget import LimitExceeded
from grammar_lang.parsing.general import general_machine
from grammar_lang.parsing.machines import expected
from grammar_lang.parsing.operator_precedence import OperatorParser
from grammar_lang.parsing.operator_repair import Mender
from grammar_lang.parsing.repair import repair_globally
from grammar_lang.parsing.run import CannotParse, Run
from grammar_lang.study import Study
from grammar_lang.trees import Node
from grammar_lang.wording import listing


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


def parse_by_precedence(study: Study, run: Run, recovery: str, functions: bool) -> None:
    tables = operator_tables(study, functions)
    if recovery == "global":
        repair_globally(run, general_machine(run))
    if run.errors:  # input that global correction has edited is not mended a second time
        run.drop_strays()
        OperatorParser(run, *tables).parse()
        return
    _parse_with_fewest_errors(run, *tables)
    if not run.errors:
        _note_if_outside_language(run)


def _parse_with_fewest_errors(run: Run, matrix: Matrix, functions: Functions | None) -> None:
    """With the textbook's repairs, unless edits of single tokens account for the input with fewer errors."""
    mended = replace(run, errors=[], steps=[], repairs={})
    run.drop_strays()
    unavoidable = max(1, len(run.errors))
    OperatorParser(run, matrix, functions).parse()
    if len(run.errors) <= unavoidable:
        return
    Mender(mended, matrix).mend()
    OperatorParser(mended, matrix, functions).parse()
    if len(mended.errors) < len(run.errors):
        run.tokens, run.trees, run.errors, run.steps = mended.tokens, mended.trees, mended.errors, mended.steps


def _note_if_outside_language(run: Run) -> None:
    machine = general_machine(run)
    others = (general_machine(replace(run, root=root)) for root in range(1, len(run.view.grammar.starts)))
    try:
        if any(other.accepts(run.tokens) for other in others):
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
