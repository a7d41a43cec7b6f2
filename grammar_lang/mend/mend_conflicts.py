"""Applying every safe repair: first the rewrites, then the declarations.

S -> if S | if S else S | A x y | a x z     %precedence if
A -> a                                      %precedence else
                                            S -> if S | if S else S | a x y | a x z
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from operator import eq
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.lr.conflict import Conflict, conflicts_of
from grammar_lang.budget import Budget
from grammar_lang.classes import LR_METHODS, TITLES, lr_method_for
from grammar_lang.editing.answers import Answers
from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, command_action
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.settling import shift_declared
from grammar_lang.editing.vetting import vetted
from grammar_lang.explain.loss.comparison import lost_between
from grammar_lang.explain.loss.witnesses import rejection, witnesses_of
from grammar_lang.findings import MOST_PER_CODE, Code, Finding
from grammar_lang.grammar import END, Symbol
from grammar_lang.mend.cause import WHERE_NO_REWRITE_HELPS, Case
from grammar_lang.mend.causes import cause_of
from grammar_lang.mend.repairs import Repair, can_be_declared, case_of, prefers_rewrite, repairs, size_of
from grammar_lang.mend.rewriting import most_productions
from grammar_lang.study import Study
from grammar_lang.text import edits_between
from grammar_lang.view import View
from grammar_lang.wording import capitalized, count

# In productions and states built. Each conflict gets a short search, and then a long one while the whole lasts.
_BUDGET = 170_000
_SHARES = (0.08, 0.4)
_LEAST_TRIALS = 15
_MOST_TRIALS = 1200
_MOST_REPAIRS = 60
_STEPS_FOR_COMPARISON = 50_000

_Name: TypeAlias = tuple[str, ...]  # of a conflict, by which it is known again after a rewrite


class _Stage(NamedTuple):
    study: Study
    done: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()

    def then(self, study: Study, done: Iterable[str], caveats: Iterable[str] = ()) -> "_Stage":
        return _Stage(study, (*self.done, *done), (*self.caveats, *caveats))


class _Mender:
    def __init__(self, study: Study, head: Symbol | None) -> None:
        self._method = lr_method_for(each for each in LR_METHODS if each in study.targets)
        self._rule = None if head is None else study.document.symbols.names[head]
        self._stages = [_Stage(study)]
        size = size_of(study, self._method)
        self._budget = self._steps_left = max(min(_BUDGET, _MOST_TRIALS * size), _LEAST_TRIALS * size)
        self._refusals: dict[_Name, str] = {}

    @property
    def _study(self) -> Study:
        return self._stages[-1].study

    def run(self) -> Outcome:
        for share in _SHARES:
            self._rewrite_all(
                int(share * self._budget), lambda case: not can_be_declared(case) or prefers_rewrite(case)
            )
        self._declare_all()
        self._rewrite_all(int(_SHARES[0] * self._budget), can_be_declared)
        self._go_back_to_the_best_stage()
        edits = edits_between(self._stages[0].study.document.text, self._study.document.text)
        last = self._stages[-1]
        report = [f"done: {each}" for each in last.done] + [
            f"remains: {self._why_it_remains(each)}" for each in self._cases()
        ]
        if report:
            before, after = (each.study.verdict(self._method).faults for each in (self._stages[0], last))
            report.append(f"removed {before - after:,} of {count(before, f'{TITLES[self._method]} conflict')}.")
        return Outcome(edits, remarks=list(dict.fromkeys(last.caveats)), report=report)

    def _cases(self, is_wanted: Callable[[_Name], bool] = lambda _: True) -> Iterator[Case]:
        """Each costs a search, the first time that it is asked for in a stage."""
        study = self._study
        view = study.view(self._method)
        for conflict in islice(conflicts_of(view.analysis.lr(self._method)), MOST_PER_CODE):
            if is_wanted(_name_in(view, conflict)) and (self._rule is None or self._rule in _heads(view, conflict)):
                yield case_of(study, self._method, conflict)

    def _rewrite_all(self, steps: int, is_wanted: Callable[[Case], bool]) -> None:
        tried: set[_Name] = set()
        while self._steps_left > 0 and len(self._stages) <= _MOST_REPAIRS:
            case = next((each for each in self._cases(lambda name: name not in tried) if is_wanted(each)), None)
            if case is None:
                return
            tried.add(_name(case))
            allowed = min(self._steps_left, max(steps, 3 * size_of(self._study, self._method)))
            budget = Budget(allowed, "")
            repair = next(repairs(self._study, case, budget), None)
            self._steps_left -= max(allowed - budget.left, size_of(self._study, self._method) // 2)
            if repair and self._is_within_growth(repair):
                self._steps_left -= 3 * size_of(self._study, self._method)
                self._advance(repair, case)

    def _is_within_growth(self, repair: Repair) -> bool:
        """Many small rewrites must not add up to a file that its author no longer knows."""
        before, after = (
            len(each.view(self._method).grammar.productions) for each in (self._stages[0].study, repair.result)
        )
        return after <= most_productions(before)

    def _declare_all(self) -> None:
        """All at once if that can be done, since their tokens and levels are often the same."""
        cases = [each for each in self._cases() if can_be_declared(each)]
        if len(cases) > 1 and self._declare(cases):
            return
        for name in list(map(_name, cases))[:_MOST_REPAIRS]:
            if own := list(self._cases(partial(eq, name))):
                self._declare(own)

    def _declare(self, cases: Sequence[Case]) -> bool:
        study = self._study
        try:
            edits = vetted(study, shift_declared(study, self._method, [each.conflict for each in cases])).edits
        except Refused as refusal:
            self._refusals[_name(cases[0])] = str(refusal)
            return False
        said = [
            f"declared that shifting {each.tokens()} wins over {each.reduced}, as it did by default." for each in cases
        ]
        self._stages.append(self._stages[-1].then(study.edited(edits), said))
        return True

    def _advance(self, repair: Repair, case: Case) -> None:
        said = f"{repair.title}, for {case.reduced}."
        if case.evidence.lost is not None and repair.regains_the_sentence and not self._is_glr:
            said += f" The parser no longer {rejection(case.view, case.evidence.lost)}."
        self._stages.append(self._stages[-1].then(repair.result, [said], repair.caveats))

    @property
    def _is_glr(self) -> bool:
        return self._study.document.notation.follows_every_choice(self._study.document)

    def _go_back_to_the_best_stage(self) -> None:
        """A rewrite can copy the conflicts that remain. And the whole must accept what the file's parser did."""
        original = self._stages[0].study.view(self._method)
        while len(self._stages) > 1:
            faults = [each.study.verdict(self._method).faults for each in self._stages]
            table = self._study.view(self._method).analysis.lr(self._method)
            is_complete = not table.contested and not table.settled
            finder = witnesses_of(original, self._method).finder
            if faults[-1] == min(faults) and (
                is_complete or lost_between(finder, table, (), _STEPS_FOR_COMPARISON) is None
            ):
                return
            self._stages.pop()

    def _why_it_remains(self, case: Case) -> str:
        found = cause_of(case)
        line, _ = case.view.document.lines.locate(case.view.span(case.conflict.loser).start)
        parts = [f"the conflict of {case.reduced} on {case.tokens('and')}, on line {line + 1} of the result."]
        if found:
            parts.append(capitalized(found[1].cause))
        if case.evidence.lost is not None and not self._is_glr:
            parts.append(f"The parser {rejection(case.view, case.evidence.lost)}, which a declaration would only hide.")
        elif can_be_declared(case):
            parts.append(self._refusals.get(_name(case), ""))
        elif case.conflict.with_shift and not self._is_glr and case.view.document.notation.has_directives:
            parts.append("No ambiguity was proven, so nothing is declared.")
        parts.append("No safe rewrite was found within the budget.")
        # The steps that the cause suggests are those that have just failed.
        parts.append(found[1].rewrite if found and not found[0].steps else WHERE_NO_REWRITE_HELPS)
        return " ".join(filter(None, parts))


def _name(case: Case) -> _Name:
    return _name_in(case.view, case.conflict)


def _name_in(view: View, conflict: Conflict) -> _Name:
    return tuple(map(view.describe, conflict.productions))


def _heads(view: View, conflict: Conflict) -> set[str]:
    """The names of the written rules that take part."""
    productions = [*conflict.productions, *(conflict.items.production[item] for item in conflict.begun)]
    return {view.grammar.names[view.document.head_of(view.origins[each].rule) or END] for each in productions}


_answers: Answers[Outcome] = Answers()


def _run(study: Study, head: Symbol | None) -> Outcome:
    if study.document.has_broken_rule:
        raise Refused("A rule has a syntax error, so the conflicts are not all known. Mend that first.")
    return _answers.to(study, head, lambda: _Mender(study, head).run())


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject and not site.document.has_broken_rule:
        yield command_action(site.study, "Mend all conflicts that can be mended safely", _COMMAND, None)


_COMMAND = Command("mend-conflicts", _run, with_rule="The conflicts of that rule")
ASSIST = Assist(
    does="Applies every safe [repair](conflicts.md) for the file's LR target, and lists what it did and what remains.",
    command=_COMMAND,
    mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE),
    fixes=_fixes,
)
