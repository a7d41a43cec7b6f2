"""The limits on a grammar that is searched as a whole, and analysed more than once."""

from grammar_lang.analysis.lr.automaton import States
from grammar_lang.budget import LimitExceeded
from grammar_lang.view import View

_MOST_SYMBOLS = 50_000
_MOST_ITEMS = 1_000_000


def why_too_large(view: View) -> str | None:
    if sum(len(each.body) + 1 for each in view.grammar.productions) <= _MOST_SYMBOLS:
        return None
    rules = "With their EBNF written out, the rules" if view.document.ebnf else "The rules"
    return f"{rules} have more than {_MOST_SYMBOLS:,} symbols, which is the limit."


def item_count(states: States) -> int:
    """As the limit on an automaton counts them: a closure's are handled rule by rule, and once for all its states."""
    return sum(map(len, states.kernels)) + 4 * sum(len(each.nonterminals) for each in set(states.closures))


def check_automata(*views: View) -> None:
    """Raises LimitExceeded, before the lookaheads and the next automaton take as long again."""
    for view in views:
        if item_count(view.analysis.automaton) > _MOST_ITEMS:
            raise LimitExceeded(f"The LR(0) automaton has more than {_MOST_ITEMS:,} items")
