"""gram convert"""

import argparse

from grammar_lang.cli import common, streams
from grammar_lang.cli.status import FINE, note
from grammar_lang.notations import WRITERS, convert


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("--to", required=True, choices=WRITERS, help="what it cannot express is said on standard error")


def run(arguments: argparse.Namespace) -> int:
    _, study = common.open_study(arguments)
    text, notes = convert(study.document, WRITERS[arguments.to])
    streams.output().write_file(text)
    for each in notes:
        note(each)
    return FINE
