"""The form of a refactoring or quick fix. Each is an `Assist`, and `assists.py` lists them all."""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import drafted
from grammar_lang.findings import Code, Finding, Fix
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Edit, Span, merged

QUICK_FIX, REWRITE, INLINE, EXTRACT = "quickfix", "refactor.rewrite", "refactor.inline", "refactor.extract"
ABOUT_RESULT = "the result "  # what makes a sentence of a clause


class Outcome(NamedTuple):
    edits: list[Edit]
    left_out: Sequence[str] = ()  # why parts of the file were not rewritten
    remarks: Sequence[str] = ()  # what else the user should know
    report: Sequence[str] = ()  # for the command line: what was done, and what remains

    @property
    def brief_remarks(self) -> list[str]:
        """For a title: those that are about the result, without the detail after a colon."""
        return [each.partition(": ")[0].rstrip(".") for each in self.remarks if each.startswith(ABOUT_RESULT)]


class Command(NamedTuple):
    """What `gram fix --apply NAME` does, to one rule or to the whole file."""

    name: str
    run: Callable[[Study, Symbol | None], Outcome]
    with_rule: str  # for the manual: what `--rule` limits it to
    check_size: Callable[[Study], None] | None = None  # raises Refused, and is quick enough to be asked first
    without_edits: str = "That would change nothing here."  # the editor's refusal


def _no_forecast() -> None:
    pass


@dataclass(frozen=True)
class Action:
    """What an assist proposes for the editor's menu. It is vetted before anyone sees its edits."""

    title: str
    kind: str
    edits: Callable[[], Sequence[Edit] | Outcome]  # may raise Refused
    # For edits that can take long to work out. It raises those refusals that are quick to foresee.
    forecast: Callable[[], object] | None = None
    is_last_resort: bool = False


@dataclass(frozen=True)
class Site:
    """A place in a rule that has no syntax error."""

    study: Study
    span: Span
    head: Symbol

    @property
    def document(self) -> Document:
        return self.study.document

    @property
    def name(self) -> str:
        return self.document.symbols.names[self.head]

    @property
    def rule(self) -> Rule:
        return next(rule for rule in self.document.rules_of[self.head] if rule.span.holds(self.span.start))

    @property
    def word(self) -> Token | None:
        """The name that stands here, if any."""
        found = self.document.symbol_at(self.span.start)
        return found[0] if found and found[0].type == tree.NAME else None

    @property
    def is_after_prec(self) -> bool:
        return self.word is not None and any(each.prec is self.word for each in self.rule.alternatives)


@dataclass(frozen=True)
class Assist:
    does: str  # for the manual, as is `on`
    on: str = ""  # where the editor offers it, if it has no command
    command: Command | None = None
    mends: Container[Code] = ()
    fixes: Callable[[Site, Finding], Iterable[Action]] | None = None  # for each finding with one of those codes
    at_cursor: Callable[[Site], Iterable[Action]] | None = None


def fix_action(fix: Fix) -> Action:
    return Action(fix.title, QUICK_FIX, partial(merged, fix.edits))


def draft_action(study: Study, title: str, kind: str, change: Callable[[Draft], object]) -> Action:
    return Action(title, kind, lambda: outcome_of(drafted(study, change)), partial(drafted, study, change))


def command_action(
    study: Study, title: str, command: Command, head: Symbol | None, forecast: Callable[[], object] = _no_forecast
) -> Action:
    def edits() -> Outcome:
        outcome = command.run(study, head)
        if outcome.edits:
            return outcome
        raise Refused(command.without_edits)

    return Action(title, REWRITE, edits, forecast)


def run_on_draft(
    change: Callable[[Draft, Symbol | None], None], study: Study, head: Symbol | None, keeps_precedence: bool = False
) -> Outcome:
    return outcome_of(drafted(study, lambda draft: change(draft, head), keeps_precedence))


def outcome_of(draft: Draft) -> Outcome:
    edits = edits_for(draft)
    return Outcome(edits, list(dict.fromkeys(map(str, draft.refusals))), about_result(draft.remarks))


def about_result(clauses: Iterable[str]) -> list[str]:
    return [f"{ABOUT_RESULT}{each}." for each in dict.fromkeys(clauses)]
