"""Stands in for the processes that run a user's regular expressions.

The script runs in this interpreter. `re` heeds signals while it matches, and the host sends one at short intervals,
at which the script's time is checked and other jobs get their turn.
"""

import io
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import cache
from importlib.machinery import SourceFileLoader, SourcelessFileLoader
from typing import Any

from grammar_lang.budget import Cancelled, checkpoint

SetTicking = Callable[[int], None]  # takes the signal to send, or 0 for none


class _Killed(BaseException):
    """Passes a script's `except Exception`."""

    def __init__(self, reason: Exception) -> None:
        self.reason = reason


def stand_in_for_processes(set_ticking: SetTicking) -> None:
    def run(command: Sequence[str], *, input: bytes, timeout: float, **_: object) -> subprocess.CompletedProcess[bytes]:
        if command[0] != sys.executable:
            raise OSError(f"{command[0]} cannot be run here.")
        return subprocess.CompletedProcess(command, 0, Script(command[-1], input, timeout, set_ticking).output())

    vars(subprocess)["run"] = run


@cache
def _code_of(path: str) -> Any:
    loader = SourcelessFileLoader if path.endswith(".pyc") else SourceFileLoader
    return loader("__main__", path).get_code("__main__")


class Script:
    def __init__(self, path: str, request: bytes, timeout: float, set_ticking: SetTicking) -> None:
        self._path = path
        self._timeout = timeout
        self._set_ticking = set_ticking
        self._written = io.BytesIO()
        self._streams = (io.TextIOWrapper(io.BytesIO(request), "utf-8"), io.TextIOWrapper(self._written, "utf-8"))
        self._seconds_used = 0.0
        self._alarm: tuple[float, Any] | None = None  # when, and its handler

    def output(self) -> bytes:
        code = _code_of(self._path)
        self._resume()
        try:
            exec(code, {"__name__": "__main__", "__file__": self._path})
        except _Killed as killed:
            raise killed.reason from None
        finally:
            self._pause()
        self._streams[1].flush()
        return self._written.getvalue()

    def _resume(self) -> None:
        self._outside: tuple[Any, Any, Any] = (sys.stdin, sys.stdout, vars(signal).get("alarm"))
        sys.stdin, sys.stdout = self._streams
        vars(signal)["alarm"] = self._set_alarm
        self._resumed = time.monotonic()
        signal.signal(signal.SIGUSR1, self._tick)
        self._set_ticking(int(signal.SIGUSR1))

    def _pause(self) -> None:
        # A tick may be on its way.
        signal.signal(signal.SIGUSR1, lambda *_: None)
        self._set_ticking(0)
        self._seconds_used += time.monotonic() - self._resumed
        sys.stdin, sys.stdout, vars(signal)["alarm"] = self._outside

    def _set_alarm(self, seconds: int) -> None:
        self._alarm = (self._seconds_used + seconds, signal.getsignal(signal.SIGALRM))

    def _tick(self, *_: object) -> None:
        self._pause()
        try:
            checkpoint()
        except Cancelled as cancelled:
            raise _Killed(cancelled) from None
        finally:
            self._resume()
        if self._seconds_used > self._timeout:
            raise _Killed(subprocess.TimeoutExpired(self._path, self._timeout))
        if self._alarm and self._seconds_used > self._alarm[0]:
            handler = self._alarm[1]
            self._alarm = None
            handler(signal.SIGALRM, None)
