"""Finds the grammars in a folder, and those that a grammar imports."""

import os
from collections.abc import Iterator
from functools import partial

from grammar_lang.notations import LONGEST_TEXT, SUFFIXES, read
from grammar_lang.syntax.decoding import NotText, decode
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.neighbours import Neighbours, Unreadable

_FOREIGN_FOLDERS = frozenset({"node_modules", "__pycache__", "site-packages"})


def grammars_in(folder: str, suffixes: tuple[str, ...] = SUFFIXES) -> Iterator[str]:
    """In a stable order, passing over hidden folders and those of package managers."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(each for each in folders if not each.startswith(".") and each not in _FOREIGN_FOLDERS)
        paths = (os.path.join(parent, name) for name in sorted(names) if name.lower().endswith(suffixes))
        yield from (each for each in paths if os.path.isfile(each) or _is_lost(each))


def _is_lost(path: str) -> bool:
    """A link to nothing, unless it is one of Emacs's locks."""
    return not os.path.exists(path) and not os.path.basename(path).startswith(".#")


def read_at(text: str, path: str) -> Document:
    """As the content of that file, with what it imports from its folder."""
    document = read(text, path)
    return document if path == "-" else document.notation.among(document, neighbours_of(path))


def neighbours_of(path: str) -> Neighbours:
    folder, name = os.path.split(os.path.abspath(path))
    return Neighbours(name, partial(_text_in, folder))


def _text_in(folder: str, name: str) -> str:
    path = os.path.join(folder, name)
    if not os.path.isfile(path):  # a pipe would block
        raise Unreadable("there is no such file")
    try:
        if os.path.getsize(path) > LONGEST_TEXT:
            raise Unreadable("it is too large")
        with open(path, "rb") as file:
            return decode(file.read()).text
    except OSError as error:
        raise Unreadable(str(error.strerror).lower()) from None
    except NotText as error:
        raise Unreadable(str(error)) from None
