"""The `gram` command. Each subcommand is a module with `configure(parser)` and `run(arguments)`."""

import argparse
import gc
import importlib
import re
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from grammar_lang.budget import LimitExceeded
from grammar_lang.cli import streams
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure
from grammar_lang.version import __version__

COMMANDS = {
    "check": "report what is wrong with grammars",
    "analyze": "print sets, tables and verdicts",
    "explain": "show each conflict with an input that reaches it",
    "fix": "rewrite a grammar without changing its language",
    "diff": "compare the languages, classes and conflicts of two grammars",
    "format": "lay grammars out evenly, in place",
    "parse": "run input through a grammar",
    "sentences": "list sentences, shortest first",
    "generate": "write a parser in Python",
    "convert": "write a grammar in another notation",
    "report": "write everything as one HTML page",
    "graph": "print the LR automaton as DOT",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None:
        # Analyses make millions of small objects and no cycles; looking for cycles would take a third of the time.
        gc.disable()
    try:
        with streams.guarded():
            try:
                return _run(words)
            except streams.OutputLost as loss:
                return FINE if loss.reader_left else Failure(str(loss)).report()
    except KeyboardInterrupt:
        return 130
    finally:
        if argv is None:
            gc.freeze()  # or Python would search it all once more on the way out


def _run(words: list[str]) -> int:
    try:
        arguments = _parser(words).parse_args(_with_input_joined(words))
        status: int = arguments.run(arguments)
    except Failure as failure:
        return failure.report()
    except LimitExceeded as limit:
        return Failure(f"{str(limit).rstrip('.')}.", ERRORS_FOUND).report()
    finally:
        sys.stdout.flush()
    return status


def _with_input_joined(words: list[str]) -> list[str]:
    """argparse would take the text in `--input -1*2` for an option."""
    for at, (option, text) in enumerate(pairwise(words)):
        if option == "--input" and not re.fullmatch(r"--[a-z-]{2,}", text):
            return [*words[:at], f"--input={text}", *words[at + 2 :]]
    return words


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    # The guard on the streams would spell out argparse's colours.
    plain: dict[str, Any] = {"color": False} if sys.version_info >= (3, 14) else {}
    parser = argparse.ArgumentParser(
        prog="gram",
        description="Checks, explains and rewrites context-free grammars.",
        epilog="Exit status: 0 fine, 1 errors found or input rejected, 2 wrong call or unreadable file.",
        **plain,
    )
    parser.add_argument("--version", action="version", version=f"gram {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary.capitalize() + ".", **plain)
        # Loading every command would double the start-up time.
        if name in words[:1]:
            module = importlib.import_module(f"{__name__}.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
