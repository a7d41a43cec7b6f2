"""Flattening a repetition of a repetition: the outer one takes the elements of the inner one, one at a time.

T -> ε | T W | T n      T -> ε | T w | T n
W -> ε | W w
"""

from collections.abc import Iterator
from functools import partial
from itertools import permutations

from grammar_lang.analysis.lists import ListRule, list_rule
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.option import Option, distinct
from grammar_lang.grammar import END, Grammar, Symbol
from grammar_lang.mend.step import Step, rules_involved
from grammar_lang.mend.trial import Trial

_MOST_LISTS = 20


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    grammar, draft = trial.grammar, trial.draft
    rules = [rule for head in rules_involved(trial, conflict) if (rule := list_rule(grammar, head))]
    repetitions = [rule for rule in rules if rule.is_repetition]
    for outer, inner in permutations(repetitions[:_MOST_LISTS], 2):
        holder = _holder(grammar, outer, inner.head)
        keeps_empty = outer.bases == [()] or inner.bases != [()]
        if (
            holder is not None
            and keeps_empty
            and all(is_free_of_code(draft, each) for each in (outer.head, holder, inner.head))
        ):
            title = f"flatten {draft.names[inner.head]} into {draft.names[outer.head]}"
            yield Step(title, partial(_flatten, outer=outer, holder=holder, inner=inner), cost=0)


def _holder(grammar: Grammar, outer: ListRule, inner: Symbol) -> Symbol | None:
    """The rule that names the inner list: the outer one, or its element if nothing else uses that."""
    if (inner,) in outer.rounds:
        return outer.head
    for element, *more in outer.rounds:
        bodies = [grammar.productions[each].body for each in grammar.productions_of[element]]
        users = {grammar.productions[each].head for each in grammar.users[element]}
        is_only_a_round = all(element not in each for each in outer.rounds if len(each) > 1)
        if (
            not more
            and (inner,) in bodies
            and users == {outer.head}
            and is_only_a_round
            and element not in grammar.starts
        ):
            return element
    return None


def _flatten(draft: Draft, outer: ListRule, holder: Symbol, inner: ListRule) -> None:
    options: list[Option] = []
    for option in draft.plain(holder):
        symbols = [word.symbol or END for word in option.words]
        if [each for each in symbols if each != outer.head] != [inner.head] or (
            holder != outer.head and len(symbols) > 1
        ):
            options.append(option)
            continue
        position = symbols.index(inner.head)
        for elements in inner.rounds:
            words = tuple(map(draft.word, (*symbols[:position], *elements, *symbols[position + 1 :])))
            options.append(Option(words, place=option.place, comments_of=option.comments_of))
    draft[holder] = distinct(options)
    drop_orphans(draft)
