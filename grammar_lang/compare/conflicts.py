"""The classes and the conflicts that one grammar has and another has not."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from grammar_lang.classes import DEFAULT_TARGETS, LR_METHODS, TITLES
from grammar_lang.compare.language import Language
from grammar_lang.grammar import ProductionId, Symbol, TerminalSet, members
from grammar_lang.verdicts import Verdict

_ALWAYS = (*DEFAULT_TARGETS, "lalr1")


class Change(NamedTuple):
    method: str
    productions: list[str]  # as phrases. One alone meets a shift
    terminals: list[str]


def verdicts(old: Language, new: Language) -> list[tuple[Verdict, Verdict]]:
    wanted = {*_ALWAYS, *old.study.required, *new.study.required}
    return [(old.study.verdict(method), new.study.verdict(method)) for method in TITLES if method in wanted]


def methods_to_compare(old: Language, new: Language) -> list[str]:
    """The targets of either, as far as both have tables for them."""
    wanted = {*old.study.required, *new.study.required} or DEFAULT_TARGETS
    return [
        method
        for method in ("ll1", *LR_METHODS)
        if method in wanted and all(each.study.verdict(method).ok is not None for each in (old, new))
    ]


def conflicts_only_in(own: Language, other: Language, methods: Sequence[str]) -> list[Change]:
    found = []
    for method in methods:
        view = own.study.view(method)
        known: dict[Hashable, set[Symbol]] = {}
        for productions, terminals in _collisions(other, method).items():
            letters = (other.letters[each] for each in members(terminals))
            known.setdefault(_key(other, method, productions), set()).update(letters)
        for productions, terminals in _collisions(own, method).items():
            theirs = known.get(_key(own, method, productions), ())
            if names := [view.grammar.names[each] for each in members(terminals) if own.letters[each] not in theirs]:
                found.append(Change(method, list(map(view.describe, productions)), names))
    return found


def _collisions(language: Language, method: str) -> dict[tuple[ProductionId, ...], TerminalSet]:
    analysis = language.study.view(method).analysis
    found: dict[tuple[ProductionId, ...], TerminalSet] = {}
    if method == "ll1":
        for head in analysis.ll1.contested:
            found |= analysis.ll1.collisions(analysis.sets.productions_of[head])
        return found
    for productions, places in sorted(analysis.lr(method).collisions.items()):
        for terminals in places.values():
            found[productions] = found.get(productions, 0) | terminals
    return found


def _key(language: Language, method: str, productions: Sequence[ProductionId]) -> Hashable:
    """The same in any order, and however the terminals are spelled."""
    view = language.study.view(method)

    def word(symbol: Symbol) -> Hashable:
        return language.letters[symbol] if view.grammar.is_terminal(symbol) else view.plain_name(symbol)

    own = (view.grammar.productions[each] for each in productions)
    return frozenset(tuple(map(word, (head, *body))) for head, body, _ in own)
