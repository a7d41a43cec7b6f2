"""How long a real server takes to answer an edit, and a request that follows it."""

import re
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median, quantiles

from client import Client
from markdown_rows import heading, row
from timing import beside_bison, bison, converted, ms, seconds

_ACTION = """ {
      /* Build the node. */
      Node *node = make_list(@$);
      $$ = annotate(node, "name");
    }"""
_ALTERNATIVE = re.compile(r"^ +\| (.*\{\n(?: {6}.*\n)+ {4}\}|.*)\n", re.MULTILINE)


def change_a_rule(client: Client, number: int) -> float:
    """Adds an alternative with a new terminal to one rule after another, so no two versions are one grammar."""
    ends = [found.start() for found in re.finditer(r"^  ;$", client.text, re.MULTILINE)]
    place = ends[number * 37 % len(ends)]
    return client.edit(place, place, f"  | 'new{number}'\n")


def rule_edits(client: Client, count: int = 15) -> float:
    return median(client.time_to_diagnostics(change_a_rule(client, number)) for number in range(count))


def editing(corpus: Path) -> Iterator[str]:
    postgres, mysql = ((corpus / f"{name}.gram").read_text() for name in ("postgres", "mysql"))
    with_actions = _with_actions(converted(postgres, "yacc"))
    yield heading("Grammar", "Opening", "Edits", "Median", "The worst")
    yield _edits("postgres", postgres, ".gram", converted(postgres, "yacc"))
    yield _edits("postgres, with a conflict in each edit", postgres, ".gram", converted(postgres, "yacc"), clash=True)
    yield _edits("postgres as a `.y` file with actions", with_actions, ".y", with_actions)
    yield _edits("mysql, which has conflicts", mysql, ".gram", converted(mysql, "yacc"))
    yield heading("Case", "Measured")
    yield from _typing_and_requests(postgres)
    client = Client(with_actions, ".y")
    places = (client.text.index("make_list", 20_000 * number) for number in range(3, 18))
    yield row("postgres as a `.y` file: typing in an action", ms(_typing(client, places)))
    client.close()
    client = Client((corpus / "c11.gram").read_text().replace("%target lalr1", "%target ll1 slr1 lalr1 operator"))
    yield row("c11: rule edit, four targets", ms(rule_edits(client)))
    client.close()


def _with_actions(text: str) -> str:
    """As in a real file, each nonterminal has a type, each rule a comment, and each alternative some lines of C."""
    top, sections, rules = text.partition("\n%%\n")
    types = "".join(f"%type <node> {head}\n" for head in re.findall(r"^\w+$", rules, flags=re.MULTILINE))
    rules = re.sub(r"^ +([:|] .*)$", rf"  \1{_ACTION}", rules, flags=re.MULTILINE)
    rules = re.sub(r"^\w+$", r"/* About \g<0>. */\n\g<0>", rules, flags=re.MULTILINE)
    spare = " ".join(f"new{each}" for each in range(50))
    return f"%define api.pure full\n%union {{ Node *node; }}\n%token {spare}\n{types}{top}{sections}{rules}"


def _spread_alternatives(text: str, count: int = 15) -> list[tuple[str, re.Match[str]]]:
    """One from each of so many rules, evenly spread over the file, and one from the rule for expressions."""
    rules = re.finditer(r"^(\w+)\n(?: .*\n)+", text, re.MULTILINE)
    lines = {rule[1]: line for rule in rules if (line := _ALTERNATIVE.search(text, *rule.span()))}
    expression = "a_expr" if "a_expr" in lines else "expr"
    return [*list(lines.items())[:: len(lines) // count], (expression, lines[expression])]


def _edits(name: str, text: str, suffix: str, for_bison: str, clash: bool = False) -> str:
    """Each edit is taken back before the next. Bison runs in between, since the speed of a machine may drift."""
    client, times, bisons = Client(text, suffix), [], []
    for number, (head, line) in enumerate(_spread_alternatives(text)):
        terminal = f"new{number}" if suffix == ".y" else f"'new{number}'"
        changed = f"  | {terminal} {line[1]}\n"
        versions = [f"{line[0]}  | {head} {terminal} {head}\n"] if clash else [line[0] + changed, changed, ""]
        for version in versions:
            times.append(client.time_to_diagnostics(client.edit(*line.span(), version)))
            client.edit(line.start(), line.start() + len(version), line[0])
            client.checked()
        client.rest()
        bisons.append(bison(for_bison, runs=1))
    client.close()
    figures = (beside_bison(each, median(bisons)) for each in (median(times), max(times)))
    return row(name, ms(client.opening), len(times), *figures)


def _typing(client: Client, places: Iterator[int]) -> float:
    return median(client.time_to_diagnostics(client.edit(place, place, "x")) for place in places)


def _typing_and_requests(postgres: str) -> Iterator[str]:
    client = Client("# top\n" + postgres.replace("\n  ;\n", " # end\n  ;\n", 1))
    edit = rule_edits(client)
    for where, comment in (("on a line of its own", "# top"), ("after an alternative", "# end")):
        places = (client.text.index(comment) + len(comment) for _ in range(25))
        yield row(f"postgres: typing in a comment {where}", ms(_typing(client, places)))
    for number, method in enumerate(("hover", "completion"), 1):
        ask = partial(_request_after_an_edit, client, method)
        spread = [ask(1000 * number + each, edit * (each % 40) / 40) for each in range(120)]
        yield row(f"postgres: {method} during an analysis, p95", ms(quantiles(spread, n=20)[-1]))
    place = client.at(client.text.index("  | a_expr") + 6)
    asking = {**place, "range": dict.fromkeys(("start", "end"), place["position"]), "context": {"diagnostics": []}}
    yield row("postgres: code actions", ms(seconds(partial(client.request, "textDocument/codeAction", asking))))
    client.close()


def _request_after_an_edit(client: Client, method: str, number: int, pause: float) -> float:
    change_a_rule(client, number)
    time.sleep(pause)
    place = client.at(client.text.index("  | a_expr") + 6)
    wait = seconds(partial(client.request, f"textDocument/{method}", place), runs=1)
    client.checked()
    return wait
