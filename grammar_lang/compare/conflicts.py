"""The classes and the conflicts that one grammar has and another has not."""

from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.classes import DEFAULT_TARGETS, LR_METHODS, TITLES
from grammar_lang.compare.language import Language
from grammar_lang.compare.size import check_automata
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members
from grammar_lang.verdicts import Verdict

_ALWAYS = (*DEFAULT_TARGETS, "lalr1")
_MOST_CONFLICTS = 200_000
_MOST_STEPS = 500_000


class Change(NamedTuple):
    method: str
    productions: list[str]  # as phrases. One alone meets a shift
    terminals: list[str]


def classes_to_compare(old: Language, new: Language) -> list[str]:
    wanted = {*_ALWAYS, *old.study.required, *new.study.required}
    return [method for method in TITLES if method in wanted]


def verdicts(old: Language, new: Language, method: str) -> tuple[Verdict, Verdict]:
    """Raises LimitExceeded at the first table that passes a limit, since the other is then of no use."""
    if method in LR_METHODS:
        check_automata(old.study.view(method), new.study.view(method))
    for study in (old.study, new.study):
        verdict = study.verdict(method)
        analysis = study.view(method).analysis
        if verdict.ok is None and all(analysis.usefulness.productive[start] for start in analysis.grammar.starts):
            raise LimitExceeded(verdict.reason)
    return old.study.verdict(method), new.study.verdict(method)


def lists_conflicts(old: Language, new: Language, method: str) -> bool:
    """Only those of a target of either are listed."""
    return method in ("ll1", *LR_METHODS) and method in ({*old.study.required, *new.study.required} or DEFAULT_TARGETS)


def changes(old: Language, new: Language, before: Verdict, after: Verdict) -> tuple[list[Change], list[Change]]:
    """The conflicts that are gained, and those that are lost. Raises LimitExceeded."""
    if max(before.faults, after.faults) > _MOST_CONFLICTS:
        raise LimitExceeded(f"There are more than {_MOST_CONFLICTS:,}")
    first, second = _Conflicts(old, before.method), _Conflicts(new, after.method)
    return second.lacking_in(first), first.lacking_in(second)


class _Conflicts:
    def __init__(self, language: Language, method: str) -> None:
        self._letters, self._method = language.letters, method
        self._view = view = language.study.view(method)
        budget = Budget(_MOST_STEPS, f"Listing them takes more than {_MOST_STEPS:,} steps")
        self._collisions = _collisions(language, method, budget)
        self._describe = cache(view.describe)
        # The same however the terminals are spelled.
        words: list[Hashable] = [*self._letters, *map(view.plain_name, view.grammar.nonterminals)]
        shapes = [tuple(words[each] for each in (head, *body)) for head, body, _ in view.grammar.productions]
        self._keys: dict[tuple[ProductionId, ...], Hashable] = {}
        self._by_key: dict[Hashable, set[Symbol]] = {}
        for productions, terminals in self._collisions.items():
            budget.spend(sum(1 + len(shapes[each]) // 20 for each in productions) + terminals.bit_count())
            key = self._keys[productions] = frozenset(shapes[each] for each in productions)
            self._by_key.setdefault(key, set()).update(self._letters[each] for each in members(terminals))

    def lacking_in(self, other: "_Conflicts") -> list[Change]:
        found, grammar = [], self._view.grammar
        for productions, terminals in self._collisions.items():
            theirs = other._by_key.get(self._keys[productions], ())
            if names := [grammar.names[each] for each in members(terminals) if self._letters[each] not in theirs]:
                found.append(Change(self._method, list(map(self._describe, productions)), names))
        return found


def _collisions(language: Language, method: str, budget: Budget) -> dict[tuple[ProductionId, ...], TerminalSet]:
    analysis = language.study.view(method).analysis
    found: dict[tuple[ProductionId, ...], TerminalSet] = {}
    if method == "ll1":
        for head, terminals in analysis.ll1.contested.items():
            budget.spend(len(analysis.sets.productions_of[head]) * terminals.bit_count() // 20)
            found |= analysis.ll1.collisions(analysis.sets.productions_of[head])
        return found
    for productions, places in sorted(analysis.lr(method).collisions.items()):
        for terminals in places.values():
            found[productions] = found.get(productions, 0) | terminals
    return found
