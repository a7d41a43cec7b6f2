"""Splits an expression into levels, so that the rules alone choose the trees.

A level is what can stand between a given operator on its left and a given one on its right. Levels that
derive the same trees are merged, which leaves the textbook's chain, and a few more where a prefix operator
binds less tightly than an infix one: `a * not b` must stay a sentence. A rule that the operators recur through
is split in the same way.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.editing.draft import Refused, too_large
from grammar_lang.editing.expressions.operators import FIRST, LAST, Operators, Ranks
from grammar_lang.editing.option import Option
from grammar_lang.editing.substitution import users_of
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Construct
from grammar_lang.wording import code, listing

_MOST_LEVELS = 60
_MOST_STEPS = 2_000_000


class _Context(NamedTuple):
    """A nonterminal, with the alternatives whose operator may come next inside, and those that may end inside."""

    head: Symbol
    may_open: frozenset[int]
    may_close: frozenset[int]
    ends_expression: bool = True  # else no operator that follows competes for its last operand
    is_inside: bool = True  # of the expression; else some other rule has asked for it


class _Use(NamedTuple):
    """An alternative with the levels of its first and last symbols."""

    number: int
    left: Hashable
    right: Hashable


class _Level(NamedTuple):
    head: Symbol
    uses: frozenset[_Use]


class Levels:
    def __init__(self, operators: Operators, ranks: Ranks) -> None:
        self._operators = operators
        self._draft = draft = operators.draft
        self._is_declared = not ranks
        self._budget = Budget(_MOST_STEPS, "")
        head = operators.head
        if head in draft.study.main.analysis.cycles.steps:
            raise Refused(f"{draft.name(head)} derives itself. Remove that cycle first.")
        winners = {pair: operators.winner(*pair, ranks) for pair in operators.pairs()}
        self._tighter_before = {
            right: frozenset(each for each in operators.right_open if winners[each, right] == "left")
            for right in operators.left_open
        }
        self._tighter_after = {
            left: frozenset(each for each in operators.left_open if winners[left, each] == "right")
            for left in operators.right_open
        }
        self._numbers: dict[Symbol, list[int]] = {each: [] for each in operators.heads}
        for number, member in enumerate(operators.members):
            self._numbers[member.head].append(number)
        self._whole = set(reachable([head], self._alone_in))

    def _alone_in(self, head: Symbol) -> list[Symbol]:
        options = (self._operators.members[number].option for number in self._numbers[head])
        symbols = (option.words[0].symbol for option in options if len(option.words) == 1)
        return [each for each in symbols if each is not None and each in self._numbers]

    def _free(self, head: Symbol) -> _Context:
        operators, is_whole = self._operators, head == self._operators.head
        return _Context(head, operators.left_open, operators.right_open, is_whole, is_whole)

    def _uses(self, context: _Context) -> Iterator[_Use]:
        operators = self._operators
        barred = (operators.left_open - context.may_open) | (operators.right_open - context.may_close)
        self._budget.spend(len(self._numbers[context.head]))
        for number in self._numbers[context.head]:
            if number not in barred:
                yield _Use(number, self._first(number, context), self._last(number, context))

    def _is_ranked(self, context: _Context) -> bool:
        """A declaration holds wherever the parser meets the operator. A chosen grouping may cost no sentence."""
        return context.is_inside or self._is_declared

    def _first(self, number: int, context: _Context) -> _Context | None:
        operators, option = self._operators, self._operators.members[number].option
        if number in operators.left_open:
            may_close = self._tighter_before[number] if self._is_ranked(context) else operators.right_open
            return _Context(operators.head, context.may_open, may_close)
        if len(option.words) > 1 and operators.passes(option, FIRST):
            free = self._free(option.words[FIRST].symbol or 0)
            return free._replace(may_open=context.may_open, is_inside=context.is_inside)
        return None

    def _last(self, number: int, context: _Context) -> _Context | None:
        operators, option = self._operators, self._operators.members[number].option
        if number in operators.right_open:
            is_contested = context.ends_expression or (number in operators.left_open and context.head in self._whole)
            may_open = self._tighter_after[number] if is_contested and self._is_ranked(context) else operators.left_open
            return _Context(operators.head, may_open, context.may_close)
        symbol = option.words[LAST].symbol if option.words else None
        if symbol is None or symbol == operators.head or symbol not in self._numbers:
            return None
        if len(option.words) == 1:
            return context._replace(head=symbol)
        return context._replace(head=symbol, may_open=operators.left_open) if operators.passes(option, LAST) else None

    def _used_elsewhere(self) -> list[Symbol]:
        """The rules that are also named where no operator competes."""
        operators, draft = self._operators, self._draft
        named = set(draft.starts)
        for number, (head, option) in enumerate(operators.members):
            context = self._free(head)
            begin = 1 if self._first(number, context) else 0
            end = -1 if self._last(number, context) else None
            named.update(word.symbol for word in option.words[begin:end] if word.symbol is not None)
            if any(isinstance(word.element, Construct) for word in option.words):
                named.update(draft.mentions(head))
        shared = (each for each in operators.heads[1:] if not set(users_of(draft, each)).issubset(operators.heads))
        return sorted(named.union(shared).intersection(operators.heads[1:]))

    def _merged(self) -> tuple[list[_Level], list[int]]:
        """The levels, which name each other by number, and those that must keep the names of their rules."""
        uses: dict[Hashable, list[_Use]] = {}

        def operands(context: _Context) -> Iterator[_Context]:
            if context not in uses:
                uses[context] = list(self._uses(context))
            return (each for use in uses[context] for each in use[1:] if isinstance(each, _Context))

        roots = [self._free(each) for each in (self._operators.head, *self._used_elsewhere())]
        self._drop_barren(reachable(roots, operands), uses)
        contexts = reachable(roots, operands)
        level: dict[Hashable, int] = dict.fromkeys(contexts, 0)
        while True:
            self._budget.spend(sum(len(uses[each]) for each in contexts))
            signatures = {each: _Level(each.head, _renamed(uses[each], level)) for each in contexts}
            numbers = {signature: number for number, signature in enumerate(dict.fromkeys(signatures.values()))}
            refined: dict[Hashable, int] = {each: numbers[signatures[each]] for each in contexts}
            if refined == level:
                return list(numbers), [level[each] for each in roots]
            level = refined

    def _drop_barren(self, contexts: list[_Context], uses: dict[Hashable, list[_Use]]) -> None:
        """A rule that holds only loose operators derives nothing between two tight ones."""
        fertile: set[Hashable] = {None}
        pending = contexts
        while grown := [each for each in pending if any(fertile.issuperset(use[1:]) for use in uses[each])]:
            self._budget.spend(len(pending))
            fertile.update(grown)
            pending = [each for each in pending if each not in fertile]
        for context in contexts:
            uses[context] = [use for use in uses[context] if fertile.issuperset(use[1:])]

    def write(self, keep_prec: bool) -> None:
        draft, head, members = self._draft, self._operators.head, self._operators.members
        try:
            levels, roots = self._merged()
        except LimitExceeded:
            raise too_large(f"{draft.name(head)} more than {_MOST_LEVELS} levels") from None
        kept = {use.number for level in levels for use in level.uses}
        if lost := [each for each in range(len(members)) if each not in kept]:
            raise Refused(f"No sentence would use {code(self._operators.written(lost[0]))}. Check that rule first.")
        order = sorted(range(len(levels)), key=lambda number: (number not in roots, -len(levels[number].uses)))
        heads: dict[Hashable, Symbol] = {}
        chains = {each: [number for number in order if levels[number].head == each] for each in self._numbers}
        for own, chain in chains.items():
            if len(chain) > _MOST_LEVELS:
                raise too_large(f"{draft.name(own)} more than {_MOST_LEVELS} levels")
            new = [draft.add_rule(own, name=name) for name in _level_names(draft.names[own], len(chain) - 1)]
            heads |= zip(chain, [own, *new], strict=True)
        for own, chain in chains.items():
            for number in chain:
                uses = levels[number].uses
                tighter = next((each for each in chain if levels[each].uses < uses), None)
                if tighter is not None:
                    uses -= levels[tighter].uses
                options = [self._at_levels(members[use.number].option, use, heads) for use in sorted(uses, key=_number)]
                if not keep_prec:
                    options = [replace(option, prec=None) for option in options]
                if heads[number] != own:
                    options = [replace(option, place=None) for option in options]
                if tighter is not None:
                    options.append(Option((draft.word(heads[tighter]),)))
                draft[heads[number]] = options
        if self._is_declared:
            opening = (levels[each] for each in roots[1:] if levels[each].head in self._operators.family[FIRST])
            narrowed = [*(level.head for level in opening), *self._write_echoes(levels[roots[0]], heads)]
            if narrowed:
                names = listing(draft.names[each] for each in narrowed)
                draft.remarks.append(f"applies the precedence in {names} too: only what the parser took is derived")

    def _write_echoes(self, whole: _Level, heads: dict[Hashable, Symbol]) -> list[Symbol]:
        """In `S -> E + E`, the parser groups the operands as it does in `E -> E + E`, since it follows both."""
        operators, draft = self._operators, self._draft
        uses = {operators.members[use.number].option.words: use for use in whole.uses}
        uses = {words: use for words, use in uses.items() if use.number in operators.left_open}
        skipped = {*heads.values(), *draft.study.main.grammar.unfinished}
        users = (each for each in users_of(draft, operators.head) if each not in skipped)
        echoing = [user for user in users if any(option.words in uses for option in draft[user])]
        for user in echoing:
            draft[user] = [
                self._at_levels(each, uses[each.words], heads) if each.words in uses else each for each in draft[user]
            ]
        return echoing

    def _at_levels(self, option: Option, use: _Use, heads: dict[Hashable, Symbol]) -> Option:
        words = list(option.words)
        for edge, level in ((FIRST, use.left), (LAST, use.right)):
            if level is not None and words[edge].symbol != heads[level]:
                words[edge] = words[edge].standing_for(self._draft.word(heads[level]))
        return option.saying(words)


def _number(use: _Use) -> int:
    return use.number


def _renamed(uses: list[_Use], level: dict[Hashable, int]) -> frozenset[_Use]:
    return frozenset(_Use(number, level.get(left), level.get(right)) for number, left, right in uses)


def _level_names(name: str, number: int) -> list[str]:
    if name == "E" and number <= 2:
        return ["T", "F"][:number]
    stem = name.rstrip(">⟩'’′")
    return [f"{stem}{index}{name[len(stem) :]}" for index in range(1, number + 1)]
