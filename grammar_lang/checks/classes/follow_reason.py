"""Says how a terminal got into a FOLLOW set."""

from grammar_lang.findings import Related
from grammar_lang.grammar import Symbol
from grammar_lang.view import View
from grammar_lang.wording import listing


def follow_reason(view: View, nonterminal: Symbol, terminal: Symbol) -> tuple[str, tuple[Related, ...]]:
    """A clause to put after "because", and the places that it speaks of."""
    chain = view.analysis.provenance.in_follow(nonterminal, terminal) or []
    start = view.analysis.provenance.start_that_ends(nonterminal, terminal)
    clauses, related = [], []
    for index, (production, position) in enumerate(chain):
        head, body, _ = view.grammar.productions[production]
        symbol = view.name(body[position])
        if start is None and index == len(chain) - 1:
            follower = body[position + 1]
            what = view.name(terminal) if follower == terminal else f"what can begin with {view.name(terminal)}"
            clause = f"{symbol} is followed by {what} in {view.describe(production)}"
        else:
            clause = f"{symbol} can end {view.name(head) if head in view.helpers else view.describe(production)}"
        clauses.append(clause)
        related.append(Related(view.symbol_span(production, position), clause))
    if start is not None:
        clauses.append(view.is_start_in_words(start))
    if len(clauses) > 3:
        clauses[1:-1] = [f"so on through {len(clauses) - 2} more productions"]
    return listing(clauses), tuple(related)
