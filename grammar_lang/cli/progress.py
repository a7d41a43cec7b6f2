"""A line on the terminal that shows how far a long run has come."""

import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from grammar_lang.cli import streams

Task = TypeVar("Task")
_QUIET_SECONDS = 0.5


def with_progress(tasks: Sequence[Task], doing: str) -> Iterator[Task]:
    """The caller should print nothing on standard output until `clear` or the end."""
    stream = streams.errors()
    begun = time.monotonic()
    try:
        for number, task in enumerate(tasks, 1):
            if time.monotonic() - begun > _QUIET_SECONDS:
                stream.show_status(f"{doing} {number} of {len(tasks)}")
            yield task
    finally:
        stream.show_status("")


def clear() -> None:
    streams.errors().show_status("")
