"""Measures gram beside Bison and Lark, and prints Markdown. See docs/performance.md for the method."""

import argparse
import compileall
import json
import os
import platform
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median, quantiles

import lark
from client import Client
from conflicts import GRAM, conflicts
from markdown_rows import heading, row

from grammar_lang.analysis import Analysis
from grammar_lang.codegen.generate import generate
from grammar_lang.notations import WRITERS, convert, read
from grammar_lang.parsing.driver import parse
from grammar_lang.study import Study

ROOT = Path(__file__).resolve().parent.parent


def seconds(work: Callable[[], object], runs: int = 5) -> float:
    def once() -> float:
        begun = time.perf_counter()
        work()
        return time.perf_counter() - begun

    return median(once() for _ in range(runs))


def process(*command: str | Path, runs: int = 5) -> float:
    def run() -> None:
        status = subprocess.run(command, capture_output=True, check=False).returncode
        if status not in (0, 1):
            raise SystemExit(f"{command} exited with {status}")

    return seconds(run, runs)


def bison(text: str, *options: str, runs: int = 5) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "grammar.y")
        path.write_text(convert(read(text), WRITERS["yacc"]).text)
        return process("bison", "-fsyntax-only", *options, path, runs=runs)


def lark_builder(text: str) -> str:
    source, outcome = convert(read(text), WRITERS["lark"]).text, ""

    def build() -> None:
        nonlocal outcome
        try:
            lark.Lark(source, parser="lalr", lexer="basic")
        except lark.GrammarError:
            outcome = " (refused)"  # it has no precedence, and stops at reduce/reduce conflicts

    return ms(seconds(build, runs=1)) + outcome


def ms(time_: float) -> str:
    return f"{time_ * 1000:,.0f} ms"


def change_a_rule(client: Client, number: int) -> float:
    """Adds an alternative with a new terminal to one rule after another, so no two versions are one grammar."""
    ends = [found.start() for found in re.finditer(r"^  ;$", client.text, re.MULTILINE)]
    place = ends[number * 37 % len(ends)]
    return client.edit(place, place, f"  | 'new{number}'\n")


def time_to_diagnostics(client: Client, sent: float) -> float:
    return client.checked() - sent


def rule_edits(client: Client, count: int = 15) -> float:
    return median(time_to_diagnostics(client, change_a_rule(client, number)) for number in range(count))


def request_after_an_edit(client: Client, method: str, number: int, pause: float) -> float:
    change_a_rule(client, number)
    time.sleep(pause)
    place = client.at(client.text.index("  | a_expr") + 6)
    wait = seconds(partial(client.request, f"textDocument/{method}", place), runs=1)
    client.checked()
    return wait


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
            ms(bison(text)),
            lark_builder(text),
        )


def editing(corpus: Path) -> Iterator[str]:
    yield heading("Case", "Measured")
    yield from editing_postgres(corpus / "postgres.gram")
    yield from editing_with_actions(corpus / "postgres.gram")
    client = Client((corpus / "c11.gram").read_text().replace("%target lalr1", "%target ll1 slr1 lalr1 operator"))
    yield row("c11: rule edit, four targets", ms(rule_edits(client)))
    client.close()
    for name in ("lists", "statements"):
        checking = process(GRAM, "check", ROOT / f"examples/{name}.gram", runs=11)
        yield row(f"`gram check examples/{name}.gram`", ms(checking))


def beside_bison(time_: float, one_bison: float) -> str:
    return f"{ms(time_)}, {time_ / one_bison:.2f} × Bison"


def spread_alternatives(text: str, count: int = 15) -> list[re.Match[str]]:
    """One line from each of so many rules, evenly spread over the file, and one from `a_expr`."""
    alternative = re.compile(r"^ +\| (.*)\n", re.MULTILINE)
    rules = re.finditer(r"^\w+\n(?: .*\n)+", text, re.MULTILINE)
    lines = {rule[0].split()[0]: line for rule in rules if (line := alternative.search(text, *rule.span()))}
    return [*list(lines.values())[:: len(lines) // count], lines["a_expr"]]


def edits_beside_bison(name: str, client: Client, one_bison: float, quote: str = "'") -> Iterator[str]:
    """Each edit is taken back before the next. The first is also the first since the file was opened."""
    times: dict[str, list[float]] = {"added": [], "changed": [], "deleted": []}
    for number, line in enumerate(spread_alternatives(client.text)):
        changed = f"  | {quote}new{number}{quote} {line[1]}\n"
        for kind, text in (("added", line[0] + changed), ("changed", changed), ("deleted", "")):
            times[kind].append(time_to_diagnostics(client, client.edit(*line.span(), text)))
            client.edit(line.start(), line.start() + len(text), line[0])
            client.checked()
    for kind, own in times.items():
        yield row(f"{name}: an alternative {kind}, median", beside_bison(median(own), one_bison))
    every = [each for own in times.values() for each in own]
    yield row(f"{name}: all {len(every)} edits, median", beside_bison(median(every), one_bison))
    yield row(f"{name}: the worst of them", beside_bison(max(every), one_bison))


def editing_postgres(path: Path) -> Iterator[str]:
    postgres = path.read_text()
    client = Client("# top\n" + postgres.replace("\n  ;\n", " # end\n  ;\n", 1))
    one_bison = bison(postgres)
    yield row("postgres: opening", ms(client.opening))
    yield from edits_beside_bison("postgres", client, one_bison)
    edit = rule_edits(client)
    checking = process(GRAM, "check", path)
    yield row("postgres: `gram check`", beside_bison(checking, one_bison))
    for where, comment in (("on a line of its own", "# top"), ("after an alternative", "# end")):
        places = (client.text.index(comment) + len(comment) for _ in range(25))
        typing = median(time_to_diagnostics(client, client.edit(place, place, "x")) for place in places)
        yield row(f"postgres: edit of a comment {where}", ms(typing))
    for number, method in enumerate(("hover", "completion"), 1):
        ask = partial(request_after_an_edit, client, method)
        spread = [ask(100 * number + each, edit * each / 40) for each in range(40)]
        yield row(f"postgres: {method} during analysis, p95", ms(quantiles(spread, n=20)[-1]))
        at_once = median(ask(100 * number + 50 + each, 0) for each in range(9))
        yield row(f"postgres: {method} sent with the edit", ms(at_once))
    place = client.at(client.text.index("  | a_expr") + 6)
    asking = {**place, "range": dict.fromkeys(("start", "end"), place["position"]), "context": {"diagnostics": []}}
    yield row("postgres: code actions", ms(seconds(partial(client.request, "textDocument/codeAction", asking))))
    client.close()


def editing_with_actions(path: Path) -> Iterator[str]:
    top, sections, rules = convert(read(path.read_text()), WRITERS["yacc"]).text.partition("\n%%\n")
    rules = re.sub(r"^ +([:|] .*)$", r"  \1 { $$ = make_node(@$); }", rules, flags=re.MULTILINE)
    client = Client(f"%token {' '.join(f'new{each}' for each in range(50))}\n{top}{sections}{rules}", ".y")
    with tempfile.NamedTemporaryFile("w", suffix=".y") as file:
        file.write(client.text)
        file.flush()
        one_bison = process("bison", "-fsyntax-only", file.name)
    *_, typical, worst = edits_beside_bison("postgres.y with actions", client, one_bison, quote="")
    yield from (typical, worst)
    places = (client.text.index("make_node", 10_000 * number) for number in range(3, 18))
    typing = median(time_to_diagnostics(client, client.edit(place, place, "x")) for place in places)
    yield row("postgres.y with actions: edit inside an action", ms(typing))
    client.close()


def memory(corpus: Path) -> Iterator[str]:
    client, sizes = Client((corpus / "postgres.gram").read_text()), []
    for number in range(500):
        start = client.text.index("\n  ;\n", 20_000 + 150 * number) + 1
        line = f"  | 'new{number}'\n"
        # Each edit takes the last one back too, so that the grammar stays the same size.
        client.edit(start, start, line)
        client.checked()
        client.edit(start, start + len(line), "")
        sizes.append(client.megabytes())
    yield heading("postgres, server memory after edit", "50", "250", "500", "Peak")
    shown = [sizes[edits - 1] for edits in (50, 250, 500)] + [client.megabytes("VmHWM")]
    yield row("", *(f"{each:.0f} MB" for each in shown))
    client.close()


def rule_lines(head: str, alternatives: list[str]) -> list[str]:
    return [head, "  : " + "\n  | ".join(alternatives), "  ;"]


def copies(text: str, count: int) -> str:
    """One grammar that holds the text's rules so many times, under other names, each behind a keyword."""
    grammar = Study(read(text)).main.grammar
    starts = [f"'k{copy}' {grammar.names[grammar.start]}_{copy}" for copy in range(count)]
    lines = ["%target lalr1", *rule_lines("top", starts)]
    for copy in range(count):
        names = [
            f"'t{symbol}'" if grammar.is_terminal(symbol) else f"{name}_{copy}"
            for symbol, name in enumerate(grammar.names)
        ]
        for head in grammar.nonterminals:
            bodies = [grammar.productions[production].body for production in grammar.productions_of[head]]
            alternatives = [" ".join(names[symbol] for symbol in body) for body in bodies]
            lines += rule_lines(names[head], alternatives)
    return "\n".join(lines) + "\n"


def scaling(corpus: Path) -> Iterator[str]:
    yield heading(
        "Copies of c11",
        "States",
        "Rule edit",
        "For 1,000 states",
        "Peak memory above an idle server",
        "For 1,000 states",
    )
    idle = Client("S -> a")
    base = idle.megabytes("VmHWM")
    idle.close()
    for count in (1, 10):
        text = copies((corpus / "c11.gram").read_text(), count)
        states = Analysis(Study(read(text)).main.grammar).lalr1.state_count
        client = Client(text)
        edit, size = rule_edits(client), client.megabytes("VmHWM") - base
        client.close()
        yield row(
            count, f"{states:,}", ms(edit), ms(edit * 1000 / states), f"{size:.0f} MB", f"{size * 1000 / states:.1f} MB"
        )


def explaining(corpus: Path) -> Iterator[str]:
    path = corpus / "c11.gram"
    ours, theirs = process(GRAM, "explain", path, runs=3), bison(path.read_text(), "-Wcounterexamples", runs=1)
    yield heading("c11", "`gram explain`", "`bison -Wcounterexamples`", "Ratio")
    yield row("", ms(ours), ms(theirs), f"{theirs / ours:.1f} ×")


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
            answer = subprocess.run(command, input=shorter, capture_output=True, text=True, check=False).stdout
            times.append(time.perf_counter() - begun)
            found += json.loads(answer)["only_old"] is not None
        yield row(name, f"{found} of {len(times)}", ms(median(times)), ms(max(times)))


def parsing(_: Path) -> Iterator[str]:
    study = Study(read((ROOT / "examples/json.gram").read_text()))
    parsers: dict[str, Callable[[str], object]] = {
        "Lark, LALR": lark.Lark(convert(study.document, WRITERS["lark"]).text, parser="lalr").parse
    }
    for method in ("ll1", "lalr1"):
        module: dict[str, Callable[[str], object]] = {}
        exec(generate(study, method), module)
        parsers[f"generated, `{method}`"] = module["parse"]
        parsers[f"`gram parse`, `{method}`"] = partial(parse, study, method)
    record = json.dumps(
        {"id": 12345, "name": 'a "quoted" name', "tags": ["x", "y", None], "at": {"lat": -1.5e3, "ok": True}}
    )
    separator = ",\n"
    counts = [size // len(record + separator) for size in (250_000, 500_000, 1_000_000)]
    documents = [f"[{separator.join([record] * count)}]" for count in counts]
    yield heading("JSON parser", "0.25 MB", "0.5 MB", "1 MB")
    for name, parser in parsers.items():
        yield row(name, *(ms(seconds(partial(parser, document), runs=3)) for document in documents))


PARTS = {
    each.__name__: each for each in (editing, memory, scaling, corpus_table, explaining, conflicts, comparing, parsing)
}

if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument(
        "--corpus", type=Path, default=os.environ.get("GRAM_CORPUS", ROOT.parent / "shared" / "corpus")
    )
    options.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    arguments = options.parse_args()
    if not (arguments.corpus / "expected.json").is_file():
        raise SystemExit(f"There is no corpus in {arguments.corpus}. Name one with --corpus.")
    # As after an installation, whatever PYTHONDONTWRITEBYTECODE says.
    for package in ("grammar_lang", "server"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for part in arguments.only:
        for line in PARTS[part](arguments.corpus):
            print(line, flush=True)
