"""How far gram gets with the conflicts of real grammars. Bison counts what is left."""

import json
import re
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from markdown_rows import heading, row
from timing import GRAM, output


class Result(NamedTuple):
    before: int
    after: int
    entries: int  # of `gram explain`: one for each token of each conflict
    with_cause: int
    shortest_lost: int | None
    unaccounted: int  # entries that remain after mending, and show no lost sentence
    seconds: float


def _conflicts_by_bison(path: Path) -> int:
    done = output("bison", "-fsyntax-only", path)
    if done.returncode:
        raise SystemExit(done.stderr)
    return sum(map(int, re.findall(r"(\d+) \w+/reduce conflict", done.stderr)))


def _entries(path: Path) -> list[dict[str, list[str] | str | None]]:
    return list(json.loads(output(GRAM, "explain", path, "--format", "json").stdout))


def _result(path: Path) -> Result:
    entries = _entries(path)
    begun = time.perf_counter()
    text = output(GRAM, "fix", path, "--apply", "mend-conflicts").stdout
    seconds = time.perf_counter() - begun
    with tempfile.TemporaryDirectory() as folder:
        mended = Path(folder, path.name)
        mended.write_text(text)
        after = _conflicts_by_bison(mended)
        unaccounted = sum(1 for each in _entries(mended) if each["lost"] is None) if after else 0
    shortest = min((len(each["lost"]) for each in entries if each["lost"] is not None), default=None)
    with_cause = sum(1 for each in entries if each["cause"])
    return Result(_conflicts_by_bison(path), after, len(entries), with_cause, shortest, unaccounted, seconds)


def conflicts(corpus: Path) -> Iterator[str]:
    folder = corpus.with_name("conflicted")
    known = json.loads((folder / "expected.json").read_text())
    results = {path.stem: _result(path) for path in sorted(folder.glob("*.y"))}
    listed = [name for name in results if known[name]["lost"] is not None]
    everything = list(results.values())

    def share(part: int, whole: int) -> str:
        return f"{part:,} of {whole:,}"

    yield heading("On real grammars with conflicts", "Measured")
    found = sum(1 for name in listed if results[name].shortest_lost is not None)
    yield row("Grammars with a known lost sentence, in which one is found", share(found, len(listed)))
    found = sum(1 for each in everything if each.shortest_lost is not None)
    yield row("Grammars in which a lost sentence is found", share(found, len(everything)))
    entries = sum(each.entries for each in everything)
    yield row("Entries of `gram explain` with a cause", share(sum(each.with_cause for each in everything), entries))
    free = sum(1 for each in everything if not each.after)
    yield row("Grammars with no conflict after `mend-conflicts`", share(free, len(everything)))
    before, after = sum(each.before for each in everything), sum(each.after for each in everything)
    yield row("Conflicts removed", share(before - after, before))
    accounted = sum(1 for each in everything if not each.unaccounted)
    yield row("Grammars whose conflicts are all mended or shown to lose a sentence", share(accounted, len(everything)))
    yield row("The longest `mend-conflicts`, whole process", f"{max(each.seconds for each in everything):.1f} s")
