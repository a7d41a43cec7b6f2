"""The LR(0) automaton of an edited grammar, made from a copy of the earlier one. States keep their numbers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, filterfalse
from typing import TypeVar

from grammar_lang.analysis.lr.automaton import MOST_STEPS, TOO_LARGE, Automaton, Cohort, items_before
from grammar_lang.analysis.lr.closures import Closure, Openings, StateId
from grammar_lang.analysis.lr.incremental.displacement import Displacement
from grammar_lang.analysis.lr.incremental.disturbance import disturbed
from grammar_lang.analysis.lr.incremental.stable_items import StableItems
from grammar_lang.analysis.lr.items import AUGMENTED
from grammar_lang.budget import Budget, checkpoint

Key = TypeVar("Key")


def _regrouped(
    groups: dict[Key, list[StateId]],
    changed: set[StateId],
    keys_before: Iterable[Key],
    keys_of: Callable[[StateId], Iterable[Key]],
) -> dict[Key, list[StateId]]:
    """A copy in which the changed states have left their `keys_before`, and stand under those that they have now."""
    touched: dict[Key, list[StateId]] = {key: [] for key in keys_before}
    for state in changed:
        for key in keys_of(state):
            touched.setdefault(key, []).append(state)
    result = dict(groups)
    for key, states in touched.items():
        result[key] = [each for each in groups.get(key, ()) if each not in changed] + states
        if not result[key]:
            del result[key]
    return result


class PatchedAutomaton(Automaton):
    """Only the states in `order` are part of it. The others do nothing, until an edit leads to them again.

    It shares rows and closures with the earlier one, so it replaces them and never changes them.
    """

    items: StableItems

    def __init__(self, items: StableItems, earlier: "PatchedAutomaton | None") -> None:
        self.order: list[StateId] = []  # the place of a state here is its number in the textbook
        self.redone: set[StateId] = set()  # those that are new, or may do something else than before
        self.disturbed = set(items.grammar.nonterminals)  # whose items may have other lookaheads than before
        self._reached: set[StateId] = set()
        self.children: dict[StateId, Sequence[StateId]] = {}  # the states that each is the first to lead to
        self._sound: set[StateId] = set()  # those that do what they did, with their items in the same order
        self._cohort_of: dict[StateId, Cohort] = {}
        self._cohort_targets: dict[Cohort, list[StateId]] = {}
        if earlier is None:
            super().__init__(items)
            return
        self.items = items
        self._copy(earlier)
        self._sound = earlier._reached - self._reopen(earlier)
        self._walk(earlier)
        came, went = self._reached - earlier._reached, earlier._reached - self._reached
        for state in went:
            self._clear(state)
            del self.children[state]
        self._regroup(earlier, self.redone | went)
        self._order_reductions(earlier._reducing_several | self.redone)
        self.disturbed = disturbed(earlier, self, items.changed_rests, came | went, self.redone - came)

    def _copy(self, earlier: "PatchedAutomaton") -> None:
        self.openings = dict(earlier.openings)
        self.kernels, self.parents = list(earlier.kernels), list(earlier.parents)
        self.closures, self.kernel_targets = list(earlier.closures), list(earlier.kernel_targets)
        self.shifts, self.reductions = list(earlier.shifts), list(earlier.reductions)
        self.children = dict(earlier.children)
        self._numbers, self._cohort_of = dict(earlier._numbers), dict(earlier._cohort_of)
        self._cohort_targets = {cohort: earlier._cohort_targets[cohort] for cohort in earlier.cohorts}
        self._empty_closure, self._terminals = earlier._empty_closure, earlier._terminals
        self._shared, self._unresolved = {}, {}
        self._budget = Budget(MOST_STEPS, TOO_LARGE)

    def _reopen(self, earlier: "PatchedAutomaton") -> set[StateId]:
        """Renews the openings that the edit reaches. Returns the states whose closures hold one of those."""
        items = self.items
        reopened = set(items.sets.changed_heads)
        for item in items.changed_rests:
            is_second = items.dot[item] == 1 and items.production[item] != AUGMENTED
            if is_second and not items.grammar.is_terminal(items.next_symbol[item - 1]):
                reopened.add(items.head(item))
        self.openings.update((symbol, Openings(items, symbol)) for symbol in reopened)
        stale: set[StateId] = set()
        for (closure, _), states in earlier.cohorts.items():
            if reopened.isdisjoint(closure.nonterminals):
                self._shared[closure.expected] = closure
            else:
                stale.update(states)
        return stale

    def _clear(self, state: StateId) -> None:
        self.closures[state], self.kernel_targets[state] = self._empty_closure, {}
        self.shifts[state], self.reductions[state] = 0, []
        self._cohort_of.pop(state, None)

    def _resolve(self, closure: Closure, state: StateId) -> None:
        """All at once, so that a closure is finished before another version shares it."""
        self._budget.spend(len(closure.moves))
        self._make_targets(closure, self._unresolved.pop(closure), state)

    def _build(self) -> None:
        self._walk(None)
        for state, cohort in self._cohort_of.items():
            self.cohorts.setdefault(cohort, []).append(state)
        self._order_reductions(self.order)

    def _walk(self, earlier: "PatchedAutomaton | None") -> None:
        """Meets the states in the textbook's order. Most are known to have the children that they had."""
        self.roots = [self._state((root,), None) for root in self.items.roots]
        order, children = self.order, self.children
        order += self.roots
        trusted = set(self._sound) if earlier and earlier.roots == self.roots else set()
        displacement = Displacement(earlier, earlier.children, trusted) if earlier else None
        followed: set[Cohort] = set()
        for state in order:
            if state not in trusted:
                self._reached.update(order[len(self._reached) :])
                children[state] = self._find_children(state, followed)
                if displacement:
                    displacement.note(state, children[state])
                    trusted.difference_update(each for each in children[state] if each not in self._sound)
            order += children[state]
        self._reached.update(order[len(self._reached) :])

    def _find_children(self, state: StateId, followed: set[Cohort]) -> list[StateId]:
        """The moves of a closure lead to nothing new once they have been `followed` for a state of the cohort."""
        if state not in self._sound:
            self._redo(state)
        targets: Iterable[StateId] = self.kernel_targets[state].values()
        if (cohort := self._cohort_of.get(state)) and cohort not in followed:
            followed.add(cohort)
            targets = chain(targets, self._shared_targets(cohort, state))
        children = list(filterfalse(self._reached.__contains__, targets))
        for child in children:
            parent = self.parents[child]
            if state not in self._sound or parent is None or parent[0] != state:
                self._adopt(child, state)
        return children

    def _redo(self, state: StateId) -> None:
        self.redone.add(state)
        self._clear(state)
        if cohort := self._expand(state):
            self._cohort_of[state] = cohort

    def _shared_targets(self, cohort: Cohort, member: StateId) -> list[StateId]:
        if cohort not in self._cohort_targets:
            targets = dict(self.closures[member].targets)
            for symbol in self.kernel_targets[member]:
                targets.pop(symbol, None)
            self._cohort_targets[cohort] = list(targets.values())
        return self._cohort_targets[cohort]

    def _adopt(self, state: StateId, parent: StateId) -> None:
        """The first state that leads to another gives the order of its items, and so that of its moves."""
        kernel = self.kernels[state]
        symbol = self.items.next_symbol[kernel[0] - 1]
        self.parents[state] = (parent, symbol)
        if len(kernel) > 1:
            ordered = tuple([item + 1 for item in items_before(self, parent, symbol)])
            if ordered != kernel:
                self.kernels[state] = ordered
                self._sound.discard(state)

    def _regroup(self, earlier: "PatchedAutomaton", changed: set[StateId]) -> None:
        checkpoint()
        old = changed & earlier._reached
        cohorts = chain.from_iterable(map(earlier._cohort_if_any, old))
        self.cohorts = _regrouped(earlier.cohorts, changed, cohorts, self._cohort_if_any)
        targets = chain.from_iterable(map(earlier._own_targets, old))
        self.kernel_sources = _regrouped(earlier.kernel_sources, changed, targets, self._own_targets)

    def _cohort_if_any(self, state: StateId) -> list[Cohort]:
        return [self._cohort_of[state]] if state in self._cohort_of else []

    def _own_targets(self, state: StateId) -> Iterable[StateId]:
        return self.kernel_targets[state].values()

    def _order_reductions(self, candidates: Iterable[StateId]) -> None:
        """Precedence takes the reductions of a state in the order of the file."""
        self._reducing_several: set[StateId] = {state for state in candidates if len(self.reductions[state]) > 1}
        for state in self._reducing_several:
            ordered = sorted(self.reductions[state], key=self.items.original_of.__getitem__)
            if ordered != self.reductions[state]:
                self.reductions[state] = ordered
                self.redone.add(state)
