"""Removing ε-productions. If the language holds ε, the start symbol keeps it.

S -> a A b          S -> a A b | a b
A -> c | ε          A -> c
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, product
from math import prod

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import productive_sets, symbols_of
from grammar_lang.editing.draft import MOST_OPTIONS, Draft, Refused, too_large
from grammar_lang.editing.merging import reaches_code
from grammar_lang.editing.option import Option, distinct
from grammar_lang.editing.substitution import substituted, users_of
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
        for word in (word for option in draft.without_ebnf(head) if vanishes(option) for word in option.words):
            if word.symbol is None:
                raise Refused(
                    f"{draft.name(head)} can be empty, and then runs a mid-rule action, which is an empty rule itself. "
                    "Move that action to the end first."
                )
            yield word.symbol
        for user in users_of(draft, head):
            if any(vanishes(option) and any(word.key == head for word in option.words) for option in draft[user]):
                yield user

    chosen = set(reachable((head for head in wanted if sets.nullable[head]), linked))
    # Those that derive ε alone go altogether.
    hollow = {head for head in chosen if not sets.first[head]}
    starts = draft.starts
    omission = _Omission(draft, vanishes)
    for head in sorted({*chosen, *(user for each in chosen for user in users_of(draft, each))}):
        variants = (_variants(omission, option, chosen, hollow) for option in draft.without_ebnf(head))
        options = distinct(chain.from_iterable(variants))
        new_loops = [
            option
            for option in options
            if len(option.words) == 1 and option.begins_with(head) and option not in draft[head]
        ]
        options = [each for each in options if each.words or head not in chosen]
        draft[head] = [] if head in hollow else [each for each in options if each not in new_loops] or options
    for start in chosen.intersection(starts):
        _keep_empty_sentence(draft, start, omission)


class _Omission:
    """Leaves out symbols that derive ε. The actions that ran for them stay."""

    def __init__(self, draft: Draft, vanishes: Callable[[Option], bool]) -> None:
        self._before = draft.copy()
        self._vanishes = vanishes

    def without(self, option: Option, position: int) -> Option:
        before = self._before
        if not before.has_actions:
            return option.saying(option.words[:position] + option.words[position + 1 :])
        result, staying = option, {word.slot for word in option.words} - {option.words[position].slot}
        for _ in range(MOST_OPTIONS):
            # An action may have become a mid-rule one.
            left = (word for word in result.words[position:] if word.slot not in staying and not word.is_action)
            if (word := next(left, None)) is None:
                return replace(result, prec=option.prec, sources=option.sources)
            index = next(index for index, each in enumerate(result.words) if each is word)
            result = substituted(before, result, index)[self._way_to_vanish(word.symbol or 0)]
        raise too_large(f"one alternative more than {MOST_OPTIONS:,} actions")

    def _way_to_vanish(self, symbol: Symbol) -> int:
        before, options = self._before, self._before[symbol]
        ways = [index for index, each in enumerate(options) if self._vanishes(each)]
        if len(ways) > 1 and any(self._runs_code(options[index]) for index in ways):
            raise Refused(
                f"{before.name(symbol)} can be empty in more than one way, and they run different actions. "
                "Delete all but one first."
            )
        return min(ways, key=lambda index: len(options[index].words))

    def _runs_code(self, option: Option) -> bool:
        return option.has_action or any(reaches_code(self._before, word.symbol or 0) for word in option.words)

    def empty_option(self, head: Symbol) -> Option:
        option = Option(())
        if self._before.has_actions:
            option = replace(self._before[head][self._way_to_vanish(head)], place=None, comments_of=None, prec=None)
        while option.words:
            option = self.without(option, 0)
        return option


def _variants(omission: _Omission, option: Option, chosen: set[Symbol], hollow: set[Symbol]) -> Iterator[Option]:
    optional = [index for index, word in enumerate(option.words) if word.key in chosen]
    choices = [(False,) if option.words[index].key in hollow else (True, False) for index in optional]
    if prod(map(len, choices)) > MOST_OPTIONS:
        raise too_large(f"one alternative more than {MOST_OPTIONS:,} variants")
    for kept in product(*choices):
        variant = option
        for index, is_kept in reversed(list(zip(optional, kept, strict=True))):
            if not is_kept:
                variant = omission.without(variant, index)
        yield variant


def _keep_empty_sentence(draft: Draft, start: Symbol, omission: _Omission) -> None:
    written = draft.written(start) if start not in draft.models else []
    if users_of(draft, start):
        if len(draft.starts) > 1:
            raise Refused(
                f"The start symbol {draft.name(start)} would need a new name. Give it a rule of its own first."
            )
        draft.new_start = draft.add_rule(
            start, [Option((draft.word(start),)), omission.empty_option(start)], "or_empty"
        )
    elif [option for option in written if option.words] == draft[start] and len(written) > len(draft[start]):
        draft[start] = written
    else:
        empty = omission.empty_option(start)
        draft[start] = [*draft[start], next((option for option in written if not option.words), empty)]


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
