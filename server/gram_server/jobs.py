"""How jobs share the interpreter. `pyodide/` has the other way, for where there are no threads."""

import asyncio
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from typing import Protocol, TypeVar

from grammar_lang.budget import cancellable, checkpoint

Result = TypeVar("Result")

LONGEST_BACKGROUND_PAUSE_SECONDS = 0.1


class Jobs(Protocol):
    async def run(self, job: Callable[[], Result], is_cancelled: Callable[[], bool], in_background: bool) -> Result:
        """Keeps the event loop live meanwhile. A job in the background pauses for the others."""

    def lock(self) -> AbstractContextManager[object]:
        """Only one job at a time is inside it."""

    def unrepeatable(self) -> AbstractContextManager[object]:
        """A job is never begun again from inside it."""


class Threads:
    def __init__(self) -> None:
        # Apart from pygls's pool, which also reads standard input.
        self._workers = ThreadPoolExecutor(max_workers=16, thread_name_prefix="gram")
        self._foreground_jobs = 0
        self._foreground_began = 0.0
        self._foreground_is_idle = threading.Event()

    def lock(self) -> AbstractContextManager[object]:
        return threading.Lock()

    def unrepeatable(self) -> AbstractContextManager[object]:
        return nullcontext()

    async def run(self, job: Callable[[], Result], is_cancelled: Callable[[], bool], in_background: bool) -> Result:
        def at_checkpoint() -> bool:
            if in_background:
                self._pause_for_foreground()
            return is_cancelled()

        def on_thread() -> Result:
            with cancellable(at_checkpoint):
                checkpoint()
                return job()

        if not in_background:
            self._foreground_jobs += 1
            self._foreground_began = time.monotonic()
            self._foreground_is_idle.clear()
        try:
            return await asyncio.get_running_loop().run_in_executor(self._workers, on_thread)
        finally:
            if not in_background:
                self._foreground_jobs -= 1
            if self._foreground_jobs == 0:
                self._foreground_is_idle.set()

    def _pause_for_foreground(self) -> None:
        """Threads share one interpreter, so going on would halve the speed of the others."""
        if not self._foreground_is_idle.is_set():
            deadline = self._foreground_began + LONGEST_BACKGROUND_PAUSE_SECONDS
            self._foreground_is_idle.wait(max(0, deadline - time.monotonic()))
