"""Frees memory between edits, and ends the server if its client vanishes."""

import asyncio
import gc
import os
import sys
from contextlib import suppress

from gram_server.server import GramServer

_SECONDS_BETWEEN_ROUNDS = 1
_MOST_ROUNDS_PUT_OFF = 20
_M_ARENA_MAX = -8  # from malloc.h


def keep_house(server: GramServer) -> None:
    """Call it before `initialize` is answered, while the client is sure to be alive."""
    # An analysis makes a great many objects and hardly a cycle, so the automatic collector would only stall it.
    gc.disable()
    gc.freeze()
    # From inside a container the client's process cannot be seen, and then says nothing.
    client_pid = server.process_id if _is_alive(server.process_id) else None
    server.spawn(_rounds(server, client_pid))


async def _rounds(server: GramServer, client_pid: int | None) -> None:
    jobs_at_last_round = 0
    jobs_at_last_collection = 0
    rounds_put_off = 0
    while client_pid is None or _is_alive(client_pid):
        await asyncio.sleep(_SECONDS_BETWEEN_ROUNDS)
        jobs = server.jobs_begun
        is_quiet = jobs == jobs_at_last_round
        jobs_at_last_round = jobs
        if jobs == jobs_at_last_collection:
            continue
        rounds_put_off += 1
        if is_quiet or rounds_put_off > _MOST_ROUNDS_PUT_OFF:
            gc.collect()
            jobs_at_last_collection = jobs
            rounds_put_off = 0
    # Another process may hold the pipe open, so that its end is never seen.
    os._exit(1)


def share_one_heap() -> None:
    """Call it before any thread starts. glibc gives each a heap of its own, and grows to the sum of their peaks."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):  # another C library, or a Python without ctypes
            from ctypes import CDLL

            CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _is_alive(pid: int | None) -> bool:
    # On Windows, os.kill would not just ask. Pyodide sees no other process.
    if pid is None or pid <= 0 or sys.platform in ("win32", "emscripten"):
        return False
    try:
        os.kill(pid, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
