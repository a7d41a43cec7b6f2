"""Collects garbage between edits, and ends the server if its client vanishes."""

import asyncio
import gc
import os
import sys

from gram_server.server import GramServer

_SECONDS_BETWEEN_ROUNDS = 1
_MOST_ROUNDS_PUT_OFF = 20


def keep_house(server: GramServer) -> None:
    """Call it before `initialize` is answered, while the client is sure to be alive."""
    # An analysis makes a great many objects and hardly a cycle, so the automatic collector would only stall it.
    gc.disable()
    gc.freeze()
    # From inside a container the client's process cannot be seen, and then says nothing.
    server.spawn(_rounds(server, server.process_id if _is_alive(server.process_id) else None))


async def _rounds(server: GramServer, client: int | None) -> None:
    seen = collected = put_off = 0
    while client is None or _is_alive(client):
        await asyncio.sleep(_SECONDS_BETWEEN_ROUNDS)
        is_quiet, seen = seen == server.jobs_begun, server.jobs_begun
        put_off += seen != collected
        if put_off and (is_quiet or put_off > _MOST_ROUNDS_PUT_OFF):
            gc.collect()
            collected, put_off = seen, 0
    # Another process may hold the pipe open, so that its end is never seen.
    os._exit(1)


def _is_alive(process: int | None) -> bool:
    if process is None or process <= 0 or sys.platform == "win32":  # there, os.kill would not just ask
        return False
    try:
        os.kill(process, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
