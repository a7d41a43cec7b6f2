"""Looks for a sentence of both grammars that their precedence makes them parse differently."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, TypeAlias

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.compare.language import Language, Sentence
from grammar_lang.compare.recogniser import Recogniser
from grammar_lang.compare.size import check_automata
from grammar_lang.explain.loss.contexts import Contexts
from grammar_lang.explain.loss.readers import Reader, TooManyStacks, default_reader
from grammar_lang.grammar import END, ProductionId, Symbol, members, settle
from grammar_lang.memo import once

Group: TypeAlias = tuple[int, int]  # the tokens that one node of a tree covers, as a slice

_METHOD = "lalr1"
_MOST_CHOICES = 200
_CONTEXTS_A_CHOICE = 3
_MOST_STEPS = 1_000_000


class Regrouping(NamedTuple):
    sentence: Sentence
    # The group that each parser builds and the other cuts through. None for one that rejects the sentence.
    in_old: Group | None
    in_new: Group | None


class _Parser:
    """As yacc builds it: precedence first, and then the default choices."""

    def __init__(self, language: Language, budget: Budget) -> None:
        self._budget = budget
        self.language = language
        self._view = language.study.view(_METHOD)
        self._grammar, self._table = self._view.grammar, self._view.analysis.lr(_METHOD)

    def shape(self, production: ProductionId) -> Hashable:
        """`E + E` and `E + T` have the same, so that levels can be compared with declarations."""
        body = self._grammar.productions[production].body
        return tuple(self.language.letters[each] if self._grammar.is_terminal(each) else None for each in body)

    @once
    def shapes(self) -> set[Hashable]:
        return set(map(self.shape, self._view.analysis.sets.productions))

    @once
    def choices(self) -> dict[tuple[Hashable, Symbol], tuple[ProductionId, Symbol, str | None]]:
        """Those that precedence makes, by the shape of the production and the next letter."""
        grammar, found = self._grammar, {}
        for production, terminals in self._table.settled.items():
            self._budget.spend(terminals.bit_count() // 2)
            shape, own = self.shape(production), grammar.precedence_of(production)
            for terminal in members(terminals):
                outcome = settle(own, grammar.precedence[terminal])
                found[shape, self.language.letters[terminal]] = production, terminal, outcome
        return dict(found)

    @once
    def _contexts(self) -> Contexts:
        return Contexts(self._table, self._view.document.error_token)

    @once
    def _reader(self) -> Reader:
        return default_reader(self._table)

    def sentences_at(self, production: ProductionId, terminal: Symbol) -> Iterator[Sentence]:
        states, budget = self._table.states, self._budget
        budget.spend(len(self._table.choices) // 20)
        places = {
            state: 1 << terminal
            for state in self._table.choices
            if production in states.reductions[state] and states.shifts[state] >> terminal & 1
        }
        for stack, _ in islice(self._contexts.around(places, production, budget), _CONTEXTS_A_CHOICE):
            if (after := states.goto(stack[-1], terminal)) is not None:
                tokens = (
                    *self._contexts.input_for(stack, budget),
                    terminal,
                    *self._contexts.ending([*stack, after], budget),
                )
                yield tuple(self.language.letters[each] for each in tokens if each != END)

    def groups(self, sentence: Sentence) -> list[Group] | None:
        reductions = self._reader.reductions(self.language.terminals(sentence))
        self._reader.charge(self._budget)
        if reductions is None:
            return None
        # Backwards, the reductions are a rightmost derivation.
        pending: list[Symbol | Group] = [self._grammar.start]
        position, found = len(sentence), []
        while pending:
            entry = pending.pop()
            if isinstance(entry, tuple):
                found.append((position, entry[1]))
            elif not self._grammar.is_terminal(entry):
                pending += [(position, position), *self._grammar.productions[reductions.pop()].body]
            elif entry != END:
                position -= 1
        return found


def regroupings(old: Language, new: Language) -> list[Regrouping]:
    """At most one of each kind: rejected by the old parser, rejected by the new one, and grouped otherwise.

    Raises LimitExceeded if it had to stop before it found any.
    """
    if not old.study.document.declarations.precedence and not new.study.document.declarations.precedence:
        return []
    check_automata(old.study.view(_METHOD), new.study.view(_METHOD))
    best: dict[tuple[bool, bool], Regrouping] = {}
    budget = Budget(_MOST_STEPS, f"That takes more than {_MOST_STEPS:,} steps")
    try:
        for found in _all(_Parser(old, budget), _Parser(new, budget), budget):
            kind = (found.in_old is None, found.in_new is None)
            if kind not in best or len(found.sentence) < len(best[kind].sentence):
                best[kind] = found
    except LimitExceeded:
        if not best:
            raise
    return [best[kind] for kind in sorted(best)]


def _all(old: _Parser, new: _Parser, budget: Budget) -> Iterator[Regrouping]:
    recognisers = [Recogniser(each.language.analysis.sets) for each in (old, new)]
    for own, other in ((old, new), (new, old)):
        changed = (
            (production, terminal)
            for key, (production, terminal, outcome) in own.choices.items()
            if key[0] in other.shapes and (key not in other.choices or other.choices[key][2] != outcome)
        )
        for production, terminal in islice(changed, _MOST_CHOICES):
            for sentence in own.sentences_at(production, terminal):
                if all(each.derives(sentence, budget) for each in recognisers):
                    with suppress(TooManyStacks):
                        yield from _compared(sentence, old.groups(sentence), new.groups(sentence), budget)


def _compared(
    sentence: Sentence, old: list[Group] | None, new: list[Group] | None, budget: Budget
) -> Iterator[Regrouping]:
    whole = (0, len(sentence))
    if old is None or new is None:
        if old != new:
            yield Regrouping(sentence, None if old is None else whole, None if new is None else whole)
        return
    shared = set(old) & set(new)  # the groups of one tree do not cross
    rivals = [each for each in new if each not in shared]
    for one in (each for each in old if each not in shared):
        budget.spend(len(rivals) // 10)
        for other in rivals:
            if one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]:
                yield Regrouping(sentence, one, other)
                return
