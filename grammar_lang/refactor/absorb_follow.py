"""Absorbing what follows a rule, which turns a FIRST/FOLLOW conflict into a common prefix, and factoring that.

S -> L a b          S  -> a S'
L -> a L | ε        S' -> S | b
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site
from grammar_lang.editing.ll1.steps import contested_head, step_action
from grammar_lang.findings import Code, Finding
from grammar_lang.wording import shortened


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    head = contested_head(site.study, finding)
    if head and finding.subject and not finding.subject.same_first:
        view = site.study.main
        bodies = (view.grammar.productions[each].body for each in finding.subject.productions)
        name = shortened(view.plain_name(head), 40)
        if sum(map(view.analysis.sets.all_nullable, bodies)) > 1:
            yield from step_action(site.study, f"Leave {name} one way to be empty", head)
        else:
            yield from step_action(site.study, f"Absorb what follows {name}", head)


ASSIST = Assist(
    on="A FIRST/FOLLOW conflict",
    does="Moves what follows the rule into it, and left-factors, if that removes the conflict. "
    "Of two ways to be empty, it leaves one.",
    mends=(Code.LL1_CONFLICT,),
    fixes=_fixes,
)
