"""Repairs the conflicts of a file one after another, within one budget."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from operator import eq

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.classes import TITLES
from grammar_lang.editing.assist import Outcome
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.settling import is_declaration, shift_declared
from grammar_lang.editing.vetting import vetted_step
from grammar_lang.explain.loss.comparison import lost_between
from grammar_lang.explain.loss.witnesses import witnesses_of
from grammar_lang.mend import costs, remains
from grammar_lang.mend.cause import Case
from grammar_lang.mend.repairs import Examined, Repair, repairs
from grammar_lang.mend.rewriting import most_productions
from grammar_lang.mend.stage import Name, Stage, name_of
from grammar_lang.study import Study
from grammar_lang.text import edits_between
from grammar_lang.wording import count, listing

# For rewrites. Each conflict gets a short search, and then a long one while the whole lasts.
_MOST_STEPS = 190_000
_SHARES = (0.08, 0.4)
_MOST_TRIALS = 1200
_MOST_REPAIRS = 60
# For examining conflicts: on the way to the rewrites, before the declarations, and in checking those.
_STEPS_TO_EXAMINE = 40_000
_STEPS_TO_REPORT = 15_000
_STEPS_FOR_COMPARISON = 50_000
_MOST_COMPARISONS = 8


class Mender:
    def __init__(self, study: Study, method: str, rule: str | None) -> None:
        """With a rule, only the conflicts that it takes part in."""
        self._method = method
        self._stages = [Stage(study, method, rule)]
        self._budget = self._steps_left = min(
            _MOST_STEPS, _MOST_TRIALS * costs.of_table(study, method) + costs.of_edit(study, method)
        )
        self._checks = Budget(_STEPS_TO_EXAMINE, "")  # for all but the rewrites
        self._searched: set[Name] = set()
        self._refusals: dict[Name, str] = {}
        self._limits: set[str] = set()  # that were reached

    @property
    def _stage(self) -> Stage:
        return self._stages[-1]

    def run(self) -> Outcome:
        with self._checking():
            for share in _SHARES:
                self._rewrite_all(share, lambda each: each.needs_rewrite)
        declarable = []
        with self._checking():
            for each in self._stage.examined(self._checks):
                if each.can_be_declared:
                    declarable.append(each.case)
        with self._checking():
            self._declare_all(declarable)
            self._rewrite_all(_SHARES[0], lambda each: each.can_be_declared)
        self._go_back_to_the_best_stage()
        first, last = self._stages[0], self._stage
        edits = edits_between(first.study.document.text, last.study.document.text) if last is not first else []
        return Outcome(edits, remarks=list(dict.fromkeys(last.caveats)), report=self._report())

    @contextmanager
    def _checking(self) -> Iterator[None]:
        """What has been done stands when the steps for that run out."""
        self._checks = Budget(_STEPS_TO_EXAMINE, "")
        try:
            yield
        except LimitExceeded:
            self._limits.add(f"{_STEPS_TO_EXAMINE:,} steps for examining conflicts")

    def _rewrite_all(self, share: float, is_wanted: Callable[[Examined], bool]) -> None:
        tried: set[Name] = set()
        while self._may_rewrite():
            untried = self._stage.examined(self._checks, lambda name: name not in tried)
            examined = next(filter(is_wanted, untried), None)
            if examined is None:
                return
            tried.add(name_of(examined.case))
            self._searched.add(name_of(examined.case))
            table = costs.of_table(self._stage.study, self._method)
            allowed = min(self._steps_left, max(int(share * self._budget), 3 * table))
            budget = Budget(allowed, "")
            repair = next(repairs(examined, budget), None)
            self._steps_left -= max(allowed - budget.left, table // 2)
            if repair and self._is_within_growth(repair):
                self._advance(repair, examined.case)

    def _may_rewrite(self) -> bool:
        if len(self._stages) > _MOST_REPAIRS:
            self._limits.add(f"{_MOST_REPAIRS} repairs")
            return False
        # A repair that is found is carried out, so its cost must still be there.
        if self._steps_left <= costs.of_edit(self._stage.study, self._method):
            self._limits.add(f"{self._budget:,} steps for rewrites")
            return False
        return True

    def _is_within_growth(self, repair: Repair) -> bool:
        """Many small rewrites must not add up to a file that its author no longer knows."""
        before, after = (
            len(each.view(self._method).grammar.productions) for each in (self._stages[0].study, repair.result)
        )
        return after <= most_productions(before)

    def _advance(self, repair: Repair, case: Case) -> None:
        said = f"{repair.title}, for {case.reduced}."
        if repair.regains_the_sentence and (lost := remains.loss_of(case)):
            said += f" The parser no longer {lost}."
        self._stages.append(self._stage.then(repair.result, [said], repair.caveats))

    def _declare_all(self, cases: Sequence[Case]) -> None:
        """All at once if that can be done, since their tokens and levels are often the same."""
        if len(cases) > 1 and self._declare(cases):
            return
        for name in list(map(name_of, cases))[:_MOST_REPAIRS]:
            if own := [each.case for each in self._stage.examined(self._checks, partial(eq, name))]:
                self._declare(own)

    def _declare(self, cases: Sequence[Case]) -> bool:
        study, method = self._stage.study, self._method
        try:
            edits = shift_declared(
                study, method, [each.conflict for each in cases], costs.BudgetPayer(study, method, self._checks)
            )
            self._checks.left -= costs.of_table(study, method)
            result = vetted_step(study, study.edited(edits), edits)
        except Refused as refusal:
            self._refusals[name_of(cases[0])] = str(refusal)
            return False
        said = [
            f"declared that shifting {each.tokens()} wins over {each.reduced}, as it did by default." for each in cases
        ]
        self._stages.append(self._stage.then(result, said))
        return True

    def _go_back_to_the_best_stage(self) -> None:
        """A rewrite can copy the conflicts that remain. And the whole must accept what the file's parser did."""
        first, comparisons = self._stages[0], 0
        while len(self._stages) > 1:
            table = self._stage.table
            if self._stage.faults == min(each.faults for each in self._stages):
                if not table.contested and not table.settled:
                    return  # it accepts the whole language
                if is_declaration(first.table.states.items.grammar, table.states.items.grammar):
                    return  # only what the parser did by default has been declared
                comparisons += 1
                finder = witnesses_of(first.study.view(self._method), self._method).finder
                if comparisons <= _MOST_COMPARISONS and lost_between(finder, table, (), _STEPS_FOR_COMPARISON) is None:
                    return
            self._stages.pop()

    def _report(self) -> list[str]:
        first, last = self._stages[0], self._stage
        reasons = []
        with suppress(LimitExceeded):
            for examined in last.examined(Budget(_STEPS_TO_REPORT, "")):
                name = name_of(examined.case)
                reasons.append(remains.why(examined, self._refusals.get(name, ""), was_searched=name in self._searched))
        lines = [f"done: {each}" for each in last.done] + [f"remains: {each}" for each in reasons]
        if others := len(last.conflicts) - len(reasons):
            lines.append(f"remains: {count(others, 'more choice')} with a conflict. `gram check` describes them.")
        if last.conflicts and self._limits:
            advice = "Run it again on the result to go on, or use" if last.done else "Use"
            lines.append(
                f"stopped at the limit of {listing(sorted(self._limits))}. {advice} `--rule` for one rule at a time, "
                "or the quick fixes of the editor."
            )
        if lines:
            lines.append(
                f"removed {first.faults - last.faults:,} of {count(first.faults, f'{TITLES[self._method]} conflict')}."
            )
        return lines
