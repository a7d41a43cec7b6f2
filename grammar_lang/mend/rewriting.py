"""Searches for a few steps after which a conflict is gone, or loses no sentence any more."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from heapq import heappop, heappush
from itertools import chain, count
from operator import or_
from typing import NamedTuple

from grammar_lang.analysis.lr.conflict import Conflict, conflicts_of
from grammar_lang.budget import LimitExceeded
from grammar_lang.editing.actions import check_actions
from grammar_lang.editing.draft import Refused
from grammar_lang.explain.loss.comparison import lost_between
from grammar_lang.explain.loss.readers import TooManyStacks, default_reader
from grammar_lang.explain.loss.search import Evidence, Sentence
from grammar_lang.explain.loss.witnesses import Witnesses, witnesses_of
from grammar_lang.grammar import ProductionId, TerminalSet
from grammar_lang.mend import costs
from grammar_lang.mend.step import Step, StepKind
from grammar_lang.mend.steps import STEPS
from grammar_lang.mend.trial import Source, Trial

_MOST_STEPS = 16
_LEAST_GROWTH = 40  # alternatives that a rewrite may always add
_COST_OF_A_TRIAL = 150  # however small the grammar is
_COST_OF_A_REPEAT = 3
_STEPS_FOR_EVIDENCE = 2500
_STEPS_FOR_COMPARISON = 20_000


class Rewrite(NamedTuple):
    steps: tuple[Step, ...]
    trial: Trial
    ambiguities: list[Conflict]  # that it leaves for a declaration
    regains_the_sentence: bool  # that was lost


class Aim(NamedTuple):
    first_steps: Sequence[StepKind]  # those that the cause suggests
    evidence: Evidence
    may_leave_ambiguities: bool
    has_consent: bool  # for steps that may change what the parser computes


class _Node(NamedTuple):
    steps: tuple[Step, ...]
    trial: Trial
    detours: float = 0  # the cost of its steps


def most_productions(before: int) -> int:
    return before + max(_LEAST_GROWTH, before // 4)


def rewrites(base: Trial, focus: Conflict, aim: Aim) -> Iterator[Rewrite]:
    """Most promising first, until the trial's budget is spent."""
    try:
        yield from _Search(base, focus, aim).run()
    except LimitExceeded:
        base.budget.left = min(base.budget.left, 0)  # a table that passed its own limit has cost at least as much


class _Search:
    def __init__(self, base: Trial, focus: Conflict, aim: Aim) -> None:
        self._base = base
        self._focus = focus
        self._aim = aim
        self._budget = base.budget
        self._error = base.draft.document.error_token
        self._most_productions = most_productions(len(base.grammar.productions))
        # The choices that the table had before, and that may stay: by source and outcome, their lookaheads.
        self._known: dict[tuple[Source, str], TerminalSet] = {}
        for conflict in conflicts_of(base.table):
            if conflict.productions != focus.productions:
                self._note(conflict.loser, _kind(conflict), conflict.terminals)
        for production, outcomes in base.settlements.items():
            for outcome, terminals in outcomes.items():
                self._note(production, outcome, terminals)
        self._queue: list[tuple[float, int, _Node, Step]] = []
        self._order = count()
        self._seen: set[Hashable] = {_rules_of(base)}

    def _note(self, production: ProductionId, outcome: str, terminals: TerminalSet) -> None:
        for source in self._base.written(production).sources:
            self._known[source, outcome] = self._known.get((source, outcome), 0) | terminals

    def _new_terminals(
        self, trial: Trial, production: ProductionId, outcome: str, terminals: TerminalSet
    ) -> TerminalSet:
        for source in trial.written(production).sources:
            terminals &= ~self._known.get((source, outcome), 0)
        return terminals

    def run(self) -> Iterator[Rewrite]:
        found: list[set[str]] = []
        self._branch(_Node((), self._base), self._focus, 0)
        while self._queue:
            _, _, parent, step = heappop(self._queue)
            titles = {each.title for each in (*parent.steps, step)}
            if any(titles >= earlier for earlier in found):
                continue  # it would only add needless steps to one that is enough
            node = self._after(parent, step)
            if node is None:
                continue
            conflicts = self._new_conflicts(node.trial)
            hidden = [] if any(each.lets_precedence_decide for each in node.steps) else self._newly_settled(node.trial)
            witnesses = Witnesses(node.trial.table, self._error)
            harmful = next(chain(hidden, (each for each in conflicts if not self._is_harmless(witnesses, each))), None)
            if harmful is None:
                if self._keeps_trees_if_it_must(node) and self._mends_the_parser(node.trial, witnesses, conflicts):
                    found.append(titles)
                    yield Rewrite(node.steps, node.trial, conflicts, self._regains_the_sentence(node.trial))
                    continue
                harmful = next(iter(conflicts), None)  # declaring it would change the parser
            if harmful is not None and len(node.steps) < _MOST_STEPS:
                self._branch(node, harmful, self._distance(node, len(conflicts) + len(hidden)))

    def _distance(self, node: _Node, conflicts: int) -> float:
        """A guess at what is left to do. Conflicts often multiply on the way, so likely steps are followed deep."""
        growth = max(0, len(node.trial.grammar.productions) - len(self._base.grammar.productions))
        return conflicts / 2 + growth / 30 + 0.3 * node.detours - 0.2 * len(node.steps)

    def _branch(self, node: _Node, conflict: Conflict, distance: float) -> None:
        for kind in dict.fromkeys([*self._aim.first_steps, *STEPS]):
            head_start = 0.5 if kind in self._aim.first_steps and not node.steps else 0
            for step in kind(node.trial, conflict):
                if self._aim.has_consent or not step.needs_consent:
                    # The same step again mostly unrolls a recursion, which has no end.
                    repeats = _COST_OF_A_REPEAT * sum(1 for each in node.steps if each.title == step.title)
                    heappush(self._queue, (distance + step.cost + repeats - head_start, next(self._order), node, step))

    def _after(self, parent: _Node, step: Step) -> _Node | None:
        draft = parent.trial.draft.copy()
        try:
            step.apply(draft)
            self._budget.spend(costs.of_actions(draft, parent.trial.draft))
            check_actions(draft, since=parent.trial.draft)
        except Refused:
            self._budget.spend(len(parent.trial.grammar.productions) // 4)
            return None
        trial = Trial(draft, self._base.method, self._budget)
        size, rules = len(trial.grammar.productions), _rules_of(trial)
        self._budget.spend(_COST_OF_A_TRIAL + size)
        if rules in self._seen or size > self._most_productions:
            return None
        self._seen.add(rules)
        self._budget.spend(costs.of_states(trial.table))
        return _Node((*parent.steps, step), trial, parent.detours + step.cost)

    def _new_conflicts(self, trial: Trial) -> list[Conflict]:
        """Those between reductions come first: no declaration can settle them."""
        found = []
        for whole in conflicts_of(trial.table):
            if new := self._new_terminals(trial, whole.loser, _kind(whole), whole.terminals):
                found.append(whole.on(new))
        return sorted(found, key=lambda conflict: conflict.with_shift)

    def _newly_settled(self, trial: Trial) -> list[Conflict]:
        """A new alternative may happen to have a precedence. That hides a conflict, and does not mend it."""
        found, table = [], trial.table
        for production, outcomes in trial.settlements.items():
            new = reduce(or_, (self._new_terminals(trial, production, *each) for each in outcomes.items()))
            if new:
                states = (state for state, own in enumerate(table.states.reductions) if production in own)
                places = {
                    state: new & table.states.shifts[state] & table.lookahead(state, production) for state in states
                }
                found.append(Conflict(table, (production,), {state: each for state, each in places.items() if each}))
        return found

    def _is_harmless(self, witnesses: Witnesses, conflict: Conflict) -> bool:
        if not conflict.with_shift or not self._aim.may_leave_ambiguities:
            return False
        self._budget.spend(costs.of_states(conflict.table) // 4)
        evidence = witnesses.evidence(conflict, _STEPS_FOR_EVIDENCE)
        self._budget.spend(max(_STEPS_FOR_EVIDENCE // 4, costs.of_search(evidence)))
        return evidence.shows_plain_ambiguity(conflict.terminals)

    def _keeps_trees_if_it_must(self, node: _Node) -> bool:
        """Earlier steps may have changed the order of the productions, and with it the one that wins."""
        if not any(each.keeps_trees for each in node.steps):
            return True
        sentences = self._aim.evidence.witnesses
        return bool(sentences) and self._has_the_same_trees(node.trial, sentences)

    def _mends_the_parser(self, trial: Trial, witnesses: Witnesses, ambiguities: list[Conflict]) -> bool:
        """It must accept all that it did before, and read an ambiguous sentence by the same rules."""
        if not trial.table.contested and not trial.table.settled:
            return True  # it accepts the whole language
        # Where the conflict is gone altogether, another one may still lose the same sentence.
        if ambiguities and self._aim.evidence.lost is not None and not self._regains_the_sentence(trial):
            return False
        self._budget.spend(_STEPS_FOR_COMPARISON // 5)
        sentences = [
            each for conflict in ambiguities for each in witnesses.searched(conflict, _STEPS_FOR_EVIDENCE).witnesses
        ]
        if not self._has_the_same_trees(trial, sentences):
            return False
        old = witnesses_of(self._base.view, self._base.method).finder
        return lost_between(old, trial.table, sentences, _STEPS_FOR_COMPARISON) is None

    def _regains_the_sentence(self, trial: Trial) -> bool:
        return self._aim.evidence.lost is not None and _accepts(trial, self._aim.evidence.lost)

    def _has_the_same_trees(self, trial: Trial, sentences: Iterable[Sentence]) -> bool:
        productions = range(len(trial.grammar.productions))
        kept = {source for each in productions for source in trial.written(each).sources}
        for sentence in sentences:
            before, after = _sources_used(self._base, sentence), _sources_used(trial, sentence)
            if before is not None and after != Counter({each: before[each] for each in before if each in kept}):
                return False
        return True


def _rules_of(trial: Trial) -> Hashable:
    """The count tells where two alternatives differ in their actions alone."""
    return frozenset(trial.grammar.productions), len(trial.grammar.productions)


def _kind(conflict: Conflict) -> str:
    return "shift/reduce" if conflict.with_shift else "reduce/reduce"


def _accepts(trial: Trial, sentence: Sentence) -> bool:
    reader = default_reader(trial.table)
    try:
        return any(reader.accepts(root, sentence) for root in range(len(trial.grammar.starts)))
    except TooManyStacks:
        return False


def _sources_used(trial: Trial, sentence: Sentence) -> Counter[Source] | None:
    try:
        reductions = default_reader(trial.table).reductions(sentence)
    except TooManyStacks:
        return None
    return (
        None if reductions is None else Counter(source for each in reductions for source in trial.written(each).sources)
    )
