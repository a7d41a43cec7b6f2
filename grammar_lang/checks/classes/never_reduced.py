"""Alternatives that the parser never completes, because each choice goes against them."""

from grammar_lang.analysis.lr.dead import Defeat
from grammar_lang.classes import TITLES
from grammar_lang.findings import Code, Finding, Related, Severity, describe_first
from grammar_lang.grammar import ProductionId, members
from grammar_lang.study import Study
from grammar_lang.syntax.tree import Token
from grammar_lang.view import View
from grammar_lang.wording import capitalized, code, listing


def check(study: Study, method: str) -> list[Finding]:
    view, found = study.view(method), defeats(study, method)
    return describe_first(list(found), lambda each: _describe(view, method, each, found[each]))


def defeats(study: Study, method: str) -> dict[ProductionId, Defeat]:
    document, view = study.document, study.view(method)
    # A broken rule may be what would use it. Bison calls no rule of a GLR parser useless.
    if view.grammar.unfinished or document.notation.follows_every_choice(document):
        return {}
    # Where no tool settles conflicts by default, their own findings say all.
    by_default_too = document.notation.builds_despite_conflicts(document, method)
    found = view.analysis.lr(method).never_reduced(by_default_too)
    if document.notation.refuses_reduce_reduce:
        return {production: defeat for production, defeat in found.items() if not defeat.by_earlier}
    return found


def _describe(view: View, method: str, production: ProductionId, defeat: Defeat) -> Finding:
    settled = defeat.by_precedence
    if defeat == Defeat():
        settled = view.analysis.lr(method).cutting_terminals
    reasons, related = [], []
    if settled:
        reasons.append(
            f"{view.document.notation.precedence_name} settles the choice on {view.terminals(settled)} against it"
        )
        for mention in filter(None, map(view.precedence_mention, members(settled))):
            related.append(Related(mention.token.span, f"The precedence of {code(mention.token.text)}"))
    if defeat.by_shift:
        reasons.append(f"the shift wins by default on {view.terminals(defeat.by_shift)}")
    for winner, terminals in defeat.by_earlier.items():
        reasons.append(f"{view.describe(winner)} is written earlier and wins on {view.terminals(terminals)}")
        related.append(Related(view.span(winner), f"{capitalized(view.describe(winner))} wins"))
    subject, why = capitalized(view.describe(production)), listing(reasons, most=4)
    advice = _advice(view, production, defeat)
    if _repeats_a_winner(view, production, defeat):
        fate, advice = f"is never reduced: {why}", "No sentence needs both, so delete this one."
    elif isinstance(view.origins[production].construct, Token):
        owner = view.describe(view.grammar.users[view.grammar.productions[production].head][0])
        fate = f"is never run: {why}. So its alternative {owner} is dead"
    else:
        fate = f"is never reduced: {why}, so the {TITLES[method]} parser rejects every sentence that needs it"
    message = f"{subject} {fate}. {advice}"
    return Finding(Code.NEVER_REDUCED, Severity.WARNING, view.span(production), message, tuple(related))


def _repeats_a_winner(view: View, production: ProductionId, defeat: Defeat) -> bool:
    head, body, _ = view.grammar.productions[production]
    return any(view.grammar.productions[winner][:2] == (head, body) for winner in defeat.by_earlier)


def _advice(view: View, production: ProductionId, defeat: Defeat) -> str:
    if not defeat.by_shift and not defeat.by_earlier:
        return "Change the declarations, or rewrite so that no choice is needed."
    if isinstance(view.origins[production].construct, Token):
        return "Move the action to where the alternatives differ, or let them share it as one empty rule."
    if defeat.by_earlier:
        return "Merge the two, move what tells them apart in front of this point, or delete this one."
    if not view.document.notation.has_directives:
        return "Rewrite so that the choice can wait."
    return "Rewrite so that the choice can wait, let precedence favour this alternative, or delete it."
