"""Timing a function or a process, and writing the result."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from grammar_lang.notations import WRITERS, convert, read

ROOT = Path(__file__).resolve().parent.parent
GRAM = str(Path(sys.executable).with_name("gram"))


def seconds(work: Callable[[], object], runs: int = 5) -> float:
    def once() -> float:
        begun = time.perf_counter()
        work()
        return time.perf_counter() - begun

    return median(once() for _ in range(runs))


def output(*command: str | Path, given: str | None = None) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        raise SystemExit(f"{command} exited with {done.returncode}")
    return done


def process(*command: str | Path, given: str | None = None, runs: int = 5) -> float:
    return seconds(lambda: output(*command, given=given), runs)


def converted(text: str, notation: str) -> str:
    return convert(read(text), WRITERS[notation]).text


def bison(yacc_text: str, *options: str, runs: int = 5) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "grammar.y")
        path.write_text(yacc_text)
        return process("bison", "-fsyntax-only", *options, path, runs=runs)


def ms(time_: float) -> str:
    return f"{time_ * 1000:,.0f} ms"


def beside_bison(time_: float, one_bison: float) -> str:
    return f"{ms(time_)}, {time_ / one_bison:.2f} × Bison"
