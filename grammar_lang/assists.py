"""The one list of refactorings and quick fixes. `gram fix`, the editor's menu and the manual all follow from it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from grammar_lang.budget import LimitExceeded
from grammar_lang.editing.assist import ABOUT_RESULT, QUICK_FIX, Action, Assist, Command, Outcome, Site, fix_action
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.vetting import Vetted, vetted
from grammar_lang.explain.explainer import LR_CODES
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.mend import mend_conflicts, rewrite_conflict
from grammar_lang.refactor import (
    absorb_follow,
    attach_to_nearest,
    choose_grouping,
    create_rule,
    declare_juxtaposition,
    declare_level,
    declare_operators,
    declare_token,
    delete_duplicate,
    expand_ebnf,
    extract,
    fitting_target,
    inline,
    left_factor,
    make_start,
    merge_beginnings,
    prefix_precedence,
    remove_cycles,
    remove_epsilon,
    remove_left_recursion,
    remove_useless,
    rename,
    repeat_instead,
    stratify,
    stronger_target,
    to_ll1,
    to_operator,
    write_expect,
)
from grammar_lang.study import Study
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import Edit, Span
from grammar_lang.wording import count

# In the order in which they are offered.
ASSISTS: tuple[Assist, ...] = (
    left_factor.ASSIST,
    remove_left_recursion.ASSIST,
    stratify.ASSIST,
    remove_epsilon.ASSIST,
    remove_cycles.ASSIST,
    remove_useless.ASSIST,
    expand_ebnf.ASSIST,
    inline.ASSIST,
    extract.ASSIST,
    to_operator.ASSIST,
    to_ll1.ASSIST,
    choose_grouping.ASSIST,
    absorb_follow.ASSIST,
    merge_beginnings.ASSIST,
    repeat_instead.ASSIST,
    rename.ASSIST,
    declare_level.ASSIST,
    create_rule.ASSIST,
    declare_token.ASSIST,
    delete_duplicate.ASSIST,
    make_start.ASSIST,
    stronger_target.ASSIST,
    rewrite_conflict.ASSIST,
    declare_juxtaposition.ASSIST,
    attach_to_nearest.ASSIST,
    declare_operators.ASSIST,
    prefix_precedence.ASSIST,
    mend_conflicts.ASSIST,
    write_expect.ASSIST,
    fitting_target.ASSIST,
)


def _run_vetted(command: Command, study: Study, head: Symbol | None) -> Outcome:
    outcome = command.run(study, head)
    result = vetted(study, outcome.edits)
    return outcome._replace(edits=result.edits, remarks=[*outcome.remarks, *(each.whole for each in result.remarks)])


COMMANDS = {each.command.name: each.command for each in ASSISTS if each.command}
REFACTORINGS = {name: partial(_run_vetted, command) for name, command in COMMANDS.items()}


class Offer:
    """An entry of the editor's menu. Its edits have been vetted."""

    def __init__(self, study: Study, action: Action, finding: Finding | None = None) -> None:
        self._study = study
        self._action = action
        self.title = action.title
        self.kind = QUICK_FIX if finding else action.kind
        self.finding = finding
        self.forecast = action.forecast
        self.is_last_resort = action.is_last_resort

    @property
    def _mends_lr_conflict(self) -> bool:
        return self.finding is not None and self.finding.code in LR_CODES

    @once
    def _outcome(self) -> Outcome:
        proposed = self._action.edits()
        return proposed if isinstance(proposed, Outcome) else Outcome(list(proposed))

    @once
    def _vetted(self) -> Vetted:
        settles = self._mends_lr_conflict or (self.finding is not None and self.finding.code is Code.MISSING_PRECEDENCE)
        return vetted(self._study, self._outcome.edits, settles)

    def edits(self) -> list[Edit]:
        """May raise Refused."""
        return self._vetted.edits

    def removed(self) -> int:
        """How many conflicts go, if it is offered for one."""
        return self._vetted.removed if self._mends_lr_conflict else 0

    def remark(self) -> str:
        """What the edits achieve, and what else they change, in a few words. Mostly nothing."""
        clauses = self._outcome.brief_remarks + [each.brief for each in self._vetted.remarks]
        if self.removed() > 0:
            clauses.insert(0, f"removes {self.removed():,} of {count(self._vetted.conflicts, 'conflict')}")
        return "; ".join(clauses).replace(f"; {ABOUT_RESULT}", "; ")


def actions_at(study: Study, span: Span, findings: Sequence[Finding]) -> list[Offer]:
    """The quick fixes of each finding, then the refactorings."""
    offers = []
    for finding in findings:
        actions = [*map(fix_action, finding.fixes), *_fixes(study, finding)]
        own = filter(_may_be_offered, (Offer(study, action, finding) for action in actions))
        offers += _best_first(list(own))
    offers.sort(key=lambda offer: offer.is_last_resort)
    if site := _site(study, span):
        for assist in ASSISTS:
            if assist.at_cursor:
                offers += filter(
                    _may_be_offered, (Offer(study, each) for each in _until_refused(assist.at_cursor(site)))
                )
    return offers


def _best_first(offers: list[Offer]) -> list[Offer]:
    """By the conflicts that they remove. Those that are not worked out yet, or remove none, keep their order."""
    return sorted(offers, key=lambda offer: 0 if offer.forecast else -max(0, offer.removed()))


def _may_be_offered(offer: Offer) -> bool:
    """One with a forecast is left to the caller, who may put its work off, and shows the reason of a refusal."""
    if offer.forecast is None:
        try:
            offer.edits()
        except (Refused, LimitExceeded):
            return False
    return True


def _fixes(study: Study, finding: Finding) -> Iterator[Action]:
    site = _site(study, finding.span)
    if site is None or finding.stands_for > 1:
        return
    for assist in ASSISTS:
        if assist.fixes and finding.code in assist.mends:
            yield from _until_refused(assist.fixes(site, finding))


def _site(study: Study, span: Span) -> Site | None:
    rule = study.document.statement_at(span.start)
    if not isinstance(rule, Rule) or rule.broken:
        return None
    head = study.document.head_of(rule)
    return None if head is None else Site(study, span, head)


def _until_refused(actions: Iterable[Action]) -> Iterator[Action]:
    """A nonterminal with a syntax error in another of its rules has no alternatives to offer anything for."""
    with suppress(Refused):
        yield from actions
