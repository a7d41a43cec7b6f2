"""Limits on long work, and its cancellation."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class LimitExceeded(Exception):
    """The work is larger than a stated limit. The message names the limit."""


class Cancelled(Exception):
    """Nobody waits for the result any more."""


_is_cancelled: ContextVar[Callable[[], bool] | None] = ContextVar("is_cancelled", default=None)


@contextmanager
def cancellable(is_cancelled: Callable[[], bool]) -> Iterator[None]:
    token = _is_cancelled.set(is_cancelled)
    try:
        yield
    finally:
        _is_cancelled.reset(token)


def checkpoint() -> None:
    is_cancelled = _is_cancelled.get()
    if is_cancelled is not None and is_cancelled():
        raise Cancelled


class Budget:
    """Counts steps rather than seconds, so that an answer does not depend on the machine."""

    _STEPS_BETWEEN_CHECKPOINTS = 2000

    def __init__(self, steps: int, message: str) -> None:
        self.left = steps
        self._message = message
        self._next_checkpoint = steps

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < self._next_checkpoint:
            if self.left < 0:
                raise LimitExceeded(self._message)
            self._next_checkpoint = max(0, self.left - self._STEPS_BETWEEN_CHECKPOINTS)
            checkpoint()
