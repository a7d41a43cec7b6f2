"""gram convert"""

import argparse
import sys

from grammar_lang.cli import common
from grammar_lang.cli.status import FINE, note
from grammar_lang.notations.gram.writer import to_gram
from grammar_lang.notations.lark.writer import to_lark
from grammar_lang.notations.yacc.writer import to_yacc

_WRITERS = {"gram": to_gram, "yacc": to_yacc, "lark": to_lark}


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument(
        "--to", required=True, choices=_WRITERS, help="what it cannot express is said on standard error"
    )


def run(arguments: argparse.Namespace) -> int:
    _, study = common.open_study(arguments)
    text, notes = _WRITERS[arguments.to](study)
    sys.stdout.write(text)
    for each in notes:
        note(each)
    return FINE
