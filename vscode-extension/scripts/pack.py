"""Runs on Pyodide, whose Python alone can write its bytecode. Packs /packages and the standard library into /out."""

import gzip
import importlib.util
import json
import marshal
import sys
import zipfile
from pathlib import Path

SERVER = Path("/gram-server")
# Names of packages or modules that neither the server nor Pyodide imports.
UNUSED = {
    *("_pyrepl", "doctest", "email", "ftplib", "http", "imaplib", "mailbox", "multiprocessing", "optparse", "pdb"),
    *("pickletools", "poplib", "pydoc", "pydoc_data", "smtplib", "sqlite3", "unittest", "wsgiref", "xml", "xmlrpc"),
    *("_pydatetime", "_pydecimal", "_pyio", "dbm", "tomllib", "zoneinfo"),
}
COMMAND_LINE_ONLY = ("grammar_lang.cli", "grammar_lang.report.page")
USED_ENCODINGS = ("__init__", "aliases", "ascii", "cp437", "cp1252", "idna", "latin", "raw", "unicode", "utf")
_UNCHECKED_HASH = (1).to_bytes(4, "little") + bytes(8)


def compiled(name: str, content: bytes) -> tuple[str, bytes]:
    if not name.endswith(".py"):
        return name, content
    code = compile(content, name, "exec", dont_inherit=True)
    return f"{name}c", importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH + marshal.dumps(code)


def write_zip(path: str, files: list[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


def write_pack(path: str, files: list[tuple[str, bytes]]) -> None:
    """A line of names and sizes, and then the contents. src/host/files.ts reads it much faster than Python unzips."""
    index = json.dumps([(name, len(content)) for name, content in files]).encode()
    Path(path).write_bytes(gzip.compress(b"".join([index, b"\n", *(content for _, content in files)]), mtime=0))


def is_used(name: str) -> bool:
    top, _, rest = name.partition("/")
    if top == "encodings":
        return rest.startswith(USED_ENCODINGS)
    return top.removesuffix(".py") not in UNUSED and not name.endswith("/")


def files_in(folder: Path) -> list[tuple[str, bytes]]:
    return [(str(path.relative_to(folder)), path.read_bytes()) for path in folder.rglob("*") if path.is_file()]


def pack_library() -> None:
    with zipfile.ZipFile(next(each for each in sys.path if each.endswith(".zip"))) as library:
        files = [compiled(name, library.read(name)) for name in library.namelist() if is_used(name)]
    write_zip("/out/python_stdlib.zip", files)


def pack_server() -> None:
    for name, content in files_in(Path("/packages")):
        # A link to the manual would lead into Pyodide's memory, where no editor can follow.
        if ".dist-info/" not in name and name != "gram_server/diagnostics.md":
            name, content = compiled(name, content)
            (SERVER / name).parent.mkdir(parents=True, exist_ok=True)
            (SERVER / name).write_bytes(content)
    # Reading a text in each notation leaves Lark's tables in these folders.
    for grammar in list((SERVER / "grammar_lang").rglob("*.lark")):
        (grammar.parent / "__pycache__").mkdir(exist_ok=True)
    sys.path.insert(0, str(SERVER))
    from gram_server.pyodide.precompiled import precompiled_methods
    from grammar_lang.notations import notation_of, read_as

    for name, text in {"a.gram": "S -> a\n", "a.y": "%%\ns: 'a';\n"}.items():
        read_as(notation_of(text, name, ""), text)
    with precompiled_methods(is_recording=True):
        importlib.import_module("gram_server.app")
    write_pack("/out/server.pack", sorted(files_in(SERVER)))


def check_imports() -> None:
    """Much is imported on demand, and would otherwise fail only in a user's hands."""
    for path in sorted(SERVER.glob("gram*/**/*.pyc")):
        name = ".".join(path.relative_to(SERVER).with_suffix("").parts).removesuffix(".__init__")
        if not name.startswith(COMMAND_LINE_ONLY) and not name.endswith("__main__"):
            importlib.import_module(name)
    if needed := UNUSED & set(sys.modules):
        raise SystemExit(f"The server imports {sorted(needed)}. Take them out of UNUSED in scripts/pack.py.")


pack_library()
pack_server()
check_imports()
