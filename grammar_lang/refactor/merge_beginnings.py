"""Merging alternatives that begin alike, through the other rules and the EBNF that hide it.

S -> a* b | a* c | a d      S -> a (a* (b | c) | d) | b | c
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.ll1.steps import contested_head, step_action
from grammar_lang.findings import Code, Finding
from grammar_lang.refactor.left_factor import shares_prefix
from grammar_lang.wording import shortened


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    head = contested_head(site.study, finding)
    if not head or not finding.subject or not finding.subject.same_first:
        return
    if head == site.head and not site.document.ebnf and shares_prefix(Draft(site.study)[head]):
        return  # left-factoring is the step to take
    name = shortened(site.study.main.plain_name(head), 40)
    yield from step_action(site.study, f"Merge the alternatives of {name} that begin alike", head)


ASSIST = Assist(
    on="A FIRST/FIRST conflict",
    does="Inlines and left-factors, through EBNF and recursive rules, if that removes the conflict.",
    mends=(Code.LL1_CONFLICT,),
    fixes=_fixes,
)
