"""The evidence on each conflict of a table, searched for once."""

from collections.abc import Hashable
from weakref import WeakKeyDictionary

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.explain.loss.search import Evidence, LossFinder, Sentence
from grammar_lang.grammar import END, Symbol
from grammar_lang.memo import once
from grammar_lang.view import View
from grammar_lang.wording import shortened, visible

USUAL_STEPS = 10_000  # of the usual search
_LONGEST_SENTENCE = 800


class Witnesses:
    def __init__(self, table: LRTable, error: Symbol | None) -> None:
        self._table = table
        self._error = error
        self._found: dict[Hashable, Evidence] = {}

    @once
    def finder(self) -> LossFinder:
        return LossFinder(self._table, self._error)

    def evidence(self, conflict: Conflict, steps: int = USUAL_STEPS) -> Evidence:
        return without_search(conflict) or self.searched(conflict, steps)

    def searched(self, conflict: Conflict, steps: int) -> Evidence:
        """Also where the answer is plain, for its sentences."""
        if conflict.grammar.unfinished:
            return Evidence()  # there are no whole sentences while a rule is broken
        key = (conflict.productions, conflict.terminals, steps)
        if key not in self._found:
            self._found[key] = self.finder.by_default(conflict.loser, conflict.places, steps)
        return self._found[key]

    def is_plain_ambiguity(self, conflict: Conflict, steps: int = USUAL_STEPS) -> bool:
        return self.evidence(conflict, steps).shows_plain_ambiguity(conflict.terminals)


def without_search(conflict: Conflict) -> Evidence | None:
    """If both choices go on with the same operators, they differ in the tree alone."""
    if not is_between_groupings(conflict):
        return None
    # Where precedence rules chains out, one grouping may be the only one that is left.
    has_nonassoc = any(level and level.associativity == "nonassoc" for level in conflict.grammar.precedence)
    return None if has_nonassoc else Evidence(two_trees=conflict.terminals)


def is_between_groupings(conflict: Conflict) -> bool:
    if not conflict.is_between_operators or conflict.body[-1] != conflict.head or conflict.terminals >> END & 1:
        return False
    return {item + 1 for item in conflict.surroundings.suppliers} == set(conflict.begun)


_by_view: WeakKeyDictionary[View, dict[str, Witnesses]] = WeakKeyDictionary()


def witnesses_of(view: View, method: str) -> Witnesses:
    known = _by_view.setdefault(view, {})
    if method not in known:
        known[method] = Witnesses(view.analysis.lr(method), view.document.error_token)
    return known[method]


def rejection(view: View, sentence: Sentence) -> str:
    """Such as "rejects `a b`". A long sentence is given whole, as far as is bearable: it is there to be tried."""
    if not sentence:
        return "rejects the empty input"
    return f"rejects `{visible(shortened(view.grammar.spell(sentence), _LONGEST_SENTENCE))}`"
