"""Reading and writing the user's files."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from grammar_lang.cli import streams
from grammar_lang.cli.status import Failure, note
from grammar_lang.discovery import grammars_in
from grammar_lang.notations import SUFFIXES
from grammar_lang.syntax.decoding import Decoded, NotText, decode
from grammar_lang.wording import listing, visible_lines

STANDARD_INPUT = "-"


class Source(NamedTuple):
    path: str
    content: Decoded

    @property
    def text(self) -> str:
        return self.content.text

    def encode(self, text: str) -> bytes:
        try:
            return self.content.encode(text)
        except UnicodeEncodeError:
            # The one character that gram adds by itself, and that an old code page may lack.
            return self.content.encode(text.replace("ε", "%empty"))


def expand(paths: Iterable[str], suffixes: tuple[str, ...] = SUFFIXES) -> list[str]:
    """With each folder replaced by the grammars in it."""
    expanded = []
    for path in paths:
        found = list(grammars_in(path, suffixes)) if path != STANDARD_INPUT and os.path.isdir(path) else [path]
        if not found:
            note(f"there is no {listing(suffixes, 'or', most=len(suffixes))} file in {path}.")
        expanded += found
    return list(dict.fromkeys(expanded))


def load(path: str, encoding: str | None) -> Source:
    if path == STANDARD_INPUT and (sys.stdin is None or sys.stdin.closed):
        raise Failure("there is no standard input to read. Name a file in place of `-`.")
    try:
        content = decode(sys.stdin.buffer.read() if path == STANDARD_INPUT else Path(path).read_bytes(), encoding)
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}.") from None
    except NotText as error:
        raise Failure(f"cannot read {path}: {error}.") from None
    if content.guessed:
        note(f"{path} is not UTF-8, and was read as {content.encoding}. If that is wrong, pass --encoding.")
    return Source(path, content)


def replace(source: Source, text: str) -> None:
    """Whatever happens, the file holds either the old text or the new."""
    import shutil
    import tempfile

    target = Path(source.path).resolve()
    if not os.access(target, os.W_OK):
        raise Failure(f"cannot write {source.path}: it is read-only.")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".gram-") as folder:
            draft = Path(folder, target.name)
            with draft.open("wb") as file:
                file.write(source.encode(text))
                file.flush()
                os.fsync(file.fileno())
            shutil.copymode(target, draft)
            os.replace(draft, target)
    except OSError as error:
        raise Failure(f"cannot write {source.path}: {error.strerror}.") from None


def print_source(source: Source, text: str) -> None:
    """Redirected, the output is the file as `replace` would leave it."""
    output = streams.output()
    if output.isatty():
        output.write_file(text)
    else:
        output.write_bytes(source.encode(text))


def write_output(path: str, text: str, source: Source) -> None:
    if path == STANDARD_INPUT:
        streams.output().write_file(text)
        return
    try:
        if os.path.exists(path) and source.path != STANDARD_INPUT and os.path.samefile(path, source.path):
            raise Failure(f"{path} is the grammar itself. Choose another name for the output.")
        with open(path, "w", encoding="utf-8") as file:
            file.write(visible_lines(text) if file.isatty() else text)
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}.") from None
