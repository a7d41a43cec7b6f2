import gc
import io
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from grammar_lang.cli import main

# Seeded, so that a failure repeats. GRAM_EXAMPLES=5000 searches further, at random.
_deep = os.environ.get("GRAM_EXAMPLES")
settings.register_profile(
    "gram",
    max_examples=int(_deep or 150),
    derandomize=not _deep,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("gram")

# Analyses make millions of objects and hardly a cycle. At its usual pace the collector takes a fifth of the time.
gc.set_threshold(1_000_000)
# Or each Python that a test starts would compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def pytest_collection_finish():
    gc.freeze()


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def gram(capsys, monkeypatch, tmp_path):
    """Runs the command in an empty folder, with `stdin` as the file `-`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as exit_:
            status = exit_.code
        return Outcome(status, *capsys.readouterr())

    return run
