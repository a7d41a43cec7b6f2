"""Runs the %accept and %reject tests of a file."""

from typing import NamedTuple

from grammar_lang.budget import LimitExceeded
from grammar_lang.parsing.general import GeneralMachine
from grammar_lang.parsing.lexer import Lexeme, lex_all
from grammar_lang.parsing.machines import expected
from grammar_lang.parsing.run import Run
from grammar_lang.study import Study
from grammar_lang.syntax.tree import EMPTY, Directive

MOST_STEPS = 200_000  # for each test


class Sample(NamedTuple):
    directive: Directive
    outcome: Run | LimitExceeded  # a run has a tree or one error


def run_samples(study: Study, only: Directive | None = None) -> list[Sample]:
    """None are run while the file has errors: they would fail for that reason."""
    document = study.document
    directives = [each for each in document.directives if each.name in ("accept", "reject")]
    if not directives or document.problems or not study.has_grammar:
        return []
    texts = ["" if each.arguments[0].type == EMPTY else each.arguments[0].value for each in directives]
    return [
        Sample(directive, tokens if isinstance(tokens, LimitExceeded) else _outcome(study, tokens))
        for directive, tokens in zip(directives, lex_all(study, texts), strict=False)
        if only in (None, directive)
    ]


def _outcome(study: Study, tokens: list[Lexeme]) -> Run | LimitExceeded:
    run = Run(study.view("lalr1"), tokens)
    try:
        machine = GeneralMachine(run.view, MOST_STEPS)
        result = machine.parse(tokens)
        if isinstance(result, tuple):
            position, state = result
            run.unexpected(tokens[position], expected(machine, state))
        else:
            run.trees.append(result)
    except LimitExceeded as limit:
        return limit
    return run
