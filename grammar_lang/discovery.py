"""Finds the grammars in a folder."""

import os
from collections.abc import Iterator

from grammar_lang.notations import SUFFIXES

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
