"""Searches for the smallest rewrite that takes the LL(1) conflicts out of a rule, and adds none elsewhere.

Whether a language has an LL(1) grammar is undecidable, so the search is limited in steps and in growth.
"""

from collections.abc import Container, Hashable, Iterable, Iterator
from contextlib import suppress
from heapq import heappop, heappush

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.editing.ll1 import moves
from grammar_lang.editing.ll1.sketch import Faults, Sketch
from grammar_lang.editing.ll1.tidying import tidied
from grammar_lang.grammar import Symbol

# A step is one symbol of one grammar that is analysed.
STEPS_FOR_A_RULE = 60_000
STEPS_FOR_A_FILE = 400_000
_MOST_TRIES = 250
_MOST_GROWTH = 90  # in symbols, for one rule
_COST_OF_A_FAULT = 4


def mended_rule(sketch: Sketch, head: Symbol) -> Sketch | None:
    with suppress(LimitExceeded):
        if found := _search(sketch, Faults(sketch, sketch.live()), head, Budget(STEPS_FOR_A_RULE, "")):
            return tidied(found[0])
    return None


def mended_file(sketch: Sketch) -> Sketch:
    """With as many rules mended as can be."""
    budget, faults = Budget(STEPS_FOR_A_FILE, ""), Faults(sketch, sketch.live())
    failed: list[Symbol] = []
    worth_retrying = False
    with suppress(LimitExceeded):
        while faults.heads:
            pending = [each for each in faults.heads if each not in failed]
            if not pending and not worth_retrying:
                break
            if not pending:  # what stood in the way of a rule may be gone
                failed, worth_retrying, pending = [], False, faults.heads
            head = next((each for each in pending if each in faults.recursion.steps), pending[0])
            if found := _search(sketch, faults, head, budget):
                sketch, faults = found
                worth_retrying = bool(failed)
            else:
                failed.append(head)
    return tidied(sketch)


def _search(start: Sketch, at_start: Faults, head: Symbol, budget: Budget) -> tuple[Sketch, Faults] | None:
    own = next((group for group in at_start.recursion.groups if head in group), [head])
    excused = set(at_start.heads).difference(own)
    queue = [(0, 0, start, at_start)]
    seen: set[Hashable] = set()
    while queue:
        _, _, sketch, faults = heappop(queue)
        faulty = [each for each in faults.heads if each not in excused]
        if not faulty:
            return sketch, faults
        if len(seen) > _MOST_TRIES:
            continue
        for result, found in _successors(sketch, faults, faulty, budget, seen):
            if found.size <= at_start.size + _MOST_GROWTH:
                seen.add(_key(result, found.live))
                heappush(queue, (found.size + _COST_OF_A_FAULT * len(found.heads), len(seen), result, found))
    return None


def _successors(
    sketch: Sketch, faults: Faults, faulty: list[Symbol], budget: Budget, seen: Container[Hashable]
) -> Iterator[tuple[Sketch, Faults]]:
    """Those that have not been seen."""

    def analysed(results: Iterable[Sketch]) -> Iterator[tuple[Sketch, Faults]]:
        for result in results:
            budget.spend(faults.size)
            live = result.live()
            if _key(result, live) not in seen:
                yield result, Faults(result, live)

    recursive = faults.recursion.steps
    if members := [each for each in faulty if each in recursive]:
        yield from analysed(moves.against_recursion(sketch, faults, members[0]))
        return
    if head := next((each for each in faulty if moves.alike(sketch, faults, each)), None):
        results = moves.against_likeness(sketch, faults, head)
    else:
        results = moves.against_follow(sketch, faults, faulty[0])
    for result, found in analysed(results):
        # These moves put a name for what it derives. That keeps the language as long as the rules have one solution
        # only, which holds outside left recursion: `A -> A` is true of every language.
        if all(each in recursive and result.rules[each] == sketch.rules[each] for each in found.recursion.steps):
            yield result, found


def _key(sketch: Sketch, live: list[Symbol]) -> Hashable:
    return tuple([(each, sketch.rules[each]) for each in live])
