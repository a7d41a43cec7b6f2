"""Finds the file that an `%import` names, in Lark's library or beside the file that imports it."""

import pkgutil
import posixpath
from functools import lru_cache
from typing import NamedTuple

from grammar_lang.syntax.neighbours import Neighbours, Unreadable
from grammar_lang.wording import code


class Source(NamedTuple):
    path: str  # from the folder of the user's file, or from Lark's library
    in_library: bool = False


class Request(NamedTuple):
    importer: Source
    path: str
    is_relative: bool


class Found(NamedTuple):
    source: Source
    text: str


def find(request: Request, neighbours: Neighbours | None) -> Found | str:
    """Or else why it cannot be imported."""
    importer, path, is_relative = request
    if (importer.in_library or not is_relative) and (text := _library_text(path)) is not None:
        return Found(Source(path, in_library=True), text)
    beside = posixpath.join(posixpath.dirname(importer.path), path)
    reason = "this text is not saved in a file"
    if neighbours:
        try:
            return Found(Source(beside), neighbours.read(beside))
        except Unreadable as error:
            reason = str(error)
    if is_relative:
        return f"{code(beside)} cannot be imported: {reason}. Correct the name, or put the file there."
    return f"Lark's library has no {code(path)}, and none lies beside this file. Correct the name."


@lru_cache(maxsize=16)
def _library_text(path: str) -> str | None:
    try:
        data = pkgutil.get_data("lark", f"grammars/{path}")
    except OSError:
        return None
    return data.decode() if data else None
