"""The state of a running server: open documents, settings, and the threads that work on them."""

import asyncio
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from gram_server.protocol import Protocol
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.budget import cancellable, checkpoint
from grammar_lang.version import __version__

Result = TypeVar("Result")


class GramServer(LanguageServer):
    def __init__(self) -> None:
        super().__init__("gram", __version__, protocol_cls=Protocol)
        self.snapshots: dict[str, Snapshot] = {}
        self.settings = Settings()
        self.client_options: dict[str, Any] = {}
        # Apart from pygls's pool, which also reads standard input.
        self._workers = ThreadPoolExecutor(max_workers=16, thread_name_prefix="gram")
        self._tasks: set[asyncio.Task[None]] = set()

    @property
    def was_shut_down(self) -> bool:
        return isinstance(self.protocol, Protocol) and self.protocol.was_shut_down

    @property
    def encoding(self) -> str:
        return types.PositionEncodingKind(self.workspace.position_encoding).value

    def client_has(self, capability: str) -> Any:
        value: Any = self.client_capabilities
        for name in capability.split("."):
            value = getattr(value, name, None)
        return value

    @property
    def versioned_edits(self) -> bool:
        return bool(self.client_has("workspace.workspace_edit.document_changes"))

    async def work(self, job: Callable[[], Result], until_superseded: Snapshot | None = None) -> Result:
        """Run a job off the event loop. It stops at its next checkpoint once nobody waits for it."""
        abandoned = threading.Event()

        def run() -> Result:
            with cancellable(lambda: abandoned.is_set() or bool(until_superseded and until_superseded.superseded)):
                checkpoint()
                return job()

        try:
            return await asyncio.get_running_loop().run_in_executor(self._workers, run)
        finally:
            abandoned.set()

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> None:
        # The loop holds tasks weakly.
        task = asyncio.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))
