"""A parse of the user's input, step by step."""

from collections.abc import Iterator

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import TITLES, lr_method_for
from grammar_lang.parsing.driver import METHODS, parse
from grammar_lang.parsing.run import InputError, Run
from grammar_lang.report import drawing
from grammar_lang.report.view.blocks import Block, Request, note, tree
from grammar_lang.study import Study

LONGEST_INPUT = 2000
_MOST_STEPS = 5000
_OTHER_TITLES = {"backtrack": "backtracking", "earley": "Earley's method"}


def trial(study: Study, request: Request) -> Iterator[Block]:
    if len(request.input) > LONGEST_INPUT:
        raise LimitExceeded(
            f"The input has more than {LONGEST_INPUT:,} characters. Shorten it, or use the command line"
        )
    method = request.method if request.method in METHODS else _fitting_method(study)
    text = request.input
    if study.document.symbols.named("\n") is not None:  # the box has one line
        text = text.replace("\\n", "\n ")
    run = parse(study, method, text, trace=True)
    if run.errors and not text.strip():
        yield note("Type some input, to see it parsed step by step.")
        return
    yield parse_block(run, method, request.whole)
    yield from map(note, run.notes)
    if len(run.steps) > _MOST_STEPS:
        yield note(f"Only the first {_MOST_STEPS:,} steps are shown.")


def parse_block(run: Run, method: str, whole: bool) -> Block:
    steps = run.steps if whole else run.steps[:_MOST_STEPS]
    return {
        "kind": "parse",
        "method": (TITLES | _OTHER_TITLES)[method],
        "errors": [_in_words(error) for error in run.errors],
        "steps": [each._asdict() for each in steps],
        "trees": [tree(drawing.rows(run.view, each), whole) for each in run.trees],
    }


def _fitting_method(study: Study) -> str:
    document = study.document
    if document.notation.follows_every_choice(document) or study.main.grammar.reads_end:
        return lr_method_for(study.required)
    for method in (*study.required, "ll1", "slr1", "lalr1"):
        found = study.verdict(method)
        if found.fits:
            return method
    return "earley"


def _in_words(error: InputError) -> str:
    text = f"Column {error.start + 1}: {error.message}"
    return f"{text} ({error.repair})" if error.repair else text
