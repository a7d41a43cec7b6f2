"""Left recursion, reported in place of the LL(1) conflicts that it causes."""

from collections.abc import Sequence

from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.checks.rules.cycles import loop_in_words, loop_places
from grammar_lang.findings import MOST_RELATED, Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import EPSILON, Symbol
from grammar_lang.syntax.characters import normal_name
from grammar_lang.view import View
from grammar_lang.wording import code, code_listing

_LONGEST_SHOWN = 90  # in characters, of a derivation or a rule
_OR_LR = "Or use an LR method."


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
        f"Not LL(1): {name} is {kind}. {how}, so a top-down parser can expand it for ever and never read a token"
        f"{_endless_derivation(view, loop)}. {_advice(view, loop)}"
    )
    related = loop_places(view, loop) + tuple(
        Related(view.span(each.production), f"{view.describe(each.production)} is left-recursive too")
        for each in others[:MOST_RELATED]
    )
    subject = Subject("ll1", tuple(step.production for step in loop))
    return Finding(Code.LEFT_RECURSION, severity, view.span(loop[0].production), message, related, subject=subject)


def _spelled(view: View, symbols: Sequence[Symbol]) -> str:
    return " ".join(map(view.plain_name, symbols))


def _endless_derivation(view: View, loop: Sequence[Occurrence]) -> str:
    """Twice round the loop if that is short, else once, else not at all."""
    productions = view.grammar.productions
    for rounds in (2, 1):
        form: tuple[Symbol, ...] = (productions[loop[0].production].head,)
        text = _spelled(view, form)
        for production, position in [*loop] * rounds:
            form = productions[production].body + form[1:]
            text += f" ⇒ {_spelled(view, form)}"
            if position:
                form = form[position:]
                text += f" ⇒* {_spelled(view, form)}"
            if len(text) > _LONGEST_SHOWN:
                break
        else:
            return f": {code(text + ' ⇒ …')}"
    return ""


def _advice(view: View, loop: Sequence[Occurrence]) -> str:
    grammar, sets = view.grammar, view.analysis.sets
    head, body, _ = grammar.productions[loop[0].production]
    name = view.name(head)
    bodies = {each: grammar.productions[each].body for each in sets.productions_of[head]}
    rounds = [each[1:] for each in bodies.values() if each[:1] == (head,)]
    closing = [production for production, each in bodies.items() if len(each) > 1 and each[-1] == head]
    if closing and any(rounds):
        return (
            f"{name} also ends {view.describe(closing[0])}, so removing the recursion would leave the rule ambiguous. "
            "First choose how it groups, and stratify it: one rule for each level of precedence."
        )
    if body[0] in view.helpers and body[0] != head:
        return f"Expand {view.name(body[0])}, then remove the left recursion. {_OR_LR}"
    if loop[0].position:
        return (
            f"Write the alternative once with {view.name(body[0])} not empty and once without it, "
            f"then remove the left recursion. {_OR_LR}"
        )
    if len(loop) > 1:
        return (
            f"Replace {view.name(body[0])} there by its alternatives, until {name} begins with itself, "
            f"then remove that left recursion. {_OR_LR}"
        )
    if not any(map(sets.all_nullable, rounds)) and (rules := _with_a_tail(view, head, list(bodies.values()))):
        return f"Remove the left recursion: {rules} derive the same sentences. {_OR_LR}"
    return "Remove the left recursion, or use an LR method."


def _with_a_tail(view: View, head: Symbol, bodies: Sequence[tuple[Symbol, ...]]) -> str:
    """`A -> A α | β` as `A -> β A'` and `A' -> α A' | ε`. Nothing if that is long, or if the name is taken."""
    document, name = view.document, view.plain_name(head)
    stem = name.rstrip(">⟩")
    tail = stem + (document.notation.prime(document, stem.lstrip("<⟨")) or "_tail") + name[len(stem) :]
    if normal_name(tail) in document.written_names or any(each in view.helpers for body in bodies for each in body):
        return ""
    bases = " | ".join(f"{_spelled(view, body)} {tail}".lstrip() for body in bodies if body[:1] != (head,))
    rounds = " | ".join(f"{_spelled(view, body[1:])} {tail}" for body in bodies if body[:1] == (head,))
    rules = (f"{name} -> {bases}", f"{tail} -> {rounds} | {EPSILON}")
    return code_listing(rules) if max(map(len, rules)) <= _LONGEST_SHOWN else ""
