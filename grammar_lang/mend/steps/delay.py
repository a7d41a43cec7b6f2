"""Delaying a choice: each rule that ends at the conflict takes in the symbol that follows it.

A -> [ I C ]            A  -> [ I' ]
I -> n | n , I          I' -> n C | n , I'
C -> ε | ,              C  -> ε | ,
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.actions import current_usage
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.option import Option
from grammar_lang.editing.safety import is_settled, with_precedence_of
from grammar_lang.grammar import Symbol
from grammar_lang.mend.step import Step, has_rule, places_of
from grammar_lang.mend.timing import is_overtaken
from grammar_lang.mend.trial import Trial
from grammar_lang.wording import listing


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    for production in reversed(conflict.productions):
        surroundings = conflict.around(production)
        followers = list(dict.fromkeys(conflict.items.next_symbol[item + 1] for item in surroundings.suppliers))
        is_written = all(conflict.grammar.is_terminal(each) or has_rule(trial, each) for each in followers)
        if followers and is_written and all(has_rule(trial, head) for head in surroundings.heads):
            users = list(places_of(trial, surroundings.suppliers))
            names = trial.draft.names
            head = names[conflict.grammar.productions[production].head]
            title = f"finish {head} only after {listing((names[each] for each in followers), 'or', most=3)}"
            reorders = any(
                is_overtaken(trial.draft, each, map(trial.draft.word, followers)) for each in surroundings.heads
            )
            yield Step(title, _Delay(surroundings.heads, followers, users).apply, cost=3, needs_consent=reorders)


class _Delay:
    def __init__(self, heads: Iterable[Symbol], followers: Iterable[Symbol], users: Sequence[Symbol]) -> None:
        self._heads = set(heads)
        self._followers = set(followers)
        self._users = users
        self._joined: dict[tuple[Symbol, Symbol], Symbol] = {}

    def apply(self, draft: Draft) -> None:
        if draft.has_actions and not self._heads.isdisjoint(current_usage(draft).locations):
            raise Refused("An action uses the location of a rule that would take in another symbol.")
        before = draft.copy()
        self._joined.clear()
        for user in self._users:
            draft[user] = [self._with_pairs_joined(draft, before, option) for option in before[user]]
        drop_orphans(draft)

    def _with_pairs_joined(self, draft: Draft, before: Draft, option: Option) -> Option:
        words = list(option.words)
        for position in reversed(range(len(words) - 1)):
            head, follower = words[position].symbol, words[position + 1].symbol
            if head is not None and follower is not None and head in self._heads and follower in self._followers:
                joined = self._rule_for(draft, before, head, follower)
                words[position : position + 2] = [words[position].standing_for(draft.word(joined))]
        result = option.saying(words)
        return with_precedence_of(draft, result, option) if is_settled(draft, option) else result

    def _rule_for(self, draft: Draft, before: Draft, head: Symbol, follower: Symbol) -> Symbol:
        if (head, follower) not in self._joined:
            joined = draft.add_rule(head, before[head], suffix=_in_words(draft.names[follower]))
            self._joined[head, follower] = joined
            options = []
            for option in before[head]:
                if is_settled(draft, option):
                    raise Refused("Precedence decides how this rule is parsed, and would no longer apply.")
                longer = option.saying((*option.words, draft.word(follower)))
                options.append(self._with_pairs_joined(draft, before, replace(longer, place=None)))
            draft[joined] = options
        return self._joined[head, follower]


def _in_words(name: str) -> str:
    """For the name of a new rule: `','` gives "comma"."""
    text = name.strip("'\"")
    if len(text) == 1 and not text.isalnum():
        text = unicodedata.name(text, "")
    return "_".join(re.findall("[a-z0-9]+", text.lower())) or "and_next"
