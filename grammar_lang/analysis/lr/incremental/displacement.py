"""The states that may lead to new states in another order than they did before an edit.

The textbook numbers states breadth first, so each is the child of the first one that leads to it. A state is
*displaced* once it has another parent, or another place among its siblings, and so are all below it. The others
keep their order. So a state has its old children unless it is displaced, or leads to one that is.
"""

from collections.abc import Sequence

from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.lr.automaton import Automaton
from grammar_lang.analysis.lr.closures import StateId

_MOST_SEARCHES = 8  # of all the cohorts. After so many, it is quicker to doubt every state


class Displacement:
    def __init__(self, earlier: Automaton, children: dict[StateId, Sequence[StateId]], trusted: set[StateId]) -> None:
        """It takes states out of `trusted`, which is for those that are sure to have their earlier `children`."""
        self._earlier, self._children, self._trusted = earlier, children, trusted
        self._displaced: set[StateId] = set()
        self._searches = 0

    def note(self, state: StateId, children: Sequence[StateId]) -> None:
        """These are the children that the state has now."""
        before = self._children.get(state, ())
        if not self._trusted or children == before:
            return
        moved = set(before).symmetric_difference(children)
        if [each for each in before if each not in moved] != [each for each in children if each not in moved]:
            moved.update(children)
        if roots := (moved & self._children.keys()) - self._displaced:
            self._displace(reachable(roots, self._children.__getitem__))

    def _displace(self, states: list[StateId]) -> None:
        earlier, symbols = self._earlier, 0
        self._displaced.update(states)
        self._trusted.difference_update(states)
        for state in states:
            if state in earlier.kernel_sources:
                self._trusted.difference_update(earlier.kernel_sources[state])
            elif parent := earlier.parents[state]:
                symbols |= 1 << parent[1]
        if not symbols:
            return
        self._searches += 1
        if self._searches > _MOST_SEARCHES:
            self._trusted.clear()
        for (closure, _), cohort in earlier.cohorts.items():
            if closure.symbols & symbols:
                self._trusted.difference_update(cohort)
