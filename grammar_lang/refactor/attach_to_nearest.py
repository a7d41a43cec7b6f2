"""Attaching a dangling suffix to the nearest candidate.

S -> if S | if S else S | x     %precedence if
                                %precedence else
                                S -> if S | if S else S | x
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.precedence import new_levels, spelled, with_prec
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.grammar import END
from grammar_lang.wording import listing


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    subject = finding.subject
    if subject is None or not subject.dangling or END in subject.terminals:
        return
    view, (production,) = site.study.view(subject.method), subject.productions
    grammar, edits = view.grammar, []
    own = grammar.precedence_terminal(production)
    if own and own not in subject.terminals and grammar.precedence[own] is None:
        lower = spelled(view, own)
    else:
        lower = Draft(site.study).free_name("SHORTER", "", "form")
        edit = with_prec(view, production, lower)
        if edit is None:
            return
        edits.append(edit)
    undeclared = [spelled(view, each) for each in subject.terminals if grammar.precedence[each] is None]
    tighter = [f"%precedence {' '.join(undeclared)}"] if undeclared else []
    names = listing((grammar.names[each] for each in subject.terminals), most=3)
    levels = new_levels(site.document, [f"%precedence {lower}"], tighter)
    yield fix_action(Fix(f"Attach {names} to the nearest candidate", (*levels, *edits)))


ASSIST = Assist(
    on="A dangling `else`", does="Attaches it to the nearest candidate.", mends=(Code.SHIFT_REDUCE,), fixes=_fixes
)
