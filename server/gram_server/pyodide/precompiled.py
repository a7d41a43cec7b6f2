"""attrs writes and compiles the methods of each of LSP's classes on import, which is a third of the start.

The build records that bytecode. It is looked up by its source, so a stale record can only be missed.
"""

import marshal
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import CodeType

_RECORD = Path(__file__).with_name("attrs.marshal")


@contextmanager
def precompiled_methods(is_recording: bool = False) -> Iterator[None]:
    known: dict[tuple[str, str, str], CodeType] = marshal.loads(_RECORD.read_bytes()) if _RECORD.exists() else {}

    def compile_once(source: str, filename: str, mode: str) -> CodeType:
        key = (source, filename, mode)
        if key not in known:
            known[key] = compile(source, filename, mode)
        return known[key]

    names = vars(import_module("attr._make"))
    names["compile"] = compile_once
    try:
        yield
    finally:
        del names["compile"]
    if is_recording:
        _RECORD.write_bytes(marshal.dumps(known))
