"""gram format"""

import argparse

from grammar_lang.cli import common, files
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.notations import read
from grammar_lang.text import apply_edits
from grammar_lang.wording import visible


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="files or folders; - prints standard input formatted")
    parser.add_argument("--check", action="store_true", help="change nothing; exit with 1 if a file would change")
    common.add_encoding(parser)


def run(arguments: argparse.Namespace) -> int:
    status = FINE
    for path in files.expand(arguments.paths, (".gram",)):
        try:
            status = max(status, _format(files.load(path, arguments.encoding), arguments.check))
        except Failure as failure:
            status = failure.report()
    return status


def _format(source: files.Source, check_only: bool) -> int:
    document = read(source.text, source.path)
    edits = document.notation.formatting(document)
    if edits is None:
        note(f"{source.path} is a {document.notation.name} file, and is left alone.")
    elif document.problems:
        note(f"{source.path} has errors, and the statements with them are left alone. Run `gram check` to see them.")
    if check_only:
        if edits:
            print(f"{visible(source.path)} would be reformatted.")
        return ERRORS_FOUND if edits else FINE
    text = apply_edits(source.text, edits or ())
    if source.path == files.STANDARD_INPUT:
        files.print_source(source, text)
    elif edits:
        files.replace(source, text)
        print(f"{visible(source.path)} reformatted.")
    return FINE
