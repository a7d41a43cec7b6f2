"""gram analyze"""

import argparse
import sys
from functools import partial

from grammar_lang.classes import TITLES, method_named
from grammar_lang.cli import common
from grammar_lang.cli.exporting import print_export
from grammar_lang.cli.status import ERRORS_FOUND, FINE, note
from grammar_lang.report.data import DEFAULT_METHODS, analysis_data
from grammar_lang.report.export import FORMATS
from grammar_lang.report.export.whole import analysis_blocks
from grammar_lang.report.plain import analysis_text


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument(
        "--method",
        type=partial(common.class_list, named=method_named),
        action="extend",
        metavar="M,…",
        help=f"any of {', '.join(TITLES)}, and ll2 and ll3 for strong LL(k); by default all but lr1, ll2 and ll3",
    )
    common.add_format(parser, *FORMATS)


def run(arguments: argparse.Namespace) -> int:
    _, study = common.open_study(arguments, tolerant=True)
    methods = arguments.method or DEFAULT_METHODS
    if arguments.format == "json":
        common.print_json(analysis_data(study, methods))
    elif arguments.format in FORMATS:
        print_export(analysis_blocks(study, methods), arguments.format)
    else:
        sys.stdout.writelines(f"{line}\n" for line in analysis_text(study, methods))
    if study.document.problems:
        note("the statements with errors are left out of this analysis.")
        return ERRORS_FOUND
    return FINE
