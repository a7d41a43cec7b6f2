"""gram sentences"""

import argparse

from grammar_lang.cli import common
from grammar_lang.cli.status import FINE, note
from grammar_lang.parsing.sentences import sentences
from grammar_lang.wording import count, visible


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument("--count", type=_positive, default=10, metavar="N", help="how many; 10 by default")


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError("give a number from 1 up")
    return int(text)


def run(arguments: argparse.Namespace) -> int:
    _, study = common.open_study(arguments)
    printed = 0
    for sentence in sentences(study, arguments.count):
        print(visible(study.main.grammar.spell(sentence)))
        printed += 1
    if printed < arguments.count:
        caveat = ", not counting any that precedence rules out" if study.document.declarations.precedence else ""
        note(f"the language has {count(printed, 'sentence')} in all{caveat}.")
    return FINE
