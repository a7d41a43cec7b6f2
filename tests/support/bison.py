"""Asks GNU Bison for its figures."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

EXAMPLES = sorted(each for each in Path("/usr/share/doc/bison/examples").rglob("*") if each.suffix in (".y", ".yy"))
_PLAIN_TOP = "%token a b c d p"


def idle_m4(folder):
    """Most of Bison's time goes to the m4 that writes the parser."""
    script = Path(folder, "m4")
    script.write_text("#!/bin/sh\nexec cat >/dev/null\n")
    script.chmod(0o700)
    return str(script)


def run_on(source, *options):
    """The finished process, and its report if it wrote one."""
    environment = os.environ | {"LC_ALL": "C"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_bytes(source.encode())
        if source.startswith(_PLAIN_TOP):  # only rules and precedence, in which no skeleton has a say
            environment["M4"] = idle_m4(folder)
        command = ["bison", "--report=state", "--report-file=report", *options, "g.y"]
        run = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", errors="replace"
        )
        path = Path(folder, "report")
        return run, path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def _report(source, *options):
    run, report = run_on(source, "-Wnone", *options)
    assert run.returncode == 0, run.stderr
    return report


class Outcome(NamedTuple):
    fails: bool
    messages: str
    figures: tuple | None  # None if it stopped before the tables
    useless: set  # the line and column of each rule that is useless in the parser


def outcome(source):
    """Also of a file that Bison refuses."""
    run, report = run_on(source, "-fno-caret")
    places = re.findall(r"^g\.y:(\d+)\.(\d+)\S* warning: rule useless in parser", run.stderr, re.M)
    # Bison's own rules come first. It calls one useless if the state that accepts has other moves too.
    own_rules = re.findall(r"^ +\d+ (?:\$accept:| +\| YY_PARSE_)", _useless_section(report), re.M)
    useless = {(int(line), int(column)) for line, column in places[len(own_rules) :]}
    return Outcome(run.returncode != 0, run.stderr, _figures_in(report) if report else None, useless)


def _useless_section(report):
    return report.partition("Rules useless in parser due to conflicts")[2].partition("\n\n\n")[0]


def rules_useless_in_parser(source):
    return len(re.findall(r"^ +\d+ ", _useless_section(_report(source)), re.M))


def figures(source, *options):
    """(states less the one after $end, shift/reduce, reduce/reduce)"""
    return _figures_in(_report(source, *options))


def _figures_in(report):
    conflicts = "".join(re.findall(r"^State \d+ conflicts:.*", report, re.M))
    counts = (sum(map(int, re.findall(rf"(\d+) {kind}/reduce", conflicts))) for kind in ("shift", "reduce"))
    return len(re.findall(r"^State \d+$", report, re.M)) - 1, *counts


def source_of(rules, levels=(), precs=None):
    lines = [_PLAIN_TOP, *(f"%{kind} {' '.join(names)}" for kind, names in levels), "%%"]
    for (head, body), prec in zip(rules, precs or [None] * len(rules), strict=True):
        lines.append(f"{head}: {' '.join(body)}" + (f" %prec {prec};" if prec else ";"))
    return "\n".join(lines) + "\n"


def ours(verdict):
    return verdict["states"], verdict["shift_reduce"], verdict["reduce_reduce"]
