"""The state of a running server: open documents, settings, and the threads that work on them."""

import asyncio
import json
import threading
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from gram_server.client import Client
from gram_server.protocol import Protocol
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.budget import cancellable, checkpoint
from grammar_lang.version import __version__

Result = TypeVar("Result")

_LONGEST_BACKGROUND_PAUSE_SECONDS = 0.1


class GramServer(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        super().__init__("gram", __version__, protocol_cls=Protocol)
        self.snapshots: dict[str, Snapshot] = {}
        self.settings = Settings()
        self.client_options: dict[str, Any] = {}
        # Apart from pygls's pool, which also reads standard input.
        self._workers = ThreadPoolExecutor(max_workers=16, thread_name_prefix="gram")
        self.jobs_begun = 0
        self._foreground_jobs = 0
        self._foreground_began = 0.0
        self._foreground_is_idle = threading.Event()
        self._tasks: set[asyncio.Task[None]] = set()

    @property
    def was_shut_down(self) -> bool:
        return self.protocol.was_shut_down

    @property
    def encoding(self) -> str:
        return types.PositionEncodingKind(self.workspace.position_encoding).value

    @property
    def client(self) -> Client:
        return self.protocol.client

    def report_server_error(self, error: Exception, source: Any) -> None:
        if isinstance(error, json.JSONDecodeError | UnicodeDecodeError):
            self.protocol.refuse(None, types.ErrorCodes.ParseError, f"The message is not JSON in UTF-8: {error}")
        else:
            super().report_server_error(error, source)

    def is_current(self, snapshot: Snapshot) -> bool:
        """Whether the client still has this text. A change of settings supersedes a snapshot, but not its text."""
        latest = self.snapshots.get(snapshot.uri)
        return latest is not None and (latest.version, latest.text) == (snapshot.version, snapshot.text)

    async def work(self, job: Callable[[], Result], background_of: Snapshot | None = None) -> Result:
        """Run a job off the event loop. It stops at its next checkpoint once nobody waits for it.

        A job in the background of a version also stops when that is superseded, and pauses for other jobs:
        threads share one interpreter, so it would halve their speed.
        """
        abandoned = threading.Event()
        self.jobs_begun += 1

        def is_cancelled() -> bool:
            if background_of is None:
                return abandoned.is_set()
            self._pause_for_foreground()
            return abandoned.is_set() or background_of.superseded

        def run() -> Result:
            with cancellable(is_cancelled):
                checkpoint()
                return job()

        if background_of is None:
            self._foreground_jobs += 1
            self._foreground_began = time.monotonic()
            self._foreground_is_idle.clear()
        try:
            return await asyncio.get_running_loop().run_in_executor(self._workers, run)
        finally:
            abandoned.set()
            if background_of is None:
                self._foreground_jobs -= 1
            if self._foreground_jobs == 0:
                self._foreground_is_idle.set()

    def _pause_for_foreground(self) -> None:
        if not self._foreground_is_idle.is_set():
            deadline = self._foreground_began + _LONGEST_BACKGROUND_PAUSE_SECONDS
            self._foreground_is_idle.wait(max(0, deadline - time.monotonic()))

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> None:
        # The loop holds tasks weakly.
        task = asyncio.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))
