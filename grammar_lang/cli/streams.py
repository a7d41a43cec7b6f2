"""Standard output and standard error, guarded: no text drives the terminal, and no stream ends in a traceback."""

import errno
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from itertools import islice
from typing import TextIO

from grammar_lang.wording import CONTROLS, visible_lines

_NARROWEST, _WIDEST = 20, 120
_CONTROL_IN_JSON = re.compile(f"(?!\n)[{CONTROLS}]")
_BEYOND_ASCII = re.compile("[^\n -~]")
# For a console whose code page lacks gram's own signs.
_PLAIN_SIGNS = {
    **dict(zip("│├└─⋖≐⋗•·", "|+`-<=>.-", strict=True)),
    "→": "->",
    "…": "...",
    "✓": "yes",
    "✗": "no",
    "ε": "%empty",
}
_LINES_AT_ONCE = 1000


class OutputLost(Exception):
    """Standard output takes no more."""

    def __init__(self, error: OSError) -> None:
        super().__init__(f"cannot write the output: {error.strerror or error}.")
        # Windows has its own number for a pipe whose reader has left.
        on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
        self.reader_left = isinstance(error, BrokenPipeError) or on_windows


class Guard:
    """Stands in for a stream, so that whatever is printed has its control characters escaped."""

    def __init__(self, stream: TextIO, essential: bool) -> None:
        """Failing to write to an `essential` stream raises OutputLost. Any other just falls silent."""
        self._stream = stream
        self._essential = essential
        self._is_terminal = stream.isatty()
        self._status_width = 0
        if isinstance(stream, io.TextIOWrapper):
            # A pipe on Windows would otherwise get a code page without ε. A terminal reads only its own encoding.
            stream.reconfigure(encoding=stream.encoding if self._is_terminal else "utf-8", errors="backslashreplace")
        self.encoding = stream.encoding or "utf-8"
        self._stand_ins = {
            ord(sign): plain for sign, plain in _PLAIN_SIGNS.items() if not sign.encode(self.encoding, "ignore")
        }

    def isatty(self) -> bool:
        return self._is_terminal

    def fileno(self) -> int:
        return self._stream.fileno()

    def columns(self) -> int | None:
        """The width to wrap at, if there is one. Windows calls NUL a terminal, but gives it no size."""
        try:
            columns = os.get_terminal_size(self.fileno()).columns if self._is_terminal else 0
        except (OSError, ValueError):
            return None
        return max(_NARROWEST, min(columns, _WIDEST)) if columns else None

    def wants_colour(self) -> bool:
        if os.environ.get("NO_COLOR") or _is_dumb():
            return False
        return self._is_terminal or bool(os.environ.get("FORCE_COLOR"))

    def write(self, text: str) -> int:
        self.write_painted(visible_lines(text))
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        # A table can have a million lines, and the stream may be unbuffered.
        remaining = iter(lines)
        while batch := list(islice(remaining, _LINES_AT_ONCE)):
            self.write("".join(batch))

    def write_painted(self, text: str) -> None:
        """For text with gram's own colours, in which the caller has escaped all else."""
        self.show_status("")
        self._send(text.translate(self._stand_ins) if self._stand_ins else text)

    def write_json(self, text: str) -> None:
        """With JSON's own escapes, so that the values stay the same."""
        unfit = _BEYOND_ASCII if self._stand_ins else _CONTROL_IN_JSON
        self._send(unfit.sub(_json_escape, text))

    def write_file(self, text: str) -> None:
        """Redirected, the text is someone's file, and must arrive as it is."""
        self._send(visible_lines(text) if self._is_terminal else text)

    def write_bytes(self, data: bytes) -> None:
        """Like `write_file`, for a file that keeps its own encoding and line ends."""
        if self._is_terminal:
            self.write_file(data.decode("utf-8", "backslashreplace"))
            return
        try:
            self._stream.flush()
            rest = memoryview(data)
            while rest:  # an unbuffered stream may take only a part
                rest = rest[self._stream.buffer.write(rest) :]
        except OSError as error:
            self._give_up(error)

    def show_status(self, text: str) -> None:
        """A line on a terminal that the next status, or any other text, wipes out."""
        if (text or self._status_width) and self._is_terminal and not _is_dumb():
            self._send(f"\r{' ' * self._status_width}\r{text}")
            self._status_width = len(text)
            self.flush()

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _send(self, text: str) -> None:
        try:
            self._stream.write(text)
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        # What is still in the buffer would fail once more when Python exits.
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self.fileno())
        if self._essential:
            raise OutputLost(error) from None


def _is_dumb() -> bool:
    return os.environ.get("TERM") == "dumb"


def _json_escape(found: re.Match[str]) -> str:
    units = found.group().encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in units)


@contextmanager
def guarded() -> Iterator[None]:
    with ExitStack() as stack:

        def usable(stream: TextIO | None) -> TextIO:
            """Under pythonw, or after `>&-`, there is none."""
            if stream is None or stream.closed:
                return stack.enter_context(open(os.devnull, "w", encoding="utf-8"))
            return stream

        stack.enter_context(redirect_stdout(Guard(usable(sys.stdout), essential=True)))
        stack.enter_context(redirect_stderr(Guard(usable(sys.stderr), essential=False)))
        yield


def output() -> Guard:
    return _guard(sys.stdout)


def errors() -> Guard:
    return _guard(sys.stderr)


def _guard(stream: object) -> Guard:
    assert isinstance(stream, Guard), "a command runs inside `guarded`"
    return stream
