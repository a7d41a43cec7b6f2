"""Removing ε-productions. If the language holds ε, the start symbol keeps it.

S -> a A b          S -> a A b | a b
A -> c | ε          A -> c
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import productive_sets, symbols_of
from grammar_lang.editing.draft import MOST_OPTIONS, Draft, Option, Refused, distinct, too_large
from grammar_lang.editing.substitution import users_of
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol


def remove_epsilon(draft: Draft, head: Symbol | None) -> None:
    make_nonempty(draft, draft.chosen(head))


def make_nonempty(draft: Draft, wanted: Iterable[Symbol]) -> None:
    sets = productive_sets(draft)

    def vanishes(option: Option) -> bool:
        return sets.all_nullable(symbols_of(draft, option.words))

    def linked(head: Symbol) -> Iterator[Symbol]:
        """ε comes to a head from its vanishing options, and would move on to the heads that it makes vanish."""
        yield from (word.symbol or 0 for option in draft.plain(head) if vanishes(option) for word in option.words)
        for user in users_of(draft, head):
            if any(vanishes(option) and any(word.key == head for word in option.words) for option in draft[user]):
                yield user

    chosen = set(reachable((head for head in wanted if sets.nullable[head]), linked))
    # Those that derive ε alone go altogether.
    hollow = {head for head in chosen if not sets.first[head]}
    starts = draft.starts
    for head in sorted({*chosen, *(user for each in chosen for user in users_of(draft, each))}):
        options = distinct(each for option in draft.plain(head) for each in _variants(draft, option, chosen, hollow))
        new_loops = [
            option
            for option in options
            if len(option.words) == 1 and option.begins_with(head) and option not in draft[head]
        ]
        options = [each for each in options if each.words or head not in chosen]
        draft[head] = [] if head in hollow else [each for each in options if each not in new_loops] or options
    for start in chosen.intersection(starts):
        _keep_empty_sentence(draft, start)


def _variants(draft: Draft, option: Option, chosen: set[Symbol], hollow: set[Symbol]) -> Iterator[Option]:
    words = [word for word in option.words if word.key not in hollow]
    if 2 ** sum(word.key in chosen for word in words) > MOST_OPTIONS:
        raise too_large(f"one alternative more than {MOST_OPTIONS:,} variants")
    for kept in product(*((word, None) if word.key in chosen else (word,) for word in words)):
        yield option.saying(word for word in kept if word)


def _keep_empty_sentence(draft: Draft, start: Symbol) -> None:
    written = draft.written(start) if start not in draft.models else []
    if users_of(draft, start):
        if len(draft.starts) > 1:
            raise Refused(
                f"The start symbol {draft.name(start)} would need a new name. Give it a rule of its own first."
            )
        draft.new_start = draft.add_rule(start, [Option((draft.word(start),)), Option(())], "or_empty")
    elif [option for option in written if option.words] == draft[start] and len(written) > len(draft[start]):
        draft[start] = written
    else:
        draft[start] = [*draft[start], next((option for option in written if not option.words), Option(()))]


def _for_rule(site: Site) -> Action:
    return command_action(site.study, f"Remove the empty alternative of {site.name}", _COMMAND, site.head)


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    view = site.study.view("operator")
    if not view.analysis.sets.nullable[view.grammar.start]:
        yield _for_rule(site)


def _at_cursor(site: Site) -> Iterator[Action]:
    if any(not option.words for option in Draft(site.study)[site.head]):
        yield _for_rule(site)


_COMMAND = Command(
    "remove-epsilon", partial(run_on_draft, remove_epsilon), with_rule="That rule, and those that vanish with it"
)
ASSIST = Assist(
    does="If the language holds ε, the start symbol keeps it, under a new name if it is recursive.",
    command=_COMMAND,
    mends=(Code.EMPTY_PRODUCTION,),
    fixes=_fixes,
    at_cursor=_at_cursor,
)
