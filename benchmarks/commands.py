"""Whole runs of the command line, beside Bison and Lark."""

import json
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median

import lark
from client import Client
from markdown_rows import heading, row
from timing import GRAM, ROOT, beside_bison, bison, converted, ms, output, process, seconds

from editing import rule_edits


def commands(corpus: Path) -> Iterator[str]:
    postgres = corpus / "postgres.gram"
    yield heading("Command", "Measured")
    # In turn, since the speed of a machine may drift.
    for_bison = converted(postgres.read_text(), "yacc")
    pairs = [(process(GRAM, "check", postgres, runs=1), bison(for_bison, runs=1)) for _ in range(11)]
    yield row("`gram check` on postgres", beside_bison(*map(median, zip(*pairs, strict=True))))
    yield row("`gram check examples/lists.gram`", ms(process(GRAM, "check", ROOT / "examples/lists.gram", runs=11)))
    yield row("`gram analyze` on postgres, as text", ms(process(GRAM, "analyze", postgres, runs=3)))
    operators = "%target lalr1\nE -> n" + "".join(f" | E o{each} E" for each in range(340))
    yield row("`gram explain` on 340 undeclared operators", ms(process(GRAM, "explain", "-", given=operators, runs=3)))
    c11 = corpus / "c11.gram"
    theirs = bison(converted(c11.read_text(), "yacc"), "-Wcounterexamples", runs=1)
    yield row("`gram explain` on c11", ms(process(GRAM, "explain", c11, runs=3)))
    yield row("`bison -Wcounterexamples` on c11", ms(theirs))


def lark_builder(text: str) -> str:
    source, outcome = converted(text, "lark"), ""

    def build() -> None:
        nonlocal outcome
        try:
            lark.Lark(source, parser="lalr", lexer="basic")
        except lark.GrammarError:
            outcome = " (refused)"  # it has no precedence, and stops at reduce/reduce conflicts

    return ms(seconds(build, runs=1)) + outcome


def corpus_table(corpus: Path) -> Iterator[str]:
    yield heading("Grammar", "States", "Server, rule edit", "`gram check`", "Bison", "Lark")
    for name, figures in json.loads((corpus / "expected.json").read_text()).items():
        path = corpus / f"{name}.gram"
        text = path.read_text()
        client = Client(text)
        edit = rule_edits(client)
        client.close()
        yield row(
            name,
            f"{figures['lalr1']['states']:,}",
            ms(edit),
            ms(process(GRAM, "check", path)),
            ms(bison(converted(text, "yacc"))),
            lark_builder(text),
        )


def comparing(corpus: Path) -> Iterator[str]:
    yield heading("`gram diff` with one alternative deleted", "Witnesses", "Median", "Longest")
    for name in ("c11", "postgres"):
        lines = (corpus / f"{name}.gram").read_text().splitlines(keepends=True)
        alternatives = [number for number, line in enumerate(lines) if line.startswith("  | ")]
        times, found = [], 0
        for number in Random(0).sample(alternatives, 10):
            begun = time.perf_counter()
            command = [GRAM, "diff", str(corpus / f"{name}.gram"), "-", "--format", "json"]
            shorter = "".join(lines[:number] + lines[number + 1 :])
            answer = output(*command, given=shorter).stdout
            times.append(time.perf_counter() - begun)
            found += json.loads(answer)["only_old"] is not None
        yield row(name, f"{found} of {len(times)}", ms(median(times)), ms(max(times)))
