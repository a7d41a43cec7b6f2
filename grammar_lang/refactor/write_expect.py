"""Accepting the conflicts as they are.

E -> E + E | n      %expect 1
                    E -> E + E | n
"""

from collections.abc import Iterator

from grammar_lang.classes import LR_METHODS
from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.directives import new_directive
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.text import Edit


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    study, document = site.study, site.document
    tables = [study.view(method).analysis.lr(method) for method in LR_METHODS if method in study.targets]
    counts = {(table.shift_reduce, table.reduce_reduce) for table in tables}
    if len(counts) != 1:
        return  # one number cannot serve two methods
    edits, lines = [], []
    for name, number in zip(("expect", "expect-rr"), counts.pop(), strict=True):
        expectation = document.declarations.expected.get(name)
        if number == (expectation.number if expectation else 0):
            continue
        lines.append(f"%{name} {number}")
        if expectation:
            edits.append(Edit(expectation.directive.span, lines[-1]))
        else:
            edits.append(new_directive(document, lines[-1], ["expect", "target"]))
    if edits:
        yield fix_action(Fix(f"Accept the conflicts: {', '.join(lines)}", tuple(edits)))


ASSIST = Assist(
    on="An LR conflict", does="Writes `%expect`.", mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE), fixes=_fixes
)
