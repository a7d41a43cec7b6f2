"""The view model as one self-contained HTML page."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import jinja2

from grammar_lang.report.data import listing_limit
from grammar_lang.report.view import section
from grammar_lang.report.view.blocks import Request, note, prose_and_code
from grammar_lang.study import Study
from grammar_lang.text import Span
from grammar_lang.wording import printable

MOST_ROWS = 400
_SECTIONS = {
    "overview": "Verdicts",
    "railroad": "Rules",
    "sets": "Sets",
    "ll1": "LL(1) table",
    "lr": "LR table",
    "automaton": "Automaton",
    "items": "Item sets",
    "precedence": "Precedence",
}


def html_report(study: Study, title: str, method: str, draw: Callable[[str], str | None]) -> str:
    """`draw` turns DOT into SVG, or gives None. `method` chooses the LR tables."""
    lines = study.document.lines

    def anchor(span: Span) -> str:
        line, _ = lines.locate(span.start)
        return f"line-{line + 1}"

    request = Request(anchor, method, rows=MOST_ROWS)
    limit = listing_limit(study)
    names = ["overview", "railroad"] if limit else list(_SECTIONS)
    sections = []
    for name in names:
        # The overview is of the file's own targets, whichever LR tables are shown.
        asked = replace(request, method="") if name == "overview" else request
        sections.append((name, _SECTIONS[name], section(study, name, asked)))
    if limit:
        sections.append(("sets", _SECTIONS["sets"], [note(limit)]))
    loader = jinja2.FileSystemLoader(Path(__file__).parent)
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["prose_and_code"] = prose_and_code
    source = [printable(lines.line(number).expandtabs()) for number in range(len(lines.starts))]
    return environment.get_template("report.html").render(title=title, sections=sections, source=source, draw=draw)
