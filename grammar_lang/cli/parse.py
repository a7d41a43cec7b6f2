"""gram parse"""

import argparse
import sys

from grammar_lang.cli import common, files, streams
from grammar_lang.cli.exporting import print_export
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.parsing.driver import METHODS, RECOVERIES, parse
from grammar_lang.parsing.run import CannotParse, Run
from grammar_lang.report.export import FORMATS
from grammar_lang.report.runs import error_lines, run_json, run_lines
from grammar_lang.report.view.trial import parse_block


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("--method", required=True, type=_method, metavar="M", help=", ".join(METHODS))
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("--input", metavar="TEXT")
    given.add_argument("--input-file", metavar="F", help="- is standard input")
    parser.add_argument("--trace", action="store_true", help="print stack, input and action for each step")
    parser.add_argument(
        "--recovery", choices=RECOVERIES, help="by default `error` if an LR grammar uses that token, else `phrase`"
    )
    common.add_functions(parser)
    common.add_format(parser, *FORMATS)


def _method(name: str) -> str:
    try:
        return name.lower() if name.lower() in METHODS else common.one_class(name)
    except argparse.ArgumentTypeError:
        raise argparse.ArgumentTypeError(f"{name!r} is not a method. Use one of {', '.join(METHODS)}.") from None


def run(arguments: argparse.Namespace) -> int:
    common.note_idle_functions(arguments)
    if arguments.file == arguments.input_file == files.STANDARD_INPUT:
        raise Failure("the grammar and the input cannot both come from standard input.")
    _, study = common.open_study(arguments)
    text = arguments.input if arguments.input is not None else files.load(arguments.input_file, arguments.encoding).text
    try:
        result = parse(study, arguments.method, text, arguments.recovery, arguments.trace, arguments.functions)
    except CannotParse as refusal:
        raise Failure(str(refusal), ERRORS_FOUND) from None
    _print(result, text, arguments)
    return ERRORS_FOUND if result.errors else FINE


def _print(result: Run, text: str, arguments: argparse.Namespace) -> None:
    if arguments.format == "json":
        streams.output().write_json(run_json(result, text))
        return
    errors = error_lines(result, text, arguments.input_file or "input")
    if arguments.format in FORMATS:
        block = parse_block(result, arguments.method, whole=True)
        block["errors"] = []  # they go to standard error, with their lines
        print_export([block], arguments.format)
        remarks = [*errors, *result.notes]
    else:
        sys.stdout.writelines(f"{line}\n" for line in (*run_lines(result), *errors))
        remarks = result.notes
    sys.stdout.flush()
    for remark in remarks:
        note(remark)
