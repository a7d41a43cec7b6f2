"""How a reader gets at the files that a grammar imports, without opening any itself."""

from collections.abc import Callable
from typing import NamedTuple


class Unreadable(Exception):
    """The message says why, as a clause."""


class Neighbours(NamedTuple):
    name: str  # of the grammar's own file
    read: Callable[[str], str]  # takes a path from its folder, with `/`. May raise Unreadable
