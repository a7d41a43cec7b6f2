"""Declaring how an operator that has no token groups. The tokens that can begin its right operand stand in for it.

%left +                     %left +
E -> E E | E + E | n        %left SIDE_BY_SIDE n
                            E -> E E %prec SIDE_BY_SIDE | E + E | n
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.precedence import fresh_name_for_level, new_levels, spelled, with_prec
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.grammar import END, members


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject is None:
        return
    view = site.study.view(finding.subject.method)
    grammar, head = view.grammar, site.head
    sides = [each for each in grammar.productions_of[head] if grammar.productions[each].body == (head, head)]
    openers = [each for each in members(view.analysis.sets.first[head]) if each != END and not grammar.precedence[each]]
    name = fresh_name_for_level(site.document, "SIDE_BY_SIDE")
    mark = with_prec(view, sides[0], name) if sides else None
    if mark is None or not openers:
        return
    names = " ".join([name, *(spelled(view, each) for each in openers)])
    for side in ("left", "right"):
        title = f"Declare that {site.name} {site.name} groups to the {side}"
        if site.document.declarations.levels:
            title += ", tighter than the operators"
        yield fix_action(Fix(title, (*new_levels(site.document, tighter=[f"%{side} {names}"]), mark)))


ASSIST = Assist(
    on="Two operands side by side",
    does="Declares that they group to the left or to the right.",
    mends=(Code.SHIFT_REDUCE,),
    fixes=_fixes,
)
