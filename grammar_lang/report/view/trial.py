"""A parse of the user's input, step by step."""

from collections.abc import Iterator

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import TITLES
from grammar_lang.parsing.driver import METHODS, parse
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
    fitting = (
        each
        for each in (*study.required, "ll1", "slr1", "lalr1")
        if (found := study.verdict(each)).ok or found.intended
    )
    method = request.method if request.method in METHODS else next(fitting, "earley")
    text = request.input
    if study.document.symbols.named("\n") is not None:  # the box has one line
        text = text.replace("\\n", "\n ")
    run = parse(study, method, text, trace=True)
    if run.errors and not text.strip():
        yield note("Type some input, to see it parsed step by step.")
        return
    steps = run.steps[:_MOST_STEPS]
    yield {
        "kind": "parse",
        "method": (TITLES | _OTHER_TITLES)[method],
        "errors": [
            f"Column {each.start + 1}: {each.message}" + f" ({each.repair})" * bool(each.repair) for each in run.errors
        ],
        "steps": [each._asdict() for each in steps],
        "trees": [tree(drawing.rows(run.view, each)) for each in run.trees],
    }
    yield from map(
        note, run.notes + [f"Only the first {_MOST_STEPS:,} steps are shown."] * (len(run.steps) > len(steps))
    )
