"""Options and output that several commands share."""

import argparse
import json
from collections.abc import Callable, Iterable

from grammar_lang import checks
from grammar_lang.classes import LR_METHODS, class_named
from grammar_lang.cli import streams
from grammar_lang.cli.files import Source, load
from grammar_lang.cli.status import ERRORS_FOUND, Failure, note
from grammar_lang.discovery import read_at
from grammar_lang.findings import Finding, Severity
from grammar_lang.report.excerpt import Excerpts
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the grammar; - is standard input")
    add_encoding(parser)


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", type=_encoding, help="of a file that is neither UTF-8 nor UTF-16, such as cp1251")


def add_format(parser: argparse.ArgumentParser, *others: str) -> None:
    parser.add_argument("--format", choices=("text", "json", *others), default="text")


def add_lr_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", type=one_class, choices=LR_METHODS, help="by default the file's LR target, or slr1")


def add_functions(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--functions", action="store_true", help="with `operator`: use f and g, not the matrix")


def note_idle_functions(arguments: argparse.Namespace) -> None:
    if arguments.functions and arguments.method != "operator":
        note("--functions has no effect with this method. Leave it out, or choose `--method operator`.")


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", default="-", metavar="PATH", help="by default standard output")


def _encoding(name: str) -> str:
    try:
        b" ".decode(name, "ignore")
    except (LookupError, UnicodeError):
        raise argparse.ArgumentTypeError(f"{name!r} is not an encoding. Use a name such as cp1251.") from None
    return name


def one_class(name: str, named: Callable[[str], str] = class_named) -> str:
    try:
        return named(name)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def class_list(names: str, named: Callable[[str], str] = class_named) -> list[str]:
    return list(dict.fromkeys(one_class(name, named) for name in names.split(",")))


def print_json(data: object) -> None:
    streams.output().write_json(json.dumps(data, ensure_ascii=False, indent=2) + "\n")


def print_findings(findings: Iterable[Finding], document: Document, path: str, stream: streams.Guard) -> None:
    excerpts = Excerpts(document, path, stream.wants_colour(), stream.columns())
    for finding in findings:
        stream.write_painted(f"{excerpts.show(finding)}\n\n")


def open_study(
    arguments: argparse.Namespace,
    tolerant: bool = False,
    strict: bool = False,
    check_size: Callable[[Study], None] | None = None,
) -> tuple[Source, Study]:
    """Warns, on standard error, wherever the grammar may have been misread.

    Unless `tolerant`, a syntax error ends the command: its answer would be for another grammar.
    If `strict`, any other error in the text does too. `check_size` may refuse a huge grammar before it is searched.
    """
    source = load(arguments.file, arguments.encoding)
    study = Study(read_at(source.text, source.path))
    if check_size and study.has_grammar:
        check_size(study)
    doubts = checks.doubts(study)
    print_findings(doubts, study.document, source.path, streams.errors())
    if not study.has_grammar:
        raise Failure(f"{source.path} has no rule to work on.", ERRORS_FOUND)
    has_errors = any(each.severity is Severity.ERROR for each in doubts)
    if (study.document.problems and not tolerant) or (has_errors and strict):
        raise Failure(f"mend the errors in {source.path} first.", ERRORS_FOUND)
    return source, study
