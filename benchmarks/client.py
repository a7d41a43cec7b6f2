"""A bare client for the server, so that a measurement holds little but the server's own time."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Message = dict[str, Any]
_CAPABILITIES = {
    "codeAction": {
        "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
        "dataSupport": True,
        "resolveSupport": {"properties": ["edit"]},
    },
    "completion": {"completionItemKind": {"valueSet": list(range(1, 26))}},
    "hover": {"contentFormat": ["markdown"]},
    "publishDiagnostics": {
        "versionSupport": True,
        "relatedInformation": True,
        "codeDescriptionSupport": True,
        "tagSupport": {"valueSet": [1]},
    },
}


class Client:
    def __init__(self, text: str, suffix: str = ".gram") -> None:
        """Opens the text. `opening` is the time to its first diagnostics."""
        self._process = subprocess.Popen(
            [sys.executable, "-m", "gram_server"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._uri = f"file:///benchmark{suffix}"
        self._requests = 0
        self._published: dict[int, float] = {}
        self.text, self.version = text, 1
        self.request("initialize", {"capabilities": {"textDocument": _CAPABILITIES}})
        begun = time.perf_counter()
        self._send(
            "textDocument/didOpen",
            {"textDocument": {"uri": self._uri, "languageId": "gram", "version": 1, "text": text}},
        )
        self.opening = self.checked() - begun

    def close(self) -> None:
        self.request("shutdown", None)
        self._send("exit", None)
        self._process.communicate()

    def _send(self, method: str, params: Any, **more: int) -> None:
        assert self._process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._process.stdin.flush()

    def _until(self, arrived: Callable[[Message], bool]) -> Message:
        assert self._process.stdout
        while True:
            length = int(self._process.stdout.readline().removeprefix(b"Content-Length:"))
            while self._process.stdout.readline().strip():
                pass
            body = self._process.stdout.read(length)
            received, message = time.perf_counter(), json.loads(body)
            if message.get("method") == "textDocument/publishDiagnostics":
                self._published[message["params"]["version"]] = received
            if arrived(message):
                return dict(message)

    def request(self, method: str, params: Any) -> Any:
        self._requests += 1
        self._send(method, params, id=self._requests)
        return self._until(lambda message: message.get("id") == self._requests)["result"]

    def position(self, offset: int) -> Message:
        return {"line": self.text.count("\n", 0, offset), "character": offset - self.text.rfind("\n", 0, offset) - 1}

    def at(self, offset: int) -> Message:
        return {"textDocument": {"uri": self._uri}, "position": self.position(offset)}

    def edit(self, start: int, end: int, text: str) -> float:
        """Returns when it was sent."""
        change = {"range": {"start": self.position(start), "end": self.position(end)}, "text": text}
        self.text, self.version = self.text[:start] + text + self.text[end:], self.version + 1
        sent = time.perf_counter()
        self._send(
            "textDocument/didChange",
            {"textDocument": {"uri": self._uri, "version": self.version}, "contentChanges": [change]},
        )
        return sent

    def checked(self) -> float:
        """When the complete diagnostics of this version came. Examples, which join them later, are not awaited."""
        # A request for actions that names a diagnostic is answered only after those are published.
        nowhere = {"start": self.position(0), "end": self.position(0)}
        context = {"diagnostics": [{"range": nowhere, "message": ""}], "only": ["none"]}
        self.request(
            "textDocument/codeAction", {"textDocument": {"uri": self._uri}, "range": nowhere, "context": context}
        )
        return self._published[self.version]

    def time_to_diagnostics(self, sent: float) -> float:
        return self.checked() - sent

    def rest(self) -> None:
        """Waits until the server has been idle for a moment, so that it does not slow what is measured next."""
        while True:
            before = self._ticks()
            time.sleep(0.2)
            if self._ticks() == before:
                return

    def _ticks(self) -> list[str]:
        """On Linux: its user and system time."""
        return Path(f"/proc/{self._process.pid}/stat").read_text().split()[13:15]

    def megabytes(self, field: str = "VmRSS") -> float:
        """On Linux. VmHWM is the peak."""
        lines = Path(f"/proc/{self._process.pid}/status").read_text().splitlines()
        _, kilobytes, _ = next(line for line in lines if line.startswith(field)).split()
        return int(kilobytes) / 1024
