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

_ANY_TERMINAL = -1  # the set with every bit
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
        self._lifts_counted = 2 if all(context.rest(side.item) for side in sides) else 1

    def run(self, budget: Budget) -> Ambiguity | None:
        context = self._context
        first = _State(
            tuple(() if side.from_context else context.rest(side.item) for side in self._sides),
            tuple(context.anchor(side.item) for side in self._sides),
            owed=True,
        )
        came_by: dict[_State, tuple[_State, _Move] | None] = {first: None}
        order = count()
        queue = [(0, 0, 0, first)]
        while queue:
            _, _, cost, state = heappop(queue)
            sides_meet = not any(state.rests) and state.anchors[0] == state.anchors[1]
            found = self._trees(state, came_by) if sides_meet else None
            if found:
                # Two productions of one LL conflict can both stand, at the same place, in a single tree.
                one, other = found.parts
                if self._full_shape(one) != self._full_shape(other):
                    return found
                continue
            for price, move, following in self._moves(state):
                budget.spend(1 + sum(map(len, following.rests)) // _SYMBOLS_A_STEP)
                if following not in came_by and self._can_agree(following):
                    came_by[following] = (state, move)
                    left, right = following.rests
                    apart = abs(following.anchors[0].start - following.anchors[1].start)
                    estimate = cost + price + 2 * (len(left) + len(right)) + apart
                    heappush(queue, (estimate, -next(order), cost + price, following))  # of equals, the newest first
        return None

    def _starts(self, symbols: tuple[Symbol, ...]) -> int:
        """The terminals that can come first; all of them if that is up to the context."""
        return _ANY_TERMINAL if self._sets.all_nullable(symbols) else self._sets.first_of(symbols)

    def _can_agree(self, state: _State) -> bool:
        shared = self._starts(state.rests[0]) & self._starts(state.rests[1])
        if state.owed:
            return bool(shared >> self._lookahead & 1)
        return shared != 0

    def _moves(self, state: _State) -> Iterator[tuple[int, _Move, _State]]:
        """Each with its price, and the state that it leads to."""
        return self._inward_moves(state) if all(state.rests) else self._outward_moves(state)

    def _outward_moves(self, state: _State) -> Iterator[tuple[int, _Move, _State]]:
        """A side has nothing left to derive: it takes more from its context, or the other side loses a symbol."""
        lift_price = 1 + _DETOUR if 0 < state.lifts < self._lifts_counted else 1
        lifts = min(state.lifts + 1, self._lifts_counted)
        for side, other in ((0, 1), (1, 0)):
            rest, anchor = state.rests[side], state.anchors[side]
            if rest:
                if self._sets.nullable[rest[0]]:
                    yield 0, _Move("vanish", side), state.with_side(side, rest[1:], anchor)
            elif state.rests[other] or anchor.start >= state.anchors[other].start:
                for item, outer_rest, outer_anchor in self._context.parents(anchor):
                    price = lift_price if outer_rest else 0
                    lifted = state.with_side(side, outer_rest, outer_anchor)._replace(lifts=lifts)
                    yield price, _Move("lift", side, item), lifted

    def _inward_moves(self, state: _State) -> Iterator[tuple[int, _Move, _State]]:
        """Both sides have a symbol to derive: the two are matched, or one is expanded."""
        left, right = state.rests
        same = left[0] == right[0]
        if same and (not state.owed or self._sets.first[left[0]] >> self._lookahead & 1):
            matched = _State((left[1:], right[1:]), state.anchors, False, state.lifts)
            yield 0, _Move("begin" if state.owed else "match"), matched
        detour = _DETOUR if same else 0
        for side in self._to_expand(left[0], right[0]):
            symbol, rest = state.rests[side][0], state.rests[side][1:]
            for production in self._sets.productions_of[symbol]:
                body = self._grammar.productions[production].body
                price = detour + 1 if len(body) > 1 else detour
                yield price, _Move("expand", side, production), state.with_side(side, body + rest, state.anchors[side])

    def _to_expand(self, left: Symbol, right: Symbol) -> Sequence[int]:
        """A symbol that the other can begin with is worth keeping, so that the two can meet in it."""
        corners, nullable = self._context.analysis.left_corners, self._sets.nullable
        if nullable[left] or nullable[right]:
            return (0, 1)
        sides = []
        if corners[left] >> right & 1:
            sides.append(0)
        if corners[right] >> left & 1:
            sides.append(1)
        if sides:
            return sides
        return (1,) if self._grammar.is_terminal(left) else (0,)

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
            if production is None:
                productions += shortest.derivation([symbol])
            else:
                productions.append(production)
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
