"""gram generate"""

import argparse

from grammar_lang.classes import TITLES
from grammar_lang.cli import common, files
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.codegen.generate import generate
from grammar_lang.parsing.run import CannotParse


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("--method", required=True, type=common.one_class, metavar="M", help=", ".join(TITLES))
    common.add_functions(parser)
    common.add_output(parser)


def run(arguments: argparse.Namespace) -> int:
    common.note_idle_functions(arguments)
    source, study = common.open_study(arguments, strict=True)
    try:
        files.write_output(arguments.output, generate(study, arguments.method, arguments.functions), source)
    except CannotParse as refusal:
        raise Failure(str(refusal), ERRORS_FOUND) from None
    view = study.view(arguments.method)
    if view.grammar.other_starts and arguments.method != "operator":
        note(f"of the start symbols, the parser reads only the first, {view.name(view.grammar.start)}.")
    if arguments.method == "operator":
        note("an operator-precedence parser does not tell nonterminals apart, so it may accept more than the language.")
    return FINE
