"""One version of a file on its way through `mend-conflicts`."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TypeAlias

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.conflict import Conflict, conflicts_of
from grammar_lang.budget import Budget
from grammar_lang.findings import MOST_PER_CODE
from grammar_lang.grammar import END, ProductionId
from grammar_lang.memo import once
from grammar_lang.mend import costs
from grammar_lang.mend.cause import Case
from grammar_lang.mend.repairs import Examined
from grammar_lang.study import Study

Name: TypeAlias = tuple[str, ...]  # of a conflict, by which it is known again after a rewrite


class Stage:
    def __init__(self, study: Study, method: str, rule: str | None) -> None:
        self.study = study
        self.done: tuple[str, ...] = ()  # since the first stage
        self.caveats: tuple[str, ...] = ()
        self.faults = study.verdict(method).faults
        self._method, self._rule = method, rule
        self._view = study.view(method)
        self.table = self._view.analysis.lr(method)
        self._describe = cache(self._view.describe)
        self._examined: dict[Conflict, Examined] = {}

    def then(self, study: Study, done: Iterable[str], caveats: Iterable[str] = ()) -> "Stage":
        following = Stage(study, self._method, self._rule)
        following.done, following.caveats = (*self.done, *done), (*self.caveats, *caveats)
        return following

    @once
    def conflicts(self) -> list[Conflict]:
        """Those that are to be mended."""
        found = conflicts_of(self.table)
        return found if self._rule is None else [each for each in found if self._involves_rule(each)]

    def _involves_rule(self, conflict: Conflict) -> bool:
        """It is reduced, or has begun and goes on."""
        if any(map(self._is_of_rule, conflict.productions)):
            return True
        # Finding the items that go on takes far longer than this.
        may_go_on = not self._states_in_rule.isdisjoint(conflict.places)
        return may_go_on and any(self._is_of_rule(conflict.items.production[item]) for item in conflict.begun)

    def _is_of_rule(self, production: ProductionId) -> bool:
        view = self._view
        return view.grammar.names[view.document.head_of(view.origins[production].rule) or END] == self._rule

    @once
    def _states_in_rule(self) -> set[StateId]:
        states = self.table.states
        own = set(filter(self._is_of_rule, range(len(self._view.grammar.productions))))
        return {
            each
            for each in self.table.contested
            if any(states.items.production[item] in own for item in states.kernels[each])
        }

    @once
    def _look(self) -> int:
        return costs.of_look(self.table)

    def examined(self, budget: Budget, is_wanted: Callable[[Name], bool] = lambda _: True) -> Iterator[Examined]:
        """Each costs a search, the first time that it is asked for."""
        for conflict in self.conflicts[:MOST_PER_CODE]:
            if not is_wanted(tuple(map(self._describe, conflict.productions))):
                continue
            if conflict not in self._examined:
                # The first search in a table has to chart it.
                budget.spend(self._look if self._examined else 4 * self._look)
                self._examined[conflict] = Examined(self.study, self._method, conflict)
                budget.left -= costs.of_search(self._examined[conflict].case.evidence)
            yield self._examined[conflict]


def name_of(case: Case) -> Name:
    return tuple(map(case.view.describe, case.conflict.productions))
