"""The state of a running server: open documents, settings, and the jobs that work on them."""

import asyncio
import json
from collections.abc import Callable, Coroutine
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from gram_server.client import Client
from gram_server.jobs import Jobs, Result, Threads
from gram_server.protocol import Protocol
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.version import __version__


class GramServer(LanguageServer):
    protocol: Protocol

    def __init__(self, jobs: Jobs | None = None) -> None:
        super().__init__("gram", __version__, protocol_cls=Protocol)
        self.snapshots: dict[str, Snapshot] = {}
        self.settings = Settings()
        self.client_options: dict[str, Any] = {}
        self.jobs = jobs or Threads()
        self.jobs_begun = 0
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

        A job in the background of a version also stops when that is superseded, and pauses for other jobs.
        On Pyodide a job may be cancelled and begun again, except while it is in `jobs.unrepeatable()`.
        """
        is_abandoned = False
        self.jobs_begun += 1

        def is_cancelled() -> bool:
            return is_abandoned or (background_of is not None and background_of.superseded)

        try:
            return await self.jobs.run(job, is_cancelled, in_background=background_of is not None)
        finally:
            is_abandoned = True

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> None:
        # The loop holds tasks weakly.
        task = asyncio.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))
