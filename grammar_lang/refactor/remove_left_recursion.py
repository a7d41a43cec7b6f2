"""Removing left recursion, by Paull's algorithm, within each group of rules that recur through each other.

    E -> E + T | T      E  -> T E'
                        E' -> + T E' | ε

The textbook first removes every ε-production. Here a nullable symbol is split only where it hides the recursion.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from grammar_lang.analysis import recursion
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import drop_orphans, productive_sets
from grammar_lang.editing.draft import Draft, Refused, too_large
from grammar_lang.editing.expressions.operators import is_expression
from grammar_lang.editing.option import Option, Words, distinct
from grammar_lang.editing.safety import attempt, check_rewritable
from grammar_lang.editing.substitution import first_substituted
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol

_MOST_ROUNDS = 30


def recursive_group(draft: Draft, head: Symbol) -> list[Symbol]:
    view = draft.study.main
    groups = view.analysis.productive_left_recursion.groups
    return [each for group in groups if head in group for each in group if each not in view.helpers]


def remove_left_recursion(draft: Draft, head: Symbol | None) -> None:
    view = draft.study.main
    for group in view.analysis.productive_left_recursion.groups:
        if head in (None, *group) and group[0] not in view.helpers:
            attempt(draft, _Removal(draft, [each for each in group if each not in view.helpers]).run)
    drop_orphans(draft)


class _Removal:
    def __init__(self, draft: Draft, group: Sequence[Symbol]) -> None:
        self._draft = draft
        self._group = group
        self._known = len(draft.names)
        self._twins: dict[Symbol, list[Words]] = {}  # what derives the same as a symbol, but for ε
        self._nullable: set[Symbol] = set()

    def run(self, draft: Draft) -> None:
        self._draft = draft
        for head in self._group:
            draft.plain(head)
        if self._is_plainly_immediate():
            self._remove_immediate(self._group[0])
            return
        for _ in range(_MOST_ROUNDS):
            sets = productive_sets(draft)
            self._nullable = {symbol for symbol, nullable in enumerate(sets.nullable) if nullable}
            found = recursion.left_recursion(sets)
            groups = [
                group for group in found.groups if any(each in self._group or each >= self._known for each in group)
            ]
            if not groups:
                return
            for group in groups:
                if any(step.position for member in group for step, _ in found.steps[member]):
                    self._expose(group)
                else:
                    self._remove(group)
        raise too_large(f"more than {_MOST_ROUNDS} rounds of new rules")

    def _is_plainly_immediate(self) -> bool:
        """The common case, which needs no new analysis of the grammar."""
        analysis, head = self._draft.study.main.analysis, self._group[0]
        if len(self._group) > 1 or any(step.position for step, _ in analysis.productive_left_recursion.steps[head]):
            return False
        nullable = analysis.productive_sets.nullable
        rests = (option.words[1:] for option in self._draft[head] if option.begins_with(head))
        return all(
            any(word.symbol is not None and word.symbol < len(nullable) and not nullable[word.symbol] for word in rest)
            for rest in rests
        )

    def _expose(self, group: Sequence[Symbol]) -> None:
        """`S -> A S x` with `A -> a | ε` becomes `S -> a S x | S x`."""

        def hides(option: Option) -> bool:
            for before, word in zip(option.words, option.words[1:], strict=False):
                if before.key not in self._nullable:
                    return False
                if word.key in group:
                    return True
            return False

        draft = self._draft
        for head in group:
            options: list[Option] = []
            for option in draft.plain(head):
                options += self._cases(option, group) if hides(option) else [option]
            draft[head] = distinct(options)
        # A member that has been given a twin hands its part in the recursion over to it.
        for head in group:
            if head in self._twins:
                draft[head] = [*(Option(words, place=draft[head][0].place) for words in self._twins[head]), Option(())]

    def _cases(self, option: Option, group: Sequence[Symbol] = ()) -> Iterator[Option]:
        """One for each symbol that can be the first to derive something, and an empty one if none need."""
        for position, word in enumerate(option.words):
            if word.symbol is None or word.symbol not in self._nullable:
                yield option.saying(option.words[position:])
                return
            for words in self._without_empty(word.symbol, word.symbol in group):
                yield option.saying(words + option.words[position + 1 :])
        yield option.saying(())

    def _without_empty(self, symbol: Symbol, in_recursion: bool) -> list[Words]:
        """Strings that derive what the symbol does, but for ε."""
        draft = self._draft
        if symbol in self._twins:
            return self._twins[symbol]
        options = draft.plain(symbol)
        solid = [option for option in options if option.words]
        if not in_recursion and all(option.words[0].key not in self._nullable for option in solid):
            draft.copied.update(option.place for option in solid if option.place)
            return [option.words for option in solid]
        self._twins[symbol] = []
        if productive_sets(draft).first[symbol]:
            twin = draft.add_rule(symbol, options, "nonempty")
            self._twins[symbol] = [(draft.word(twin),)]
            draft[twin] = distinct(
                replace(each, place=None) for option in options for each in self._cases(option) if each.words
            )
            draft.copied.update(option.place for option in options if option.place)
        return self._twins[symbol]

    def _remove(self, group: Sequence[Symbol]) -> None:
        draft = self._draft
        for index, head in enumerate(group):
            for earlier in group[:index]:
                draft[head] = distinct(first_substituted(draft, draft.plain(head), earlier))
            self._remove_immediate(head)

    def _remove_immediate(self, head: Symbol) -> None:
        draft = self._draft
        options = draft.plain(head)
        bases = [option for option in options if not option.begins_with(head)]
        rounds = []
        for option in options:
            if option.begins_with(head):
                rest = replace(option, words=option.words[1:], place=None)
                # A round that reads nothing is a cycle, and adds nothing to the language.
                vanishes = all(word.key in self._nullable for word in rest.words)
                cases = self._cases(rest) if vanishes else [rest]
                rounds += [each for each in cases if each.words]
        if not bases:
            raise Refused(f"Every alternative of {draft.name(head)} is left-recursive. Add one that is not.")
        if not rounds:
            draft[head] = bases
            return
        tail_rule = draft.add_rule(head)
        tail = draft.word(tail_rule)
        self._nullable.add(tail_rule)
        draft[tail_rule] = [*distinct(each.saying((*each.words, tail)) for each in rounds), Option(())]
        draft[head] = [each.saying((*each.words, tail)) for each in bases]


def _at_cursor(site: Site) -> Iterator[Action]:
    draft = Draft(site.study)
    if group := recursive_group(draft, site.head):
        title = f"Remove the left recursion of {site.name} (trees change shape)"
        yield command_action(site.study, title, _COMMAND, site.head, partial(check_rewritable, draft, group))


def _fixes(site: Site, _: Finding) -> Iterator[Action]:
    """An ambiguous expression would stay so. Its quick fixes are those that stratify it."""
    if not is_expression(Draft(site.study), site.head) or site.study.main.analysis.sets.nullable[site.head]:
        yield from _at_cursor(site)


_COMMAND = Command(
    "remove-left-recursion", partial(run_on_draft, remove_left_recursion), with_rule="Its group of rules"
)
ASSIST = Assist(
    does="Immediate, indirect and hidden. Splits a nullable symbol only where it hides the recursion. "
    "The trees change shape.",
    command=_COMMAND,
    mends=(Code.LEFT_RECURSION,),
    fixes=_fixes,
    at_cursor=_at_cursor,
)
