"""Starts servers quickly. Each is a process of its own, forked from one that has only loaded the server.

Loading takes most of a server's start. Tests of the start itself run `python -m gram_server`.
"""

import atexit
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

_FORKING = Path(__file__).with_name("forking")


@cache
def server_command():
    if not hasattr(os, "fork"):
        return [sys.executable, "-m", "gram_server"]
    folder = tempfile.TemporaryDirectory()
    atexit.register(folder.cleanup)
    address = os.path.join(folder.name, "socket")
    command = [sys.executable, _FORKING / "parent.py", address]
    parent = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    atexit.register(parent.communicate)
    # The import must log nothing, as it would to the client.
    assert (line := parent.stdout.readline()) == b"ready\n", line + parent.communicate()[0]
    return [sys.executable, "-I", "-S", str(_FORKING / "stand_in.py"), address]
