"""Why a terminal is in FIRST or FOLLOW of a nonterminal."""

from grammar_lang.analysis.graph import reachable
from grammar_lang.checks.classes.follow_reason import follow_reason
from grammar_lang.findings import Related
from grammar_lang.grammar import Symbol
from grammar_lang.view import View


def why_in_first(view: View, nonterminal: Symbol, terminal: Symbol) -> list[Related]:
    """Empty if it is not."""
    reasons = []
    for production, position in view.analysis.provenance_as_written.in_first(nonterminal, terminal) or ():
        head, body, _ = view.grammar.productions[production]
        sentence = f"{view.name(head)} can begin with {view.name(body[position])}, by {view.describe(production)}"
        if position > 0:
            sentence += ", since what stands before it can be empty"
        reasons.append(Related(view.symbol_span(production, position), sentence))
    return reasons


def why_nullable(view: View, nonterminal: Symbol) -> list[Related]:
    """Why ε is in FIRST. Empty if it is not."""
    shortest, productions = view.analysis.shortest, view.grammar.productions
    if shortest.length.get(nonterminal) != 0:
        return []
    vanishing = reachable([nonterminal], lambda symbol: productions[shortest.production[symbol]].body)
    reasons = []
    for symbol in vanishing:
        production = shortest.production[symbol]
        sentence = f"{view.name(symbol)} can be empty, by {view.describe(production)}"
        reasons.append(Related(view.span(production), sentence))
    return reasons


def why_in_follow(view: View, nonterminal: Symbol, terminal: Symbol) -> list[Related]:
    """Empty if it is not."""
    sets, grammar = view.analysis.sets, view.grammar
    if not sets.follow[nonterminal] >> terminal & 1:
        return []
    _, reasons = follow_reason(view, nonterminal, terminal)
    start = view.analysis.provenance.start_that_ends(nonterminal, terminal)
    if start is not None:
        sentence = f"{view.is_start_in_words(start)}, so the input ends after it"
        return [*reasons, Related(view.document.head_span(start), sentence)]
    chain = view.analysis.provenance.in_follow(nonterminal, terminal) or []
    production, position = chain[-1]
    rest = grammar.productions[production].body[position + 1 :]
    follower = next(each for each in rest if sets.first[each] >> terminal & 1)
    return [*reasons, *why_in_first(view, follower, terminal)]
