"""A client that speaks plain JSON to the real server process, and declares only what a test gives it."""

import json
import subprocess
import tempfile
from contextlib import contextmanager

from support.servers import server_command

URI = "file:///grammars/test.gram"
DOCUMENT = {"textDocument": {"uri": URI}}


def at(line, character):
    return {"line": line, "character": character}


def framed(message):
    """Bytes go as they are."""
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Wire:
    def __init__(self, process):
        self.process = process
        self.received = []
        self.replies = {}  # to the server's requests, by method; the others are left for the test to answer
        self.last_id = 0

    def send(self, *messages):
        self.process.stdin.write(b"".join(map(framed, messages)))
        self.process.stdin.flush()

    def notify(self, method, params):
        self.send({"method": method, "params": params})

    def until(self, wanted):
        while True:
            length = int(self.process.stdout.readline().removeprefix(b"Content-Length:"))
            while self.process.stdout.readline().strip():
                pass
            message = json.loads(self.process.stdout.read(length))
            self.received.append(message)
            if message.get("method") in self.replies:
                self.send({"id": message["id"], **self.replies[message["method"]]})
            if wanted(message):
                return message

    def next(self, method):
        return self.until(lambda message: message.get("method") == method)

    def all(self, method):
        return [each["params"] for each in self.received if each.get("method") == method]

    def ask(self, method, params, *followed_by):
        """The whole answer. The messages that follow the request are written together with it."""
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params}, *followed_by)
        return self.until(lambda message: message.get("id") == self.last_id)

    def result(self, method, params):
        answer = self.ask(method, params)
        assert "error" not in answer, answer
        return answer["result"]

    def open(self, text):
        """The publication of its diagnostics."""
        self.notify(
            "textDocument/didOpen", {"textDocument": {"uri": URI, "languageId": "", "version": 1, "text": text}}
        )
        return self.next("textDocument/publishDiagnostics")["params"]

    def actions(self, position, **context):
        place = {**DOCUMENT, "range": {"start": position, "end": position}}
        found = self.result("textDocument/codeAction", {**place, "context": {"diagnostics": [], **context}})
        return {each["title"]: each for each in found}


def change(version, text):
    params = {"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"text": text}]}
    return {"method": "textDocument/didChange", "params": params}


@contextmanager
def connected(capabilities, options=None):
    """Fails if the server logs anything, or does not end well."""
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(server_command(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log) as process,
    ):
        wire = Wire(process)
        params = {"capabilities": capabilities, "initializationOptions": options}
        wire.offered = wire.result("initialize", params)["capabilities"]
        wire.notify("initialized", {})
        yield wire
        wire.result("shutdown", None)
        wire.notify("exit", None)
        process.communicate(timeout=60)
        log.seek(0)
        assert (process.returncode, log.read().decode()) == (0, "")
