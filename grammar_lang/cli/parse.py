"""gram parse"""

import argparse
import json
import sys
from collections.abc import Iterator
from typing import Any

from grammar_lang.cli import common, files, streams
from grammar_lang.cli.exporting import print_export
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.parsing.driver import METHODS, RECOVERIES, parse
from grammar_lang.parsing.run import CannotParse, Run
from grammar_lang.report.drawing import side_by_side, tree_json, tree_lines
from grammar_lang.report.export import FORMATS
from grammar_lang.report.plain import grid
from grammar_lang.report.view.trial import parse_block
from grammar_lang.text import LineIndex
from grammar_lang.wording import visible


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
    parser.add_argument("--functions", action="store_true", help="with `operator`: use f and g, not the matrix")
    common.add_format(parser, *FORMATS)


def _method(name: str) -> str:
    try:
        return name.lower() if name.lower() in METHODS else common.one_class(name)
    except argparse.ArgumentTypeError:
        raise argparse.ArgumentTypeError(f"{name!r} is not a method. Use one of {', '.join(METHODS)}.") from None


def run(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.input_file == files.STANDARD_INPUT:
        raise Failure("the grammar and the input cannot both come from standard input.")
    _, study = common.open_study(arguments)
    text = arguments.input if arguments.input is not None else files.load(arguments.input_file, arguments.encoding).text
    try:
        result = parse(study, arguments.method, text, arguments.recovery, arguments.trace, arguments.functions)
    except CannotParse as refusal:
        raise Failure(str(refusal), ERRORS_FOUND) from None
    errors = error_data(result, text)
    if arguments.format == "json":
        _print_json(result, errors)
    elif arguments.format in FORMATS:
        block = parse_block(result, arguments.method, whole=True)
        block["errors"] = []  # they go to standard error, with their lines
        print_export([block], arguments.format)
        for each in (*_error_lines(errors, arguments.input_file or "input"), *result.notes):
            note(each)
    else:
        _print_text(result, errors, arguments.input_file or "input")
    return ERRORS_FOUND if errors else FINE


def error_data(result: Run, text: str) -> list[dict[str, Any]]:
    lines = LineIndex(text if result.errors else "")
    data = []
    for error in result.errors:
        line, column = lines.locate(error.start)
        data.append(
            {
                "line": line + 1,
                "column": column + 1,
                "message": error.message,
                "expected": [result.view.grammar.names[each] for each in error.expected],
                "repair": error.repair or None,
            }
        )
    return data


def _print_json(result: Run, errors: list[dict[str, Any]]) -> None:
    data = {
        "accepted": not errors,
        "ambiguous": len(result.trees) > 1,
        "errors": errors,
        "notes": result.notes,
        "trace": [step._asdict() for step in result.steps],
    }
    write = streams.output().write_json
    # The object stays open for the trees, which can be too deep for `json.dumps`.
    write(json.dumps(data, ensure_ascii=False, indent=2).removesuffix("\n}"))
    for index, key in enumerate(("tree", "other_tree")):
        write(f',\n  "{key}": ')
        if index < len(result.trees):
            write("".join(tree_json(result.view, result.trees[index])))
        else:
            write("null")
    write("\n}\n")


def _error_lines(errors: list[dict[str, Any]], name: str) -> Iterator[str]:
    for error in errors:
        repair = f" ({error['repair']})" if error["repair"] else ""
        yield f"{visible(name)}:{error['line']}:{error['column']}: error: {error['message']}{repair}"


def _print_text(result: Run, errors: list[dict[str, Any]], name: str) -> None:
    if result.steps:
        print(*grid([["stack", "input", "action"], *result.steps]), "", sep="\n")
    if result.trees:
        print("\n".join(side_by_side([tree_lines(result.view, tree) for tree in result.trees])))
    for line in _error_lines(errors, name):
        print(line)
    sys.stdout.flush()
    for each in result.notes:
        note(each)
