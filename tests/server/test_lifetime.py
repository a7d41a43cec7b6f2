import subprocess
import sys

from support import EXPONENTIAL
from support.wire import framed


def started(client_id=None):
    server = subprocess.Popen([sys.executable, "-m", "gram_server"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    for message in (
        {"id": 1, "method": "initialize", "params": {"processId": client_id, "capabilities": {}}},
        {
            "method": "textDocument/didOpen",
            "params": {"textDocument": {"uri": "a.gram", "languageId": "gram", "version": 1, "text": EXPONENTIAL}},
        },
    ):
        server.stdin.write(framed(message))
    server.stdin.flush()
    assert server.stdout.readline().startswith(b"Content-Length")
    return server


def test_a_busy_server_exits_when_its_input_closes():
    with started() as server:
        server.stdin.close()
        assert server.wait(60) == 1


def test_the_server_exits_when_its_clients_process_is_gone():
    with (
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as client,
        started(client.pid) as server,
    ):
        client.communicate(b"\n")
        assert server.wait(60) == 1
