"""gram report"""

import argparse
import os
import shutil
import subprocess

from grammar_lang.cli import common, files
from grammar_lang.cli.status import FINE, note
from grammar_lang.report.page import html_report
from grammar_lang.wording import visible

_SECONDS_TO_DRAW = 20


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    common.add_lr_method(parser)
    common.add_output(parser)


def run(arguments: argparse.Namespace) -> int:
    source, study = common.open_study(arguments)
    title = "Grammar" if source.path == files.STANDARD_INPUT else os.path.basename(source.path)
    files.write_output(arguments.output, html_report(study, visible(title), arguments.method, _draw), source)
    return FINE


def _draw(dot: str) -> str | None:
    program = shutil.which("dot")
    if program is None:
        return None
    try:
        svg = subprocess.run(
            [program, "-Tsvg"], input=dot.encode(), capture_output=True, timeout=_SECONDS_TO_DRAW, check=True
        ).stdout.decode()
    except (OSError, subprocess.SubprocessError) as error:
        note(f"Graphviz failed, so a graph is left out: {error}")
        return None
    return svg[svg.find("<svg") :]
