"""Whether a grammar derives a sentence (Earley 1970, with the step over nullable symbols of Aycock and Horspool)."""

from typing import TypeAlias

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.compare.language import Sentence
from grammar_lang.grammar import END, ProductionId, Symbol

_Item: TypeAlias = tuple[ProductionId, int, int]  # with its dot, and the position at which it began


class Recogniser:
    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self._openers: dict[tuple[Symbol, Symbol], list[ProductionId]] = {}

    def _beginning_with(self, head: Symbol, token: Symbol) -> list[ProductionId]:
        """Only these are predicted, which keeps a grammar with hundreds of keywords quick."""
        if (head, token) not in self._openers:
            sets, productions = self._sets, self._sets.grammar.productions
            own = sets.productions_of[head] if sets.first[head] >> token & 1 else []
            self._openers[head, token] = [each for each in own if sets.first_of(productions[each].body) >> token & 1]
        return self._openers[head, token]

    def derives(self, sentence: Sentence, budget: Budget) -> bool:
        grammar, nullable = self._sets.grammar, self._sets.nullable
        if not sentence:
            return nullable[grammar.start]
        waiting: list[dict[Symbol, list[_Item]]] = []  # by position, and by the symbol after the dot
        items: list[_Item] = [(each, 0, 0) for each in self._beginning_with(grammar.start, sentence[0])]
        for position, token in enumerate((*sentence, END)):
            here: dict[Symbol, list[_Item]] = {}
            waiting.append(here)
            seen, finished = set(items), set()
            for production, dot, origin in items:
                head, body, _ = grammar.productions[production]
                following: list[_Item] = []
                if dot < len(body):
                    symbol = body[dot]
                    if symbol not in here and not grammar.is_terminal(symbol):
                        following = [(each, 0, position) for each in self._beginning_with(symbol, token)]
                    here.setdefault(symbol, []).append((production, dot + 1, origin))
                    if nullable[symbol]:
                        following.append((production, dot + 1, origin))
                elif origin < position and (head, origin) not in finished:
                    finished.add((head, origin))
                    following = waiting[origin].get(head, [])
                budget.spend(1 + len(following))
                for item in following:
                    if item not in seen:
                        seen.add(item)
                        items.append(item)
            if position == len(sentence):
                return (grammar.start, 0) in finished
            items = list(here.get(token, ()))
            if not items:
                break
        return False
