"""gram diff"""

import argparse

from grammar_lang.budget import LimitExceeded
from grammar_lang.cli import common, files
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure
from grammar_lang.compare.comparison import check_size, compare
from grammar_lang.report.comparison import comparison_data, comparison_text
from grammar_lang.study import Study


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a grammar; - is standard input")
    parser.add_argument("new", metavar="NEW", help="another, in any notation")
    common.add_encoding(parser)
    common.add_format(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.old == arguments.new == files.STANDARD_INPUT:
        raise Failure("only one of the two can be standard input.")
    (old_name, old), (new_name, new) = (_opened(path, arguments.encoding) for path in (arguments.old, arguments.new))
    comparison = compare(old, new)
    if arguments.format == "json":
        common.print_json(comparison_data(comparison))
    else:
        print(comparison_text(comparison, old_name, new_name), end="")
    return ERRORS_FOUND if comparison.differs else FINE


def _opened(path: str, encoding: str | None) -> tuple[str, Study]:
    try:
        source, study = common.open_study(argparse.Namespace(file=path, encoding=encoding), check_size=check_size)
    except LimitExceeded as limit:
        raise Failure(f"{path} is not compared. {limit}") from None
    except Failure as failure:
        raise Failure(str(failure)) from None  # the status 1 is kept for a difference
    return "standard input" if path == files.STANDARD_INPUT else source.path, study
