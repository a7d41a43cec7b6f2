"""Accepting the conflicts as they are.

E -> E + E | n      %expect 1
                    E -> E + E | n
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.classes import LR_METHODS
from grammar_lang.editing.assist import QUICK_FIX, Action, Assist, Site
from grammar_lang.editing.directives import new_directives
from grammar_lang.findings import Code, Finding
from grammar_lang.text import Edit, merged
from grammar_lang.verdicts import conflict_counts


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    study, document = site.study, site.document
    counts = {conflict_counts(study.view(method), method) for method in LR_METHODS if method in study.targets}
    if len(counts) != 1:
        return  # one number cannot serve two methods
    shift_reduce, reduce_reduce = (each.exact for each in counts.pop())
    if shift_reduce is None or reduce_reduce is None:
        return
    if reduce_reduce and not document.notation.can_expect_reduce_reduce(document):
        return  # and a lone %expect would make those conflicts errors
    edits, lines = [], []
    for name, number in (("expect", shift_reduce), ("expect-rr", reduce_reduce)):
        expectation = document.declarations.expected.get(name)
        if number == (expectation.number if expectation else 0):
            continue
        lines.append(f"%{name} {number}")
        if expectation:
            edits.append(Edit(expectation.directive.arguments[0].span, str(number)))
        else:
            edits.append(new_directives(document, [lines[-1]], ["expect", "target"]))
    if edits:
        yield Action(
            f"Accept the conflicts: {', '.join(lines)}", QUICK_FIX, partial(merged, edits), is_last_resort=True
        )


ASSIST = Assist(
    on="An LR conflict", does="Writes `%expect`.", mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE), fixes=_fixes
)
