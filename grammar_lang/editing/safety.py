"""Keeps refactorings off the alternatives that precedence decides, and those whose actions cannot go along."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from grammar_lang.editing.actions import check_actions
from grammar_lang.editing.answers import Answers
from grammar_lang.editing.draft import Draft, Refused, too_large
from grammar_lang.editing.option import Option
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax.tree import Alternative

MOST_NEW_SYMBOLS = 20_000
_settled: Answers[dict[Alternative, str]] = Answers()
_settled_sources: Answers[frozenset[int]] = Answers()


def settled_alternatives(study: Study) -> dict[Alternative, str]:
    """Those that precedence decides a conflict for, each with its description."""
    return _settled.to(study, None, lambda: _find_settled(study))


def _find_settled(study: Study) -> dict[Alternative, str]:
    if not study.document.notation.declares_precedence(study.document):
        return {}
    view = study.view("lalr1")
    settled = {}
    for production in view.analysis.lalr1.settled:
        origin = view.origins[production]
        start = (origin.construct or origin.alternative).start
        outermost = next(each for each in origin.rule.alternatives if each.start <= start <= each.end)
        settled[outermost] = view.describe(production)
    return settled


def _refuse_any(draft: Draft, alternatives: Iterable[Alternative | None]) -> None:
    suspects = sorted((each for each in alternatives if each), key=lambda each: each.start)
    settled = settled_alternatives(draft.study) if suspects else {}
    kind = draft.document.notation.precedence_name.capitalize()
    for alternative in suspects:
        if alternative in settled:
            raise Refused(
                f"{kind} declarations decide how {settled[alternative]} is parsed, and would no longer apply. "
                "Stratify that rule first, or rewrite it by hand."
            )


def check_precedence(draft: Draft) -> None:
    lost = [
        option.place
        for head, options in draft.changed.items()
        if head not in draft.models
        for option in set(draft.written(head)).difference(options)
    ]
    _refuse_any(draft, [*lost, *draft.copied])


def check_rewritable(draft: Draft, heads: Iterable[Symbol]) -> None:
    """A quick forecast, for a refactoring that would rewrite all of these rules."""
    _refuse_any(draft, [option.place for head in heads for option in draft.plain(head)])


def attempt(draft: Draft, change: Callable[[Draft], object], keeps_precedence: bool = False) -> bool:
    """Makes one of many changes to a file. If it is refused, the reason is noted and the others go on."""
    trial = draft.copy()
    try:
        change(trial)
        check_actions(trial, since=draft)
        if not keeps_precedence:
            check_precedence(trial.since(draft))
    except Refused as refusal:
        draft.refusals.append(refusal)
        return False
    draft.take_over(trial)
    return True


def drafted(study: Study, change: Callable[[Draft], object], keeps_precedence: bool = False) -> Draft:
    """Raises Refused if the change is unsafe, or if all its parts were refused."""
    draft = Draft(study)
    try:
        change(draft)
    except RecursionError:
        raise too_large("rules that nest too deeply") from None
    if draft.refusals and not draft.changed:
        raise draft.refusals[0]
    check_actions(draft)
    if not keeps_precedence:
        check_precedence(draft)
    before = sum(_size(draft.written(head)) for head in draft.changed if head not in draft.models)
    if sum(map(_size, draft.changed.values())) > before + MOST_NEW_SYMBOLS:
        raise too_large(f"the grammar more than {MOST_NEW_SYMBOLS:,} new symbols")
    return draft


def _size(options: Iterable[Option]) -> int:
    return sum(len(option.words) for option in options)


def is_settled(draft: Draft, option: Option) -> bool:
    """Whether precedence decides a conflict for any of the alternatives that the option was made from."""
    study = draft.study
    sources = _settled_sources.to(
        study, None, lambda: frozenset(each.opener.start for each in settled_alternatives(study))
    )
    return not sources.isdisjoint(option.sources)


def with_precedence_of(draft: Draft, option: Option, model: Option) -> Option:
    precedence = draft.precedence_word(model)
    return option if draft.precedence_word(option) == precedence else replace(option, prec=precedence)
