"""Alternatives that precedence declarations take out of the parser."""

from grammar_lang.classes import TITLES
from grammar_lang.findings import Code, Finding, Related, Severity, describe_first
from grammar_lang.grammar import ProductionId, members
from grammar_lang.study import Study
from grammar_lang.wording import capitalized, code


def check(study: Study, method: str) -> list[Finding]:
    view = study.view(method)
    table = view.analysis.lr(method)
    declared = study.document.declarations.precedence_mentions

    def describe(production: ProductionId) -> Finding:
        terminals = table.settled.get(production) or table.cutting_terminals
        message = (
            f"{capitalized(view.describe(production))} is never reduced: precedence settles the choice on "
            f"{view.terminals(terminals)} against it, so the {TITLES[method]} parser rejects every sentence that needs "
            "it. Change the declarations, or rewrite so that no choice is needed."
        )
        places = (declared[each].token for each in members(terminals))
        related = tuple(Related(each.span, f"The precedence of {code(each.text)}") for each in places)
        return Finding(Code.NEVER_REDUCED, Severity.WARNING, view.span(production), message, related)

    # A broken rule may be what would use it.
    return [] if view.grammar.unfinished else describe_first(table.never_reduced, describe)
