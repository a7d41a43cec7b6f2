"""gram fix"""

import argparse

from grammar_lang.api import head_named
from grammar_lang.assists import COMMANDS, REFACTORINGS
from grammar_lang.cli import common, files
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.editing.draft import Refused
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.text import apply_edits

_MOST_NOTES = 10


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("--apply", required=True, choices=REFACTORINGS, metavar="NAME", help=", ".join(REFACTORINGS))
    parser.add_argument("--rule", metavar="HEAD", help="rewrite this nonterminal only")
    parser.add_argument("--write", action="store_true", help="replace the file rather than print it")


def run(arguments: argparse.Namespace) -> int:
    if arguments.write and arguments.file == files.STANDARD_INPUT:
        raise Failure("--write needs a file, not standard input.")
    try:
        source, study = common.open_study(arguments, check_size=COMMANDS[arguments.apply].check_size)
        edits, left_out, remarks, report = REFACTORINGS[arguments.apply](study, _head(study, arguments.rule))
    except Refused as refusal:
        raise Failure(f"{arguments.apply} changed nothing. {refusal}", ERRORS_FOUND) from None
    text = apply_edits(source.text, edits)
    for reason in left_out[:_MOST_NOTES]:
        note(f"left out: {reason}")
    if len(left_out) > _MOST_NOTES:
        note(f"left out: {len(left_out) - _MOST_NOTES} more.")
    for line in (*report, *remarks):
        note(line)
    if not edits and not report:
        note(f"{arguments.apply} found nothing to do.")
    if not arguments.write:
        files.print_source(source, text)
    elif edits:
        files.replace(source, text)
    return FINE


def _head(study: Study, name: str | None) -> Symbol | None:
    try:
        return head_named(study, name)
    except ValueError as error:
        raise Failure(str(error)) from None
