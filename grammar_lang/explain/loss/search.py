"""Looks for a sentence that needs the choice which a conflict is settled against.

Two parsers leave the conflict on the same stack: one makes that choice, and its rival does not. They read the same
tokens. If they come to the same stack, the input has two trees. If the rival cannot go on, a sentence may be lost,
and running it from its first token decides.
"""

from collections import Counter
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from itertools import chain, count, islice, takewhile
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.explain.loss.contexts import Contexts
from grammar_lang.explain.loss.readers import (
    ACCEPTED,
    SHIFT,
    Cells,
    Choice,
    Reader,
    Stack,
    Stacks,
    TooManyStacks,
    losers,
)
from grammar_lang.grammar import END, ProductionId, Symbol, TerminalSet, members

Sentence: TypeAlias = tuple[Symbol, ...]
_Position: TypeAlias = tuple[Stack, frozenset[Stack]]  # of the one parser, and of its rival

# Steps decide how far a search looks. Moves, of the parsers and in spelling sentences, cap what that may cost.
MOVES_A_STEP = 8
_STEPS_A_POSITION = 40
_STEPS_A_TRIAL = 150
_USUAL_WORK = 100  # in reductions, which those steps cover. A deep grammar takes far more
_COST_OF_A_REPEAT = 4  # of stacks whose tops have been seen together
_MOST_WITNESSES = 8
_MOST_OPENINGS = 4


@dataclass
class Evidence:
    lost: Sentence | None = None
    two_trees: TerminalSet = 0  # the lookaheads on which both choices can lead to one sentence
    witnesses: list[Sentence] = field(default_factory=list)  # some such sentences
    steps: int = 0  # that the search took
    work: int = 0  # its steps and its moves, with those for its contexts

    def shows_plain_ambiguity(self, terminals: TerminalSet) -> bool:
        """Whether each of these lookaheads gives two trees, and no lost sentence has been found."""
        return self.lost is None and self.two_trees == terminals


class Question(NamedTuple):
    """What does a parser lose that does not make this choice?"""

    choice: Choice
    production: ProductionId  # the reduction at stake: the choice itself, or what the shift gives way to
    places: Mapping[StateId, TerminalSet]


class _Race(NamedTuple):
    context: Stack  # what both had at the conflict
    tokens: Sentence  # what they have read since
    own: Stack
    rivals: frozenset[Stack]

    @property
    def position(self) -> _Position:
        return self.own, self.rivals


class LossFinder:
    """For the conflicts of one table. Each search takes so many steps at most, and half as many for its contexts."""

    def __init__(self, table: LRTable, error: Symbol | None) -> None:
        self.table = table
        self.contexts = Contexts(table, error)
        self.error = error
        self._losers = losers(table)

    def by_default(self, production: ProductionId, places: Mapping[StateId, TerminalSet], steps: int) -> Evidence:
        """For a reduction that gives way by default. A sentence that is lost here is one that the parser rejects."""
        question = Question(production, production, places)
        own_cells = {(state, production): terminals for state, terminals in places.items()}
        # Best is a sentence that this conflict loses however the others are settled.
        found = self.evidence(question, own_cells, steps)
        all_cells = self._losers
        other_cells = {cell: terminals & ~own_cells.get(cell, 0) for cell, terminals in all_cells.items()}
        if found.lost is None and any(other_cells.values()):
            jointly = _Search(self, question, other_cells, all_cells, steps // 3).run()
            return replace(found, lost=jointly.lost, steps=found.steps + jointly.steps, work=found.work + jointly.work)
        return found

    def evidence(self, question: Question, settled: Cells, steps: int) -> Evidence:
        """`settled` holds the choice in question, and any others that go with it. All the rest stay open."""
        return _Search(self, question, {}, settled, steps).run()


class _Search:
    def __init__(
        self, finder: LossFinder, question: Question, dropped: Cells, dropped_by_rival: Cells, steps: int
    ) -> None:
        self._steps = steps
        self._move_budget = Budget(MOVES_A_STEP * steps, "")
        self._endings: dict[Stack, list[Symbol]] = {}
        self._contexts = finder.contexts
        self._question = question
        self._typable: TerminalSet = -1 if finder.error is None else ~(1 << finder.error)
        self._stacks = Stacks()
        self._own = Reader(finder.table, self._stacks, dropped)
        self._rival = Reader(finder.table, self._stacks, dropped_by_rival)
        self._evidence = Evidence()
        self._queue: list[tuple[int, int, int, _Race]] = []
        self._order = count()
        self._tops: Counter[Hashable] = Counter()
        # Many inputs lead to one position. Each keeps the positions before it, and the lookaheads that lead to it.
        self._earlier: dict[_Position, list[_Position]] = {}
        self._lookaheads: dict[_Position, TerminalSet] = {}
        self._meetings: list[_Position] = []
        self._openings: dict[Symbol, list[_Race]] = {}  # the first races after each lookahead

    def run(self) -> Evidence:
        evidence = self._evidence
        for_contexts, for_races = Budget(self._steps // 2, ""), Budget(self._steps, "")
        with suppress(LimitExceeded):
            self._enter_contexts(for_contexts)
        with suppress(LimitExceeded):
            self._run_races(for_races)
        evidence.steps = self._steps - for_races.left
        evidence.work = evidence.steps + self._steps // 2 - for_contexts.left + self._renew_moves()
        for position in reachable(self._meetings, lambda each: self._earlier[each]):
            evidence.two_trees |= self._lookaheads.get(position, 0)
        if evidence.lost is None:
            with suppress(TooManyStacks, LimitExceeded):
                self._finish_openings()
            evidence.work += self._renew_moves()
        return evidence

    def _run_races(self, budget: Budget) -> None:
        while self._queue and self._evidence.lost is None:
            *_, cost, race = heappop(self._queue)
            tried = self._own.tried + self._rival.tried
            with suppress(TooManyStacks):
                self._advance(race, cost, budget)
            budget.spend(max(0, self._own.tried + self._rival.tried - tried - _USUAL_WORK) // 2)
            self._pay_for_moves()

    def _pay_for_moves(self) -> None:
        self._own.charge(self._move_budget)
        self._rival.charge(self._move_budget)

    def _renew_moves(self) -> int:
        """Returns how many were made."""
        allowed = MOVES_A_STEP * self._steps
        with suppress(LimitExceeded):
            self._pay_for_moves()
        made = allowed - self._move_budget.left
        self._move_budget = Budget(allowed, "")
        return made

    def _finish_openings(self) -> None:
        """Where the two have not met yet, they may both accept the shortest ending."""
        for terminal, races in self._openings.items():
            if not self._evidence.two_trees >> terminal & 1:
                if not any(map(self._both_accept, races)):
                    return
                self._evidence.two_trees |= 1 << terminal

    def _both_accept(self, race: _Race) -> bool:
        self._pay_for_moves()
        ending = self._ending(race.own)
        return self._rival.goes_on(race.rivals, ending) and self._own.goes_on([race.own], ending)

    def _ending(self, stack: Stack) -> list[Symbol]:
        if stack not in self._endings:
            self._endings[stack] = self._contexts.ending(self._stacks.states(stack), self._move_budget)
        return self._endings[stack]

    def _enter_contexts(self, budget: Budget) -> None:
        choice, production, places = self._question
        # A shift is missed most where the reduction leads nowhere.
        contexts = [self._contexts.around(places, production, budget)]
        if choice == SHIFT:
            contexts.insert(0, islice(self._contexts.around(dict.fromkeys(places, 0), production, budget), 20))
        for states, cost in chain(*contexts):
            budget.spend(len(states))
            stack = self._stacks.of(states)
            own = stack if choice == SHIFT else self._own.reduced(stack, production)
            self._enter(_Race(stack, (), own, frozenset([stack])), cost)

    def _enter(self, race: _Race, cost: int) -> None:
        stacks = self._stacks
        tops = (bool(race.tokens), stacks.top[race.own], frozenset([stacks.top[each] for each in race.rivals]))
        # Going deeper into a part that both read alike shows nothing new.
        growth = max(0, stacks.depth[race.own] - stacks.depth[race.context])
        rank = cost + growth + _COST_OF_A_REPEAT * self._tops[tops]
        self._tops[tops] += 1
        heappush(self._queue, (rank, next(self._order), cost, race))

    def _moves(self, race: _Race) -> list[tuple[Stack, TerminalSet]]:
        if race.tokens:
            return [(stack, terminals & self._typable) for stack, terminals in self._own.ready(race.own)]
        contested = self._question.places[self._stacks.top[race.context]]
        if self._question.choice == SHIFT:
            return [(race.own, contested)]
        return [(stack, terminals & contested) for stack, terminals in self._own.ready(race.own)]

    def _advance(self, race: _Race, cost: int, budget: Budget) -> None:
        budget.spend(_STEPS_A_POSITION)
        rivals = [each for stack in sorted(race.rivals) for each in self._rival.ready(stack)]
        for stack, terminals in self._moves(race):
            for terminal in members(terminals):
                budget.spend(1 + len(rivals) // 8)
                others = frozenset(
                    self._rival.after(each, terminal) for each, shifts in rivals if shifts >> terminal & 1
                )
                following = _Race(race.context, (*race.tokens, terminal), self._own.after(stack, terminal), others)
                is_new = self._link(race, following)
                if following.own in others:
                    self._meet(following, is_new)
                elif following.own == ACCEPTED or not others:
                    if (is_new or following.own == ACCEPTED) and self._is_lost(following, budget):
                        return
                elif ACCEPTED not in others:
                    openings = self._openings.setdefault(following.tokens[0], [])
                    if len(openings) < _MOST_OPENINGS:
                        openings.append(following)
                    if is_new:
                        self._enter(following, cost + 1)

    def _link(self, race: _Race, following: _Race) -> bool:
        """Returns whether the position is a new one."""
        position = following.position
        is_new = position not in self._earlier
        earlier = self._earlier.setdefault(position, [])
        if race.tokens:
            earlier.append(race.position)
        else:
            self._lookaheads[position] = self._lookaheads.get(position, 0) | 1 << following.tokens[0]
        return is_new

    def _meet(self, race: _Race, is_new: bool) -> None:
        if is_new:
            self._meetings.append(race.position)
            if len(self._evidence.witnesses) < _MOST_WITNESSES:
                self._evidence.witnesses.append(self._sentence(race))

    def _sentence(self, race: _Race) -> Sentence:
        before = self._contexts.input_for(self._stacks.states(race.context), self._move_budget)
        if race.own == ACCEPTED:
            return (*before, *race.tokens[:-1])
        return (*before, *race.tokens, *self._ending(race.own))

    def _is_lost(self, race: _Race, budget: Budget) -> bool:
        budget.spend(_STEPS_A_TRIAL)
        sentence = tuple(takewhile(lambda terminal: terminal != END, self._sentence(race)))
        root = self._stacks.states(race.context)[0]
        if self._rival.accepts(root, sentence) or not self._own.accepts(root, sentence):
            return False
        self._evidence.lost = sentence
        return True
