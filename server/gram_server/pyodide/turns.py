"""Jobs that take turns with the event loop, on its one thread."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from gram_server.jobs import LONGEST_BACKGROUND_PAUSE_SECONDS, Result
from grammar_lang.budget import Cancelled, cancellable

_SECONDS_BETWEEN_SUSPENSIONS = 0.02
_SECONDS_OF_FIRST_TRY = 0.1
_SECONDS_OF_QUIET = 0.005


class Turns:
    """At a checkpoint a job is suspended, if the engine can do that.

    If it cannot, the job is cancelled and begun again, with twice the time. The analyses that it finished are kept.
    """

    def __init__(self, suspend: Callable[[Awaitable[None]], None] | None, may_have_mail: Callable[[], bool]) -> None:
        self._suspend = suspend
        self._may_have_mail = may_have_mail
        self._events = 0
        self._jobs = 0
        self._foreground_jobs = 0

    def note_message(self) -> None:
        self._events += 1

    def lock(self) -> AbstractContextManager[object]:
        return _Uninterrupted()

    def unrepeatable(self) -> AbstractContextManager[object]:
        return nullcontext() if self._suspend else _Uninterrupted()

    async def run(self, job: Callable[[], Result], is_cancelled: Callable[[], bool], in_background: bool) -> Result:
        # A task of its own, so that the caller can be cancelled while the job is suspended.
        task = asyncio.ensure_future(self._run(job, is_cancelled, in_background))
        task.add_done_callback(lambda done: done.cancelled() or done.exception())
        await asyncio.wait([task])
        return task.result()

    async def _run(self, job: Callable[[], Result], is_cancelled: Callable[[], bool], in_background: bool) -> Result:
        seconds = _SECONDS_BETWEEN_SUSPENSIONS if self._suspend else _SECONDS_OF_FIRST_TRY
        turn_ends = 0.0
        is_to_begin_again = False

        def at_checkpoint() -> bool:
            nonlocal turn_ends, is_to_begin_again
            if time.monotonic() < turn_ends:
                return False
            if self._suspend:
                self._suspend(self._give_way(in_background, first_pause=0))
            elif self._jobs > 1 or self._may_have_mail():
                is_to_begin_again = True
                return True
            turn_ends = time.monotonic() + _SECONDS_BETWEEN_SUSPENSIONS
            return is_cancelled()

        with self._counted(in_background):
            while not is_cancelled():
                turn_ends = time.monotonic() + seconds
                is_to_begin_again = False
                try:
                    with cancellable(at_checkpoint):
                        return job()
                except Cancelled:
                    if not is_to_begin_again:
                        raise
                seconds *= 2
                await self._give_way(in_background, first_pause=_SECONDS_OF_QUIET)
        raise Cancelled

    @contextmanager
    def _counted(self, in_background: bool) -> Iterator[None]:
        self._jobs += 1
        if not in_background:
            self._foreground_jobs += 1
        try:
            yield
        finally:
            self._jobs -= 1
            if not in_background:
                self._foreground_jobs -= 1
                self._events += 1

    async def _give_way(self, in_background: bool, first_pause: float) -> None:
        """An answer takes several rounds of the loop, so a job in the background waits until all is quiet."""
        deadline = time.monotonic() + LONGEST_BACKGROUND_PAUSE_SECONDS
        seen = self._events
        await asyncio.sleep(first_pause)
        while in_background and (self._foreground_jobs or seen != self._events) and time.monotonic() < deadline:
            seen = self._events
            await asyncio.sleep(_SECONDS_OF_QUIET)


class _Uninterrupted:
    """Keeps the turn. That makes it a lock too: on one thread, waiting for a real one would be for ever."""

    def __enter__(self) -> None:
        self._scope = cancellable(lambda: False)
        self._scope.__enter__()

    def __exit__(self, *_: object) -> None:
        self._scope.__exit__(None, None, None)
