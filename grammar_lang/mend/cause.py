"""The form of a cause of conflicts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grammar_lang.analysis.lists import ListRule, list_rule
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.analysis.lr.items import Item
from grammar_lang.explain.loss.search import Evidence
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.mend.step import StepKind
from grammar_lang.view import View
from grammar_lang.wording import code_listing

WHERE_NO_REWRITE_HELPS = (
    "Read both by one rule and tell them apart later, or change the syntax so that the next token decides."
)


@dataclass
class Case:
    """A conflict of the file, with all that is known about it."""

    view: View
    method: str
    conflict: Conflict
    evidence: Evidence  # empty if no search was made

    def name(self, symbol: Symbol) -> str:
        return self.view.name(symbol)

    def tokens(self, conjunction: str = "or") -> str:
        return code_listing(self.view.grammar.terminal_names(self.conflict.terminals), conjunction, most=3)

    def tokens_that_begin(self, item: Item) -> str:
        """Those of the conflict with which the item goes on."""
        own = self.conflict.items.rests[0][item] & self.conflict.terminals
        return code_listing(self.view.grammar.terminal_names(own), "or", most=3)

    def alternative(self, item: Item) -> str:
        return self.view.describe(self.conflict.items.production[item])

    @property
    def reduced(self) -> str:
        return self.view.describe(self.conflict.loser)

    @property
    def follower(self) -> str:
        """The alternative in which the lookahead comes after the reduced part."""
        suppliers = self.conflict.surroundings.suppliers
        return self.alternative(suppliers[0]) if suppliers else "what follows"

    @once
    def continued_list(self) -> ListRule | None:
        """The list that the shift goes on with, and that the reduction ends."""
        conflict = self.conflict
        for item in conflict.shifting:
            rule = list_rule(conflict.grammar, conflict.items.head(item))
            if rule is None:
                continue
            is_next_round = rule.grows_left and conflict.before(item) == (rule.head,)
            if is_next_round or (conflict.head == rule.head and (conflict.body or not rule.grows_left)):
                return rule
        return None


class Wording(NamedTuple):
    cause: str  # a sentence in the author's own symbols
    rewrite: str = ""  # what to do
    declare: str = ""  # what to do instead, where no sentence is lost
    last_resort: str = WHERE_NO_REWRITE_HELPS  # what to do once the steps of the cause have failed


class Cause(NamedTuple):
    name: str  # as `gram explain` gives it in JSON
    recognise: Callable[[Case], Wording | None]
    steps: Sequence[StepKind] = ()  # the first to try
    # Its own steps are better than a declaration. They may bring the file's precedence to bear.
    prefers_rewrite: bool = False
