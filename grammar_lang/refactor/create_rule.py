"""Starting a rule for a name that has none.

S -> a <rest>       S -> a <rest>
                    <rest> -> ε
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.comments import Comments
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option
from grammar_lang.editing.printer import Entry, Printer
from grammar_lang.editing.style import end_of_lines, gap_between_rules, style_of
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.text import insertion


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if site.word is None or site.is_after_prec:
        return
    document, name = site.document, site.word.text
    printer, style = Printer(Draft(site.study)), style_of(document, site.rule).for_head(name)
    rule = printer.rule(style, [Entry(Option(()), Comments())], site.head, site.rule)
    text = gap_between_rules(document) + style.indent + rule
    yield fix_action(Fix(f"Create a rule for {name}", (insertion(end_of_lines(document, site.rule.span.end), text),)))


ASSIST = Assist(
    on="An undefined name",
    does="Creates a rule for it.",
    mends=(Code.UNDEFINED_SYMBOL, Code.DOUBTFUL_SYMBOL),
    fixes=_fixes,
)
