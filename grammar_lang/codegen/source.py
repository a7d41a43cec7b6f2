"""Python source from data. A user's text reaches it only through `repr`, or cleaned up for a comment."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from string import Template
from typing import Any

from grammar_lang.wording import visible


def fill(template: str, **values: str) -> str:
    text = (Path(__file__).with_name("templates") / f"{template}.py.txt").read_text(encoding="utf-8")
    return Template(text).substitute(values).rstrip("\n")


def comment(text: str) -> str:
    return f"# {visible(text)}"


def one_per_line(brackets: str, entries: Iterable[str]) -> str:
    lines = "".join(f"    {entry}\n" for entry in entries)
    opening, closing = brackets[0], brackets[1]
    return f"{opening}\n{lines}{closing}" if lines else brackets


def dictionary(mapping: Mapping[Any, Any]) -> str:
    return one_per_line("{}", (f"{key!r}: {value!r}," for key, value in mapping.items()))


def set_of_names(names: Iterable[str | tuple[str, str]]) -> str:
    """In a fixed order, which the repr of a set does not have."""
    inner = ", ".join(map(repr, names))
    return f"{{{inner}}}" if inner else "set()"
