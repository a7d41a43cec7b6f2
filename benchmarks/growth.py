"""How the server's time and memory grow, with the length of a session and with the grammar."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from client import Client
from markdown_rows import heading, row
from timing import ms

from editing import rule_edits
from grammar_lang.analysis import Analysis
from grammar_lang.notations import read
from grammar_lang.study import Study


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
    yield heading("postgres, server memory", "Edits 1 to 100", "201 to 300", "401 to 500", "Peak")
    shown = [median(sizes[first : first + 100]) for first in (0, 200, 400)] + [client.megabytes("VmHWM")]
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
