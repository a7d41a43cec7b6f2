"""Writing left recursion as a repetition, in a file with EBNF.

E -> E ('+' | '-') T | T        E -> T (('+' | '-') T)*
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.ll1.steps import contested_head, step_action
from grammar_lang.findings import Code, Finding
from grammar_lang.refactor.stratify import expressions


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    head = contested_head(site.study, finding)
    if not head or not site.document.ebnf:
        return
    # An ambiguous expression would be given a grouping that nobody chose.
    draft, groups = Draft(site.study), site.study.main.analysis.left_recursion.groups
    group = next((each for each in groups if head in each), [])
    if set(expressions(draft, None)).isdisjoint(group):
        yield from step_action(site.study, f"Write the left recursion of {site.name} as a repetition", head)


ASSIST = Assist(
    on="Left recursion, in a file with EBNF",
    does="Writes it as a repetition, if that leaves the rule without a conflict.",
    mends=(Code.LEFT_RECURSION,),
    fixes=_fixes,
)
