"""Gives the nonterminals of two grammars one numbering, in which rules that correspond have the same number."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.compare.language import Language
from grammar_lang.grammar import ProductionId, Symbol

Rules: TypeAlias = dict[Symbol, set[tuple[Symbol, ...]]]
_Member: TypeAlias = tuple[int, Symbol]  # a nonterminal, with the index of its language

_MOST_STEPS = 400_000


class Side(NamedTuple):
    language: Language
    number: Mapping[Symbol, Symbol]  # of each nonterminal
    rules: Rules

    @property
    def start(self) -> Symbol:
        return self.number[self.language.grammar.start]

    def lacking_in(self, other: "Side") -> list[ProductionId]:
        """A sentence that the other lacks must use one of these."""
        found = []
        for production in self.language.analysis.sets.productions:
            head, body, _ = self.language.grammar.productions[production]
            if _renumbered(body, self.number) not in other.rules.get(self.number[head], ()):
                found.append(production)
        return found


def are_equal_but_for_names(old: Language, new: Language) -> bool:
    if old.grammar == new.grammar:
        return True
    if old.analysis.usefulness.terminals != new.analysis.usefulness.terminals:
        return False
    first, second = _sides((old, new), {})
    return first.start == second.start


def matched(old: Language, new: Language) -> tuple[Side, Side]:
    """By their names, and the rest by their alternatives."""
    pairs = [(old.grammar.start, new.grammar.start)]
    pairs += ((head, new.rule_named[name]) for name, head in old.rule_named.items() if name in new.rule_named)
    taken = [set(each) for each in zip(*pairs, strict=True)]
    if old.written_starts[0] not in taken[0] and new.written_starts[0] not in taken[1]:
        pairs.append((old.written_starts[0], new.written_starts[0]))
    return _sides((old, new), {(side, head): pair for pair in pairs for side, head in enumerate(pair)})


def _renumbered(body: tuple[Symbol, ...], number: Mapping[Symbol, Symbol]) -> tuple[Symbol, ...]:
    return tuple([number.get(each, each) for each in body])


def _sides(languages: tuple[Language, Language], given: Mapping[_Member, Hashable]) -> tuple[Side, Side]:
    """Splits the nonterminals until those in one group have the same alternatives. A group is then one language."""
    members = [(side, head) for side, each in enumerate(languages) for head in each.grammar.nonterminals]
    budget = Budget(_MOST_STEPS, "")
    size = len(members) + sum(1 + len(body) // 4 for each in languages for _, body, _ in each.grammar.productions)

    def sides_for(keys: Mapping[_Member, Hashable]) -> tuple[Side, Side]:
        numbers = {key: languages[0].grammar.terminal_count + at for at, key in enumerate(dict.fromkeys(keys.values()))}
        old, new = (
            _side(each, {head: numbers[keys[side, head]] for head in each.grammar.nonterminals})
            for side, each in enumerate(languages)
        )
        return old, new

    def alternatives(side: Side, head: Symbol) -> Hashable:
        grammar, own = side.language.grammar, side.language.analysis.sets.productions_of[head]
        return frozenset(_renumbered(grammar.productions[each].body, side.number) for each in own)

    with suppress(LimitExceeded):
        keys = {member: given.get(member) for member in members}
        while True:
            budget.spend(size)
            sides = sides_for(keys)
            finer = {(side, head): given.get((side, head)) or alternatives(sides[side], head) for side, head in members}
            if len(set(finer.values())) == len(set(keys.values())):
                return sides
            keys = finer
    return sides_for({member: given.get(member, ("alone", member)) for member in members})


def _side(language: Language, number: Mapping[Symbol, Symbol]) -> Side:
    rules: Rules = {}
    for production in language.analysis.sets.productions:
        head, body, _ = language.grammar.productions[production]
        rules.setdefault(number[head], set()).add(_renumbered(body, number))
    return Side(language, number, rules)
