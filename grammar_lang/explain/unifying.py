"""Looks for one sentence with two trees, after Isradisaikul and Myers (PLDI 2015).

Two derivations leave the conflict, one by each choice, and must come to derive the same symbols. As in the
paper's default mode, the symbols before the conflict are fixed: those of a shortest prefix on which the
lookahead is real. The paper simulates two LR parsers; here each side expands its leftmost open symbol,
which serves LL conflicts too.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Literal, NamedTuple

from grammar_lang.budget import Budget
from grammar_lang.explain.context import Anchor, Context, Growth, vanish
from grammar_lang.explain.lanes import Side
from grammar_lang.grammar import Symbol
from grammar_lang.trees import Node

_SYMBOLS_A_STEP = 50  # a state with long rests takes longer to copy and compare
_DETOUR = 4  # the cost of expanding a symbol that could have been matched as it is


class _Move(NamedTuple):
    kind: Literal["lift", "expand", "match", "begin", "vanish"]
    side: int = 0
    argument: int = 0


class _State(NamedTuple):
    rests: tuple[tuple[Symbol, ...], ...]  # for each side, what it has yet to derive
    anchors: tuple[Anchor, ...]
    owed: bool  # the lookahead is still to come
    # Counted a little way, because lifting can make one side of an LL conflict into the very tree of the other.
    lifts: int = 0

    def with_side(self, side: int, rest: tuple[Symbol, ...], anchor: Anchor) -> "_State":
        if side:
            return _State((self.rests[0], rest), (self.anchors[0], anchor), self.owed, self.lifts)
        return _State((rest, self.rests[1]), (anchor, self.anchors[1]), self.owed, self.lifts)


class Ambiguity(NamedTuple):
    wholes: list[Node]
    parts: list[Node]  # the subtrees that differ


def unify(context: Context, sides: Sequence[Side], lookahead: Symbol, budget: Budget) -> Ambiguity | None:
    """None if there is none after this prefix. Raises LimitExceeded if the budget does not reach."""
    return _Search(context, sides, lookahead).run(budget)


class _Search:
    def __init__(self, context: Context, sides: Sequence[Side], lookahead: Symbol) -> None:
        self._context = context
        self._sides = sides
        self._lookahead = lookahead
        self._sets = context.analysis.sets
        self._grammar = context.analysis.grammar
        self._lifts_counted = 1 + all(context.rest(side.item) for side in sides)

    def run(self, budget: Budget) -> Ambiguity | None:
        context = self._context
        first = _State(
            tuple(() if side.from_context else context.rest(side.item) for side in self._sides),
            tuple(context.anchor(side.item) for side in self._sides),
            True,
        )
        came_by: dict[_State, tuple[_State, _Move] | None] = {first: None}
        order = count()
        queue = [(0, 0, 0, first)]
        while queue:
            _, _, cost, state = heappop(queue)
            if not any(state.rests) and state.anchors[0] == state.anchors[1] and (found := self._trees(state, came_by)):
                # Two productions of one LL conflict can both stand, at the same place, in a single tree.
                if self._full_shape(found.parts[0]) != self._full_shape(found.parts[1]):
                    return found
                continue
            for price, move, following in self._moves(state):
                budget.spend(1 + sum(map(len, following.rests)) // _SYMBOLS_A_STEP)
                if following not in came_by and self._can_agree(following):
                    came_by[following] = (state, move)
                    left, right = following.rests
                    apart = abs(following.anchors[0].start - following.anchors[1].start)
                    heappush(
                        queue,
                        (cost + price + 2 * (len(left) + len(right)) + apart, -next(order), cost + price, following),
                    )
        return None

    def _starts(self, symbols: tuple[Symbol, ...]) -> int:
        """The terminals that can come first; all of them if that is up to the context."""
        return -1 if self._sets.all_nullable(symbols) else self._sets.first_of(symbols)

    def _can_agree(self, state: _State) -> bool:
        shared = self._starts(state.rests[0]) & self._starts(state.rests[1])
        return bool(shared >> self._lookahead & 1 if state.owed else shared)

    def _moves(self, state: _State) -> Iterator[tuple[int, _Move, _State]]:
        left, right = state.rests
        if not left or not right:
            for side in (0, 1):
                other = 1 - side
                if state.rests[side]:
                    if self._sets.nullable[state.rests[side][0]]:
                        yield (
                            0,
                            _Move("vanish", side),
                            state.with_side(side, state.rests[side][1:], state.anchors[side]),
                        )
                elif state.rests[other] or state.anchors[side].start >= state.anchors[other].start:
                    for item, rest, anchor in self._context.parents(state.anchors[side]):
                        yield (
                            bool(rest) * (1 + _DETOUR * (0 < state.lifts < self._lifts_counted)),
                            _Move("lift", side, item),
                            state.with_side(side, rest, anchor)._replace(
                                lifts=min(state.lifts + 1, self._lifts_counted)
                            ),
                        )
            return
        same = left[0] == right[0]
        if same and (not state.owed or self._sets.first[left[0]] >> self._lookahead & 1):
            yield (
                0,
                _Move("begin" if state.owed else "match"),
                _State((left[1:], right[1:]), state.anchors, False, state.lifts),
            )
        for side in self._to_expand(left[0], right[0]):
            symbol, rest = state.rests[side][0], state.rests[side][1:]
            for production in self._sets.productions_of[symbol]:
                body = self._grammar.productions[production].body
                price = (len(body) > 1) + _DETOUR * same
                yield price, _Move("expand", side, production), state.with_side(side, body + rest, state.anchors[side])

    def _to_expand(self, left: Symbol, right: Symbol) -> Sequence[int]:
        """A symbol that the other can begin with is worth keeping, so that the two can meet in it."""
        corners, nullable = self._context.analysis.left_corners, self._sets.nullable
        if nullable[left] or nullable[right]:
            return (0, 1)
        leads = [side for side, (own, other) in enumerate(((left, right), (right, left))) if corners[own] >> other & 1]
        return leads or (int(self._grammar.is_terminal(left)),)

    def _trees(self, state: _State, came_by: dict[_State, tuple[_State, _Move] | None]) -> Ambiguity | None:
        context = self._context
        way_out = context.way_out(state.anchors[0], self._lookahead if state.owed else None)
        if way_out is None:
            return None
        owed = state.owed
        moves = []
        while step := came_by[state]:
            state, move = step
            moves.append(move)
        growths = [self._replay(side, moves[::-1]) for side in (0, 1)]
        parts = [growth.tree for growth in growths]
        for growth in growths:
            for item in way_out:
                growth.lift(item)
            if owed:
                growth.begin_with(self._lookahead)
        return Ambiguity([growth.tree for growth in growths], parts)

    def _full_shape(self, tree: Node) -> list[int]:
        """The productions of the leftmost derivation, with the leaves derived in the shortest way."""
        shortest = self._context.analysis.shortest
        productions = []
        for symbol, production in tree.shape():
            productions += shortest.derivation([symbol]) if production is None else [production]
        return productions

    def _replay(self, side: int, moves: list[_Move]) -> Growth:
        analysis = self._context.analysis
        growth = Growth(self._context, self._sides[side].item)
        if self._sides[side].from_context:
            vanish(analysis, growth.open)
            growth.open.clear()
        for kind, mover, argument in moves:
            if kind == "match":
                growth.open.popleft()
            elif kind == "begin":
                growth.begin_with(self._lookahead)
            elif mover != side:
                continue
            elif kind == "vanish":
                vanish(analysis, [growth.open.popleft()])
            elif kind == "lift":
                growth.lift(argument)
            else:
                growth.expand(argument)
        return growth
