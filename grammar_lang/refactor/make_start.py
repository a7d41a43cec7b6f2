"""Making an unreachable rule the start symbol.

item -> a           %start list
list -> item item   item -> a
                    list -> item item
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.directives import new_directives
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.text import Edit


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if len(site.document.starts) > 1:
        return
    declared = site.document.declarations.start
    edit = Edit(declared.token.span, site.name) if declared else new_directives(site.document, [f"%start {site.name}"])
    yield fix_action(Fix(f"Make {site.name} the start symbol", (edit,)))


ASSIST = Assist(on="An unreachable rule", does="Makes it the start symbol.", mends=(Code.UNREACHABLE,), fixes=_fixes)
