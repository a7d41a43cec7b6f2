"""A line on the terminal that shows how far a long run has come."""

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

Task = TypeVar("Task")
_QUIET_SECONDS = 0.5


def with_progress(tasks: Sequence[Task], doing: str) -> Iterator[Task]:
    """The caller should print nothing until `clear` or the end."""
    begun = time.monotonic()
    try:
        for number, task in enumerate(tasks, 1):
            if sys.stderr.isatty() and time.monotonic() - begun > _QUIET_SECONDS:
                print(f"\r\x1b[K{doing} {number} of {len(tasks)}", end="", file=sys.stderr, flush=True)
            yield task
    finally:
        clear()


def clear() -> None:
    if sys.stderr.isatty():
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
