"""Declaring that the longer alternative takes what follows, as the nearest `if` takes an `else`.

S -> if S | if S else S | x     %precedence if
                                %precedence else
                                S -> if S | if S else S | x
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.lr.conflict import conflict_of
from grammar_lang.editing.assist import QUICK_FIX, Action, Assist, Site
from grammar_lang.editing.settling import shift_declared
from grammar_lang.explain.loss.witnesses import witnesses_of
from grammar_lang.findings import Code, Finding
from grammar_lang.wording import listing


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    subject = finding.subject
    if subject is None:
        return
    view = site.study.view(subject.method)
    conflict = conflict_of(view.analysis.lr(subject.method), subject.productions)
    if conflict.is_between_operators and view.grammar.precedence_terminal(conflict.loser) in subject.terminals:
        return  # it is a matter of associativity, which has fixes of its own
    names = listing((view.grammar.names[each] for each in subject.terminals), most=3)
    title = f"Attach {names} to the nearest candidate" if conflict.dangles else f"Let the longer reading take {names}"
    if witnesses_of(view, subject.method).is_plain_ambiguity(conflict):
        yield Action(title, QUICK_FIX, partial(shift_declared, site.study, subject.method, [conflict]))


ASSIST = Assist(
    on="A dangling `else`, or another ambiguity that loses no sentence",
    does="Declares that the longer reading wins, as it does by default.",
    mends=(Code.SHIFT_REDUCE,),
    fixes=_fixes,
)
