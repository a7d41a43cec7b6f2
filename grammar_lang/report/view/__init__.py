"""The view model: what the editor's panel and the HTML report both show, as blocks of plain data."""

from collections.abc import Callable, Iterator

from grammar_lang.budget import LimitExceeded
from grammar_lang.parsing.run import CannotParse
from grammar_lang.report.view import automaton, overview, parse_tables, precedence, railroads, trial
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.study import Study

SECTIONS: dict[str, Callable[[Study, Request], Iterator[Block]]] = {
    "overview": overview.overview,
    "sets": overview.sets,
    "ll1": parse_tables.ll1_table,
    "lr": parse_tables.lr_table,
    "items": automaton.item_sets,
    "automaton": automaton.automaton,
    "precedence": precedence.precedence,
    "railroad": railroads.railroads,
    "parse": trial.trial,
}


def section(study: Study, name: str, request: Request) -> list[Block]:
    return guarded(study, SECTIONS[name](study, request))


def guarded(study: Study, content: Iterator[Block]) -> list[Block]:
    """The blocks, with a note for whatever stands in their way."""
    if not study.has_grammar:
        return [note(next((each.message for each in study.document.problems), "There is no rule yet."))]
    blocks = []
    if study.document.problems:
        blocks.append(note("The file has errors. The statements with them are left out here."))
    try:
        blocks += content
    except (LimitExceeded, CannotParse) as obstacle:
        blocks.append(note(f"{str(obstacle).rstrip('.')}."))
    return blocks
