"""Joins the server to its host in JavaScript, `vscode-extension/src/host/host.ts`."""

import gc
import json
import logging
from collections.abc import Callable
from importlib import import_module

from gram_server.pyodide.precompiled import precompiled_methods
from gram_server.pyodide.processes import SetTicking, stand_in_for_processes
from gram_server.pyodide.turns import Turns


class _Writer:
    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send

    def write(self, data: bytes) -> None:
        self._send(data.decode())

    def close(self) -> None:
        pass


def serve(
    send: Callable[[str], None], set_ticking: SetTicking, may_have_mail: Callable[[], bool], can_suspend: bool
) -> Callable[[str], None]:
    """Returns what takes the client's messages. Both ways they are JSON, without headers."""
    logging.basicConfig(level=logging.ERROR, format="%(levelname)s %(name)s: %(message)s")
    # Imports leave next to no garbage, and looking for it slows them.
    gc.disable()
    with precompiled_methods():
        from gram_server.app import create_server

    stand_in_for_processes(set_ticking)
    turns = Turns(import_module("pyodide.ffi").run_sync if can_suspend else None, may_have_mail)
    server = create_server(turns)
    server.protocol.set_writer(_Writer(send), include_headers=False)

    def receive(message: str) -> None:
        turns.note_message()
        try:
            server.protocol.handle_message(json.loads(message))
        except Exception:
            logging.getLogger(__name__).exception("A message could not be handled")

    return receive
