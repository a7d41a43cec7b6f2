"""Left-factoring.

S -> i E t S | i E t S e S | a      S  -> i E t S S' | a
                                    S' -> e S | ε
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import or_

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import checkpoint
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import drop_orphans, symbols_of
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.folding import factored
from grammar_lang.editing.option import Option, Word, Words, distinct
from grammar_lang.editing.safety import attempt, check_precedence, drafted, with_precedence_of
from grammar_lang.editing.substitution import first_substituted
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol, TerminalSet, common_prefix

_MOST_INLININGS = 20
_MOST_SYMBOLS = 300


def shares_prefix(options: Sequence[Option]) -> bool:
    openers = [option.words[0] for option in distinct(options) if option.words]
    return len(set(openers)) < len(openers)


def left_factor(draft: Draft, head: Symbol | None) -> None:
    hidden = _HiddenPrefixes(draft)
    for each in draft.chosen(head):
        if each in draft.study.main.grammar.unfinished or draft.is_deleted(each):
            continue
        # Factoring by itself keeps every precedence; bringing a prefix out of another rule may not.
        refusals = len(draft.refusals)
        has_hidden_prefix = hidden.opener_to_inline(draft, each) is not None
        if has_hidden_prefix and attempt(draft, partial(hidden.inline_and_factor, head=each), keeps_precedence=True):
            continue
        if shares_prefix(draft[each]):
            del draft.refusals[refusals:]
            attempt(draft, partial(factor_written_prefixes, head=each), keeps_precedence=True)
    if draft.copied:
        drop_orphans(draft)


def can_factor(draft: Draft, head: Symbol) -> bool:
    return shares_prefix(draft[head]) or _HiddenPrefixes(draft).opener_to_inline(draft, head) is not None


class _HiddenPrefixes:
    """`S -> k | T` with `T -> k m`: inlining `T` brings the common `k` out."""

    def __init__(self, draft: Draft) -> None:
        # Factoring changes no nonterminal's language, so these stay true.
        self._sets = draft.study.main.analysis.productive_sets
        self._recursive = draft.study.main.analysis.productive_left_recursion.steps

    def inline_and_factor(self, draft: Draft, head: Symbol) -> None:
        pending = [head]
        steps = 0
        for current in pending:
            pending += factor_written_prefixes(draft, current)
            while (opener := self.opener_to_inline(draft, current)) is not None:
                before = draft.copy()
                options = first_substituted(draft, draft[current], opener)
                draft[current] = distinct(options)
                steps += 1
                if steps > _MOST_INLININGS or sum(len(option.words) + 1 for option in options) > _MOST_SYMBOLS:
                    raise Refused(
                        f"The alternatives of {draft.name(head)} still begin alike after {steps} rounds of inlining, "
                        "and may do so for ever. Rewrite the rule by hand, or use an LR method."
                    )
                check_precedence(draft.since(before))
                pending += factor_written_prefixes(draft, current)

    def _first(self, draft: Draft, words: Words) -> tuple[TerminalSet, bool]:
        first = 0
        for symbol in symbols_of(draft, words):
            if symbol in draft.models:
                parts = [self._first(draft, option.words) for option in draft[symbol]]
                own, nullable = reduce(or_, (each for each, _ in parts)), any(each for _, each in parts)
            else:
                own, nullable = self._sets.first[symbol], self._sets.nullable[symbol]
            first |= own
            if not nullable:
                return first, False
        return first, True

    def opener_to_inline(self, draft: Draft, head: Symbol) -> Symbol | None:
        firsts: dict[Word, TerminalSet] = {}
        for option in draft[head]:
            if option.words and option.words[0].symbol not in self._recursive:
                firsts[option.words[0]] = firsts.get(option.words[0], 0) | self._first(draft, option.words)[0]
        seen = shared = 0
        for first in firsts.values():
            shared |= seen & first
            seen |= first
        openers = [symbol for word, first in firsts.items() if first & shared and (symbol := draft.nonterminal(word))]

        def begins(symbol: Symbol) -> list[Symbol]:
            return [each for option in draft[symbol] if option.words and (each := draft.nonterminal(option.words[0]))]

        # The outermost first: inlining it may bring out another opener as the common prefix.
        inner = set(reachable([each for opener in openers for each in begins(opener)], begins))
        return next((each for each in openers if each not in inner), openers[0] if openers else None)


def factor_written_prefixes(draft: Draft, head: Symbol) -> list[Symbol]:
    """Takes out the longest shared prefix, and repeats until none is left. Returns the new nonterminals."""
    tails = []
    while shares_prefix(draft[head]):
        checkpoint()
        options = distinct(draft[head])
        groups = _longest_prefixes(options)
        replacement: dict[Option, Option | None] = {}
        for prefix, group in groups.items():
            tails.append(draft.add_rule(head, group))
            joined, runs_actions = factored(draft, head, group, len(prefix), draft.word(tails[-1]))
            rests = sorted((_rest(draft, option, len(prefix)) for option in group), key=lambda rest: not rest.words)
            draft[tails[-1]] = [replace(rest, steps=()) for rest in rests] if runs_actions else rests
            replacement |= dict.fromkeys(group)
            replacement[group[0]] = joined
        draft[head] = [new for option in options if (new := replacement.get(option, option))]
    return tails


def _longest_prefixes(options: Sequence[Option]) -> dict[Words, list[Option]]:
    longest: dict[Words, list[Option]] = {}
    level = [list(options)]
    depth = 0
    while level:
        depth += 1
        split: dict[tuple[int, object], list[Option]] = {}
        for number, group in enumerate(level):
            for option in group:
                if len(option.words) >= depth:
                    split.setdefault((number, option.words[depth - 1]), []).append(option)
        deeper = [group for group in split.values() if len(group) > 1]
        if not deeper:
            longest = {common_prefix([each.words for each in group]): group for group in level}
        level = deeper
    return longest


def _rest(draft: Draft, option: Option, length: int) -> Option:
    """What follows the prefix. It is reduced where the whole was, so it needs the precedence of the whole."""
    return with_precedence_of(draft, replace(option, words=option.words[length:], place=None), option)


def _for_rule(site: Site) -> Action:
    forecast = partial(drafted, site.study, partial(factor_written_prefixes, head=site.head), keeps_precedence=True)
    return command_action(site.study, f"Left-factor {site.name}", _COMMAND, site.head, forecast)


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject and finding.subject.same_first:
        is_in_construct = site.study.main.origins[finding.subject.productions[0]].construct
        if not is_in_construct and can_factor(Draft(site.study), site.head):
            yield _for_rule(site)


def _at_cursor(site: Site) -> Iterator[Action]:
    if can_factor(Draft(site.study), site.head):
        yield _for_rule(site)
        yield command_action(site.study, "Left-factor the whole file", _COMMAND, None)


_COMMAND = Command("left-factor", partial(run_on_draft, left_factor, keeps_precedence=True), with_rule="That rule")
ASSIST = Assist(
    does="Takes out the longest common prefix, again and again. Inlines a nonterminal that hides one. Keeps `%prec`.",
    command=_COMMAND,
    mends=(Code.LL1_CONFLICT,),
    fixes=_fixes,
    at_cursor=_at_cursor,
)
