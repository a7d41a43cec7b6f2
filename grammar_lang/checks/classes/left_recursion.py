"""Left recursion, reported in place of the LL(1) conflicts that it causes."""

from collections.abc import Sequence

from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.checks.rules.cycles import loop_in_words, loop_places
from grammar_lang.findings import Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.view import View
from grammar_lang.wording import code_listing


def check(view: View, severity: Severity) -> list[Finding]:
    recursion = view.analysis.left_recursion
    causes: list[tuple[list[Occurrence], list[Occurrence]]] = []
    for group in recursion.groups:
        if group[0] in view.helpers:
            continue  # a repetition of something nullable, which has a finding of its own
        for nonterminal in group:
            if direct := recursion.direct(nonterminal):
                causes.append((direct[:1], [each for each in direct if each.production != direct[0].production]))
        if loop := recursion.indirect(group[0]):
            causes.append((loop, []))
    causes.sort(key=lambda cause: view.span(cause[0][0].production))
    return describe_first(causes, lambda cause: _describe(view, severity, *cause))


def _describe(view: View, severity: Severity, loop: Sequence[Occurrence], others: Sequence[Occurrence]) -> Finding:
    productions = view.grammar.productions
    name = view.name(productions[loop[0].production].head)
    vanishing = dict.fromkeys(
        view.plain_name(each) for step in loop for each in productions[step.production].body[: step.position]
    )
    how = f"{view.describe(loop[0].production)} begins with {name}"
    if len(loop) > 1:
        how = f"{loop_in_words(view, loop)} lead back to {name}"
    if vanishing:
        how += f" when {code_listing(vanishing)} {'is' if len(vanishing) == 1 else 'are'} empty"
    kind = "indirectly left-recursive" if len(loop) > 1 else "left-recursive"
    message = (
        f"Not LL(1): {name} is {kind}. {how}, so a predictive parser would expand it for ever. "
        "Remove the left recursion, or use an LR method."
    )
    related = loop_places(view, loop) + tuple(
        Related(view.span(each.production), f"{view.describe(each.production)} is left-recursive too")
        for each in others[:12]
    )
    subject = Subject("ll1", tuple(step.production for step in loop))
    return Finding(Code.LEFT_RECURSION, severity, view.span(loop[0].production), message, related, subject=subject)
