"""Starts servers quickly. Each is a process of its own, forked from one that has only imported the server.

Importing takes most of a server's start. Tests of the start itself run `python -m gram_server`.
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
    parent = subprocess.Popen(
        [sys.executable, _FORKING / "parent.py", address], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    atexit.register(parent.communicate)
    assert parent.stdout.readline(), "the server cannot be imported"
    return [sys.executable, "-I", "-S", str(_FORKING / "stand_in.py"), address]
