"""Asks GNU Bison for its figures."""

import re
import subprocess
import tempfile
from pathlib import Path


def _report(source, *options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(source, encoding="utf-8")
        command = ["bison", "-Wnone", "--report=state", "--report-file=report", *options, "g.y"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        assert run.returncode == 0, run.stderr
        return Path(folder, "report").read_text(encoding="utf-8")


def rules_useless_in_parser(source):
    section = _report(source).partition("Rules useless in parser due to conflicts")[2].partition("\n\n\n")[0]
    return len(re.findall(r"^ +\d+ ", section, re.M))


def figures(source, *options):
    """(states less the one after $end, shift/reduce, reduce/reduce)"""
    report = _report(source, *options)
    conflicts = "".join(re.findall(r"^State \d+ conflicts:.*", report, re.M))
    counts = (sum(map(int, re.findall(rf"(\d+) {kind}/reduce", conflicts))) for kind in ("shift", "reduce"))
    return len(re.findall(r"^State \d+$", report, re.M)) - 1, *counts


def source_of(rules, levels=(), precs=None):
    lines = ["%token a b c d p", *(f"%{kind} {' '.join(names)}" for kind, names in levels), "%%"]
    for (head, body), prec in zip(rules, precs or [None] * len(rules), strict=True):
        lines.append(f"{head}: {' '.join(body)}" + (f" %prec {prec};" if prec else ";"))
    return "\n".join(lines) + "\n"


def ours(verdict):
    return verdict["states"], verdict["shift_reduce"], verdict["reduce_reduce"]
