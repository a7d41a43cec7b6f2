"""Chains the refactorings that an LL(1) grammar needs: stratify, remove left recursion, left-factor, inline.

E -> E + n | n      E  -> n E'
                    E' -> + n E' | ε
"""

from collections.abc import Callable, Iterator
from functools import partial

from grammar_lang.checks.classes import left_recursion, ll1
from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, command_action
from grammar_lang.editing.draft import Draft, Refused, distinct
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import attempt
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.inline import inline_everywhere
from grammar_lang.refactor.left_factor import left_factor
from grammar_lang.refactor.remove_left_recursion import remove_left_recursion
from grammar_lang.refactor.stratify import is_expression, stratify
from grammar_lang.study import Study
from grammar_lang.text import Edit, edits_between
from grammar_lang.wording import count

MOST_STEPS = 20
MOST_TEXT_READ = 600_000  # summed over the steps


def to_ll1(study: Study) -> list[Edit]:
    current, read = study, 0
    for _ in range(MOST_STEPS):
        if current.main.analysis.belongs_to("ll1"):
            return edits_between(study.document.text, current.document.text)
        draft = Draft(current)
        for step in _steps(draft, set(study.document.symbols.names)):
            step(draft)
            if draft.changed:
                break
        read += len(current.document.text)
        if not draft.changed or read > MOST_TEXT_READ:
            raise _failure(current, draft.refusals)
        current = current.edited(edits_for(draft))
    raise _failure(current, [Refused(f"It stopped after {MOST_STEPS} steps.")])


def _steps(draft: Draft, written: set[str]) -> Iterator[Callable[[Draft], object]]:
    view = draft.study.main
    contested = [head for head in view.analysis.ll1.contested if head not in view.helpers]
    yield partial(_drop_duplicates, heads=contested)
    yield partial(_stratify, heads=contested)
    yield partial(remove_left_recursion, head=None)
    if not view.analysis.left_recursion.groups:
        yield partial(left_factor, head=None)
        # A conflict with FOLLOW becomes a common prefix where the nullable symbol is used.
        for head in contested:
            # Inlining a tail of our own would undo the factoring.
            if (
                view.analysis.sets.nullable[head]
                and draft.names[head] in written
                and head not in (*draft.starts, *draft.mentions(head))
            ):
                yield partial(attempt, change=partial(inline_everywhere, symbol=head))


def _drop_duplicates(draft: Draft, heads: list[Symbol]) -> None:
    for head in heads:
        draft[head] = distinct(draft[head])


def _stratify(draft: Draft, heads: list[Symbol]) -> None:
    for head in heads:
        if is_expression(draft, head):
            try:
                stratify(draft, None)
            except Refused as refusal:
                # Removing the recursion would only move the ambiguity.
                if not draft.study.main.analysis.sets.nullable[head]:
                    raise Refused(
                        f"The grammar is ambiguous: {draft.name(head)} recurs on both its left and its right, and no "
                        f"ambiguous grammar is LL(1). {refusal}"
                    ) from None
            return


def _failure(study: Study, refusals: list[Refused]) -> Refused:
    view = study.main
    remaining = left_recursion.check(view, Severity.ERROR) + ll1.check(view, Severity.ERROR)
    reasons = []
    if remaining:
        reasons.append(f"The first: {remaining[0].message.removeprefix('Not LL(1): ')}")
    if refusals:
        reasons.append(str(refusals[0]))
    cells = count(view.analysis.ll1.conflict_count, "cell")
    return Refused(" ".join([f"After all that applies, {cells} of the table would still be in conflict.", *reasons]))


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    yield command_action(site.study, "Make the whole grammar LL(1)", _COMMAND, None)


_COMMAND = Command("to-ll1", lambda study, _: Outcome(to_ll1(study)), with_rule="Always the whole file")
ASSIST = Assist(
    does="Stratifies, removes left recursion, left-factors and inlines, as needed. "
    "If that does not reach LL(1), it changes nothing and says what remains.",
    command=_COMMAND,
    mends=(Code.LL1_CONFLICT, Code.LEFT_RECURSION),
    fixes=_fixes,
)
