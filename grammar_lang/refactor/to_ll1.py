"""Chains what an LL(1) grammar needs: stratify, remove left recursion, left-factor, inline, absorb what follows.

    E -> E + n | n      E  -> n E'
                        E' -> + n E' | ε

A student needs the textbook's answer. A search gives another where that fails, or is much larger.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from grammar_lang.editing.answers import Answers
from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, about_result, command_action
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.expressions.groupings import Grouping, may_be_presumed, ranking, usual
from grammar_lang.editing.expressions.operators import Operators
from grammar_lang.editing.ll1.failure import failure
from grammar_lang.editing.ll1.steps import searched
from grammar_lang.editing.option import distinct
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import attempt
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.inline import inline_everywhere
from grammar_lang.refactor.left_factor import left_factor
from grammar_lang.refactor.remove_left_recursion import remove_left_recursion
from grammar_lang.refactor.stratify import expressions, stratify
from grammar_lang.study import Study
from grammar_lang.text import edits_between

MOST_STEPS = 20
MOST_TEXT_READ = 600_000  # summed over the steps
_MUCH_LARGER = 1.3

_answers: Answers[Outcome] = Answers()


def to_ll1(study: Study, grouping: Grouping | None) -> Outcome:
    """The grouping is for the operators that no declaration ranks."""
    return _answers.to(study, grouping, lambda: _outcome(study, grouping))


def unranked(study: Study) -> list[Operators]:
    """The expressions whose grouping is for the author to choose."""
    draft, nullable = Draft(study), study.main.analysis.sets.nullable
    found = (Operators(draft, head) for head in expressions(draft, None) if not nullable[head])
    return [each for each in found if each.undeclared()]


class _Progress(NamedTuple):
    study: Study
    remarks: Sequence[str] = ()  # clauses about the result
    refusals: Sequence[Refused] = ()  # why it goes no further

    @property
    def is_done(self) -> bool:
        return self.study.main.analysis.belongs_to("ll1")

    @property
    def size(self) -> int:
        return sum(len(production.body) + 1 for production in self.study.main.grammar.productions)

    @property
    def distance(self) -> tuple[int, int]:
        analysis = self.study.main.analysis
        return len(analysis.left_recursion.groups), analysis.ll1.conflict_count

    def after(self, draft: Draft) -> "_Progress":
        if not draft.changed:
            return self
        return _Progress(self.study.edited(edits_for(draft)), [*self.remarks, *draft.remarks])


def _outcome(study: Study, grouping: Grouping | None) -> Outcome:
    if _Progress(study).is_done:
        return Outcome([])
    result = _predictive(_stratified(_without_duplicates(study), grouping))
    remarks = about_result(result.remarks)
    if grouping:
        other = "declare it first, with a `%prec` for an operator that has no token"
        if not study.document.notation.has_directives:
            other = "give each level of operators a rule of its own first"
        remarks += (
            f"{study.main.name(each.head)} was ambiguous, and now groups {ranking(each, grouping).words}. "
            f"For another grouping, {other}."
            for each in unranked(study)
        )
    return Outcome(edits_between(study.document.text, result.study.document.text), remarks=remarks)


def _without_duplicates(study: Study) -> _Progress:
    draft, view = Draft(study), study.main
    for head in view.analysis.ll1.contested:
        if head not in view.helpers and head not in view.grammar.unfinished:
            draft[head] = distinct(draft[head])
    return _Progress(study).after(draft)


def _stratified(start: _Progress, grouping: Grouping | None) -> _Progress:
    draft = Draft(start.study)
    heads = expressions(draft, None)
    stratify(draft, heads, grouping)
    # Removing the recursion would only move the ambiguity, or settle it in silence.
    for head in heads:
        if head not in draft.changed and not start.study.main.analysis.sets.nullable[head]:
            trial = Draft(start.study)
            stratify(trial, [head], grouping)
            if trial.refusals:
                raise Refused(
                    f"The grammar is ambiguous: {trial.name(head)} recurs on both its left and its right, and no "
                    f"ambiguous grammar is LL(1). {trial.refusals[0]}"
                )
    return start.after(draft)


def _predictive(start: _Progress) -> _Progress:
    try:
        found = start._replace(study=start.study.edited(searched(start.study)))
    except Refused as refusal:
        found = start._replace(refusals=[refusal])
    if found.is_done and start.study.document.ebnf:
        return found  # the search writes EBNF; the textbook's steps know plain rules only
    by_the_book = _by_the_book(start)
    if found.is_done and (not by_the_book.is_done or found.size * _MUCH_LARGER < by_the_book.size):
        return found
    if by_the_book.is_done:
        return by_the_book
    nearest = min(by_the_book, found, key=lambda each: each.distance)
    # Expanding EBNF by hand would not help: the search has looked inside it.
    refusals = () if start.study.document.ebnf else nearest.refusals
    raise failure(nearest.study, found.refusals or refusals)


def _by_the_book(start: _Progress) -> _Progress:
    current, read = start, 0
    for _ in range(MOST_STEPS):
        if current.is_done:
            break
        draft = Draft(current.study)
        read += len(current.study.document.text)
        try:
            for step in _steps(draft, set(start.study.document.symbols.names)):
                step(draft)
                if draft.changed:
                    break
            if not draft.changed or read > MOST_TEXT_READ:
                return current._replace(refusals=draft.refusals)
            current = current.after(draft)
        except Refused as refusal:
            return current._replace(refusals=[refusal])
    return current


def _steps(draft: Draft, written: set[str]) -> Iterator[Callable[[Draft], object]]:
    view = draft.study.main
    yield partial(remove_left_recursion, head=None)
    if not view.analysis.left_recursion.groups:
        yield partial(left_factor, head=None)
        # A conflict with FOLLOW becomes a common prefix where the nullable symbol is used.
        for head in view.analysis.ll1.contested:
            # Inlining a tail of our own would undo the factoring.
            if (
                view.analysis.sets.nullable[head]
                and head not in view.helpers
                and draft.names[head] in written
                and head not in (*draft.starts, *draft.mentions(head))
            ):
                yield partial(attempt, change=partial(inline_everywhere, symbol=head))


def _run(study: Study, _: Symbol | None) -> Outcome:
    open_ = unranked(study)
    return to_ll1(study, usual if open_ and all(map(may_be_presumed, open_)) else None)


def _fixes(site: Site, _: Finding) -> Iterator[Action]:
    # With a grouping to choose, `choose_grouping` makes the offers, since its titles say which.
    if not any(ranking(each, usual).ranks for each in unranked(site.study)):
        yield command_action(site.study, "Make the whole grammar LL(1)", _COMMAND, None)


_COMMAND = Command("to-ll1", _run, with_rule="Always the whole file")
ASSIST = Assist(
    does="Stratifies, removes left recursion, left-factors, inlines and absorbs what follows, as needed, in EBNF too. "
    "If that does not reach LL(1), it changes nothing, and says what remains and what you must choose.",
    command=_COMMAND,
    mends=(Code.LL1_CONFLICT, Code.LEFT_RECURSION),
    fixes=_fixes,
)
