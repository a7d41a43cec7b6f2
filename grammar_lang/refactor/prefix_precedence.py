"""Giving the prefix use of an operator a precedence of its own.

%left -                     %left -
E -> E - E | - E | n        %right NEG
                            E -> E - E | - E %prec NEG | n
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.precedence import new_levels, with_prec
from grammar_lang.findings import Code, Finding, Fix


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject is None:
        return
    view = site.study.view("operator")
    grammar, operator = view.grammar, finding.subject.terminals[0]
    name = Draft(site.study).free_name("NEG" if site.document.text_of(operator) in "-−" else "PREFIX", "", "op")
    uses = [
        production
        for production, (_, body, _) in enumerate(grammar.productions)
        if len(body) == 2 and body[0] == operator and not grammar.is_terminal(body[1])
    ]
    if edits := dict.fromkeys(edit for use in uses if (edit := with_prec(view, use, name))):
        title = f"Give prefix {grammar.names[operator]} its own precedence, the tightest"
        yield fix_action(Fix(title, (*new_levels(site.document, tighter=[f"%right {name}"]), *edits)))


ASSIST = Assist(
    on="An operator that is both prefix and infix",
    does="Gives the prefix use its own `%prec`.",
    mends=(Code.UNARY_BINARY_OPERATOR,),
    fixes=_fixes,
)
