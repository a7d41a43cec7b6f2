"""Measures gram beside Bison and Lark, and prints Markdown. See docs/performance.md for the method."""

import argparse
import compileall
import os
import platform
from pathlib import Path

from commands import commands, comparing, corpus_table
from conflicts import conflicts
from growth import memory, scaling
from parsers import parsing
from timing import ROOT

from editing import editing

PARTS = {
    each.__name__: each for each in (editing, memory, scaling, commands, corpus_table, conflicts, comparing, parsing)
}

if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument(
        "--corpus", type=Path, default=os.environ.get("GRAM_CORPUS", ROOT.parent / "shared" / "corpus")
    )
    options.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    arguments = options.parse_args()
    if not (arguments.corpus / "expected.json").is_file():
        raise SystemExit(f"There is no corpus in {arguments.corpus}. Name one with --corpus.")
    # As after an installation, whatever PYTHONDONTWRITEBYTECODE says.
    for package in ("grammar_lang", "server"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for part in arguments.only:
        for line in PARTS[part](arguments.corpus):
            print(line, flush=True)
