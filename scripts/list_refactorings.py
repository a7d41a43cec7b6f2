"""Writes the tables of docs/refactorings.md from the registry in grammar_lang/assists.py."""

import re
from pathlib import Path

from grammar_lang.assists import ASSISTS

PAGE = Path(__file__).parents[1] / "docs" / "refactorings.md"


def with_tables(page: str) -> str:
    named = [f"| `{each.command.name}` | {each.does} | {each.command.with_rule} |" for each in ASSISTS if each.command]
    others = [f"| {each.on} | {each.does} |" for each in ASSISTS if not each.command]
    page = _with_rows(page, "| Name | Does | With `--rule` |", named)
    return _with_rows(page, "| On | Does |", others)


def _with_rows(page: str, heading: str, rows: list[str]) -> str:
    table = re.search(rf"{re.escape(heading)}\n[-|]+\n((?:\|.*\n)*)", page)
    if table is None:
        raise SystemExit(f"{PAGE} has no table headed {heading}")
    return page[: table.start(1)] + "".join(f"{row}\n" for row in rows) + page[table.end(1) :]


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
