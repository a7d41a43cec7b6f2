"""LL(1) conflicts: alternatives that one token of lookahead cannot tell apart."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammar_lang.checks.classes.follow_reason import follow_reason
from grammar_lang.checks.rules.duplicates import without_repeats
from grammar_lang.findings import Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, common_prefix, in_display_order
from grammar_lang.syntax.lowering import Role
from grammar_lang.view import View
from grammar_lang.wording import capitalized, code, listing

_MOST_RIVALS = 9  # among the related places, which leaves room for those of FOLLOW


class _Collision(NamedTuple):
    rivals: tuple[ProductionId, ...]
    terminals: TerminalSet


class _Words(NamedTuple):
    fault: str
    advice: str


def check(view: View, severity: Severity, with_advice: bool = True) -> list[Finding]:
    hiding = _hiding_left_recursion(view)
    collisions = [
        each for nonterminal in view.analysis.ll1.contested for each in _collisions(view, nonterminal, hiding)
    ]
    return describe_first(collisions, lambda collision: _describe(view, severity, collision, with_advice))


def _hiding_left_recursion(view: View) -> set[Symbol]:
    """The A of S -> A S x. Whatever begins A also follows it, and the recursion is to blame."""
    steps = (step for each in view.analysis.left_recursion.steps.values() for step, _ in each)
    return {symbol for step in steps for symbol in view.grammar.productions[step.production].body[: step.position]}


def _collisions(view: View, nonterminal: Symbol, hiding: set[Symbol]) -> Iterator[_Collision]:
    analysis = view.analysis
    innocent = [
        each for each in analysis.sets.productions_of[nonterminal] if each not in analysis.left_recursion.productions
    ]
    found = analysis.ll1.collisions(innocent)
    if found and len(kept := without_repeats(view, innocent)) < len(innocent):
        found = analysis.ll1.collisions(kept)
    # Alternatives that collide on their own and also within a larger set are one finding.
    merged: dict[frozenset[ProductionId], TerminalSet] = {}
    for rivals in sorted(found, key=len, reverse=True):
        larger = next((each for each in merged if each.issuperset(rivals)), frozenset(rivals))
        merged[larger] = merged.get(larger, 0) | found[rivals]
    for collision in sorted(_Collision(tuple(sorted(rivals)), terminals) for rivals, terminals in merged.items()):
        if nonterminal not in hiding or _begin_alike(view, collision):
            yield collision


def _begin_alike(view: View, collision: _Collision) -> TerminalSet:
    seen = shared = 0
    for production in collision.rivals:
        first = view.analysis.sets.first_of(view.grammar.productions[production].body)
        shared |= seen & first
        seen |= first
    return shared & collision.terminals


def _describe(view: View, severity: Severity, collision: _Collision, with_advice: bool) -> Finding:
    rivals, terminals = collision
    sets, productions = view.analysis.sets, view.grammar.productions
    head = productions[rivals[0]].head
    empty = [each for each in rivals if sets.all_nullable(productions[each].body)]
    alike = _begin_alike(view, collision)
    parts: list[_Words] = []
    places: tuple[Related, ...] = ()
    if alike:
        parts.append(_first_first(view, rivals, alike))
    if terminals & ~alike:
        words, places = _first_follow(view, head, rivals, empty, terminals & ~alike)
        parts.append(words)
    at_fault = rivals[1] if alike else empty[-1]
    related = tuple(
        Related(view.span(each), f"{capitalized(view.describe(each))} is also chosen on {view.terminals(shared, 'or')}")
        for each in rivals[:_MOST_RIVALS]
        if each != at_fault and (shared := view.analysis.ll1.predict[each] & terminals)
    )
    subject = Subject("ll1", rivals, tuple(in_display_order(alike or terminals)), same_first=bool(alike))
    sentences = (f"{fault} {advice}" if with_advice else fault for fault, advice in parts)
    message = "Not LL(1): " + " Also a ".join(sentences)
    return Finding(Code.LL1_CONFLICT, severity, view.span(at_fault), message, related + places, subject=subject)


def _first_first(view: View, rivals: Sequence[ProductionId], terminals: TerminalSet) -> _Words:
    bodies = {each: view.grammar.productions[each].body for each in rivals}
    bodies = {each: body for each, body in bodies.items() if view.analysis.sets.first_of(body) & terminals}
    prefix = common_prefix(list(bodies.values()))
    openers = [body[0] for body in bodies.values()]
    if prefix:
        advice = f"Left-factor the common prefix {code(' '.join(map(view.plain_name, prefix)))}."
    elif len(set(openers)) < len(openers):
        advice = "Left-factor those that share a prefix."
    else:
        hidden = listing((view.name(each) for each in openers if not view.grammar.is_terminal(each)), most=3)
        advice = f"Inline {hidden} to bring the common prefix out, then left-factor."
    fault = (
        f"FIRST/FIRST conflict on {view.terminals(terminals)}. "
        f"{capitalized(listing(map(view.describe, bodies), most=4))} "
        f"{'can both' if len(bodies) == 2 else 'can'} begin with {_pronoun(terminals)}, "
        "so the next token does not say which to take."
    )
    return _Words(fault, advice)


def _first_follow(
    view: View, head: Symbol, rivals: Sequence[ProductionId], empty: Sequence[ProductionId], terminals: TerminalSet
) -> tuple[_Words, tuple[Related, ...]]:
    example = in_display_order(terminals)[0]
    reason, places = follow_reason(view, head, example)
    in_set = f"can follow {view.name(head)}" if head in view.helpers else f"is in FOLLOW({view.grammar.names[head]})"
    because = f"{view.name(example)} {in_set} because {reason}."
    if len(empty) > 1:
        both = capitalized(listing(map(view.describe, empty), most=4))
        fault = (
            f"FIRST/FIRST conflict on ε. {both} can each be empty, "
            f"so each is chosen on {view.terminals(terminals, 'or')}. {because}"
        )
        return _Words(fault, "Leave only one way to be empty."), places
    first_of = view.analysis.sets.first_of
    others = [each for each in rivals if first_of(view.grammar.productions[each].body) & terminals]
    vanishes = view.describe(empty[0])
    if view.origins[empty[0]].role is not Role.LEAVE and view.grammar.productions[empty[0]].body:
        vanishes += ", which can be empty,"
    fault = (
        f"FIRST/FOLLOW conflict on {view.terminals(terminals)}. "
        f"{capitalized(listing(map(view.describe, others), most=4))} "
        f"can begin with {_pronoun(terminals)}, and {vanishes} is chosen on {_pronoun(terminals)} too: {because}"
    )
    advice = (
        f"So on seeing {view.name(example)}, the parser cannot tell whether it belongs to {view.name(head)} or to what "
        f"follows. Move what follows into {view.name(head)} and left-factor, or end it with a closing token."
    )
    return _Words(fault, advice), places


def _pronoun(terminals: TerminalSet) -> str:
    return "it" if terminals.bit_count() == 1 else "them"
