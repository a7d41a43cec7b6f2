"""gram graph"""

import argparse

from grammar_lang.classes import lr_method_for
from grammar_lang.cli import common, files
from grammar_lang.cli.status import FINE
from grammar_lang.report.dot import automaton_dot


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    common.add_lr_method(parser)
    common.add_output(parser)


def run(arguments: argparse.Namespace) -> int:
    source, study = common.open_study(arguments)
    method = arguments.method or lr_method_for(study.targets)
    view = study.view(method)
    table = view.analysis.lr(method)
    files.write_output(arguments.output, automaton_dot(view, table, range(len(table.states.kernels))), source)
    return FINE
