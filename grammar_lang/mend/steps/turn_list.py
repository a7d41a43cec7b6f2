"""Turning a list round, so that it is finished after each element, or only at its end.

I -> n | n , I          I -> n | I , n
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.lists import ListRule, Symbols, list_rule
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.option import Option
from grammar_lang.editing.safety import is_settled
from grammar_lang.mend.step import Step, rules_involved
from grammar_lang.mend.trial import Trial


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    for head in rules_involved(trial, conflict):
        rule = list_rule(trial.grammar, head)
        rounds = rule and _turned_rounds(rule)
        if rule and rounds and is_free_of_code(trial.draft, head):
            name, apply = trial.draft.names[head], partial(_turn, rule=rule, rounds=rounds)
            if rule.grows_left:
                yield Step(f"make {name} right-recursive", apply, 2.5, f"needs a stack that grows with {name}")
            else:
                yield Step(f"make {name} left-recursive", apply, 0.5)


def _turned_rounds(rule: ListRule) -> list[Symbols] | None:
    """The rounds that derive the same from the other side. None if the bases would have to change too."""
    if rule.is_repetition:
        return rule.rounds
    for width in range(1, min(map(len, rule.rounds)) + 1):
        if rule.grows_left:
            separators = list(dict.fromkeys(each[:width] for each in rule.rounds))
            if set(rule.rounds) == {separator + base for separator in separators for base in rule.bases}:
                return [base + separator for base in rule.bases for separator in separators]
        else:
            separators = list(dict.fromkeys(each[-width:] for each in rule.rounds))
            if set(rule.rounds) == {base + separator for separator in separators for base in rule.bases}:
                return [separator + base for base in rule.bases for separator in separators]
    return None


def _turn(draft: Draft, rule: ListRule, rounds: list[Symbols]) -> None:
    head, options = rule.head, draft.plain(rule.head)
    if any(is_settled(draft, option) for option in options):
        raise Refused("Precedence decides how this list is parsed, and would no longer apply.")
    turned = iter((*each, head) if rule.grows_left else (head, *each) for each in rounds)
    for index, option in enumerate(options):
        if any(word.key == head for word in option.words):
            words = tuple(map(draft.word, next(turned)))
            options[index] = Option(words, place=option.place, comments_of=option.comments_of)
    draft[head] = options
