"""Recognises the rules that are lists."""

from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.grammar import Grammar, Symbol

Symbols: TypeAlias = tuple[Symbol, ...]


class ListRule(NamedTuple):
    """`L -> base | L round`, or `L -> base | round L`."""

    head: Symbol
    bases: list[Symbols]
    rounds: list[Symbols]
    grows_left: bool  # it is left-recursive

    @property
    def is_repetition(self) -> bool:
        """Whether it is its rounds and nothing else: none or more of them, or one or more."""
        return self.bases == [()] or set(self.bases) == set(self.rounds)

    @property
    def separators(self) -> set[Symbol]:
        """What stands in each round besides a base."""
        if () in self.bases or not all(len(each) > 1 for each in self.rounds):
            return set()
        parts = [(each[0], each[1:]) if self.grows_left else (each[-1], each[:-1]) for each in self.rounds]
        return {separator for separator, element in parts if element in self.bases}


def list_rule(grammar: Grammar, head: Symbol) -> ListRule | None:
    bodies = [grammar.productions[each].body for each in grammar.productions_of[head]]
    bases = [body for body in bodies if head not in body]
    recursive = [body for body in bodies if head in body]
    if not bases or not recursive or any(body.count(head) > 1 or len(body) == 1 for body in recursive):
        return None
    if all(body[0] == head for body in recursive):
        return ListRule(head, bases, [body[1:] for body in recursive], grows_left=True)
    if all(body[-1] == head for body in recursive):
        return ListRule(head, bases, [body[:-1] for body in recursive], grows_left=False)
    return None


def stands_for(grammar: Grammar, symbol: Symbol) -> list[Symbol]:
    """The symbol, and those that it derives by alternatives of one symbol."""

    def units(head: Symbol) -> list[Symbol]:
        bodies = (grammar.productions[each].body for each in grammar.productions_of[head])
        return [body[0] for body in bodies if len(body) == 1]

    return reachable([symbol], units)
