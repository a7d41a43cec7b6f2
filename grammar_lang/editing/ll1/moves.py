"""The single rewrites that may take an LL(1) conflict out of a sketch. Each returns a changed copy."""

from collections.abc import Iterator, Sequence

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.ll1.sketch import Body, Faults, Sketch
from grammar_lang.grammar import Symbol, TerminalSet, common_prefix


def against_recursion(sketch: Sketch, faults: Faults, member: Symbol) -> Iterator[Sketch]:
    """The steps of Paull's algorithm, in any order, for the member's group."""
    group = next(each for each in faults.recursion.groups if member in each)
    if not all(map(sketch.is_open, group)):
        return
    for head in group:
        if any(body[:1] == (head,) for body in sketch.rules[head]):
            yield _without_immediate_recursion(sketch, head)
            return
    productions = faults.sets.grammar.productions
    for head in reversed(group):
        openers = dict.fromkeys(productions[step.production].body[0] for step, _ in faults.recursion.steps[head])
        yield from (_opened(sketch, head, opener) for opener in openers if sketch.is_open(opener))


def _without_immediate_recursion(sketch: Sketch, head: Symbol) -> Sketch:
    result = sketch.copy()
    bases = [body for body in sketch.rules[head] if body[:1] != (head,)]
    rounds = [body[1:] for body in sketch.rules[head] if body[:1] == (head,) and body[1:]]
    if not rounds:
        result.put(head, bases)
        return result
    loop = head if bases == [()] else result.add(head)
    result.rules[loop] = (*((*each, loop) for each in rounds), ())
    if loop != head:
        result.put(head, ((*each, loop) for each in bases))
    return result


def _opened(sketch: Sketch, head: Symbol, opener: Symbol) -> Sketch:
    bodies: list[Body] = []
    for body in sketch.rules[head]:
        bodies += [inner + body[1:] for inner in sketch.rules[opener]] if body[:1] == (opener,) else [body]
    result = sketch.copy()
    result.put(head, bodies)
    return result


def alike(sketch: Sketch, faults: Faults, head: Symbol) -> list[Body]:
    """Alternatives that can begin with one token, or else that can all be empty. Nothing if there are no two."""
    bodies, sets = sketch.rules[head], faults.sets
    seen = 0
    for body in bodies:
        first = sets.first_of(body)
        if shared := seen & first:
            return [each for each in bodies if sets.first_of(each) & shared]
        seen |= first
    empty = [body for body in bodies if sets.all_nullable(body)]
    return empty if len(empty) > 1 else []


def against_likeness(sketch: Sketch, faults: Faults, head: Symbol) -> Iterator[Sketch]:
    if not sketch.is_open(head):
        return
    openers = [body[0] for body in alike(sketch, faults, head) if body]
    if shared := [each for each in openers if openers.count(each) > 1]:
        yield _factored(sketch, head, shared[0])
        return

    def begins(symbol: Symbol) -> list[Symbol]:
        return [body[0] for body in sketch.rules.get(symbol, ()) if body]

    # The outermost first: opening it may bring out another opener as the common prefix.
    inner = set(reachable([each for opener in openers for each in begins(opener)], begins))
    candidates = [each for each in openers if sketch.is_open(each)]
    for opener in sorted(candidates, key=lambda each: each in inner)[:1]:
        yield _opened(sketch, head, opener)


def _factored(sketch: Sketch, head: Symbol, opener: Symbol) -> Sketch:
    result = sketch.copy()
    group = [body for body in sketch.rules[head] if body[:1] == (opener,)]
    prefix = common_prefix(group)
    rests = sorted((body[len(prefix) :] for body in group), key=lambda rest: not rest)
    factored = (*prefix, result.named(head, sketch.meaning_of(rests), rests))
    result.put(head, (factored if body in group else body for body in sketch.rules[head]))
    return result


def against_follow(sketch: Sketch, faults: Faults, head: Symbol) -> Iterator[Sketch]:
    """Where a contested token follows the head, what follows moves into the rule before it."""
    terminals = faults.contested[head]
    place = next(_places(sketch, faults, _ending_in(sketch, faults, head), terminals), None)
    if place is None:
        return
    user, body, position = place
    symbol = body[position]
    if not sketch.is_open(user) or not sketch.is_open(symbol):
        return
    source = next(each for each in range(position + 1, len(body)) if faults.sets.first[body[each]] & terminals)
    for end in dict.fromkeys((source + 1, len(body))):
        result = sketch.copy()
        bodies = (inner + body[position + 1 : end] for inner in sketch.rules[symbol])
        joined = result.named(symbol, sketch.meaning_of([body[position:end]]), bodies)
        yield _replaced(result, user, body, [(*body[:position], joined, *body[end:])])
    if position == 0 or len(sketch.rules[symbol]) == 1:
        inlined = [body[:position] + inner + body[position + 1 :] for inner in sketch.rules[symbol]]
        yield _replaced(sketch.copy(), user, body, inlined)


def _replaced(sketch: Sketch, head: Symbol, old: Body, new: Sequence[Body]) -> Sketch:
    sketch.put(head, (each for body in sketch.rules[head] for each in (new if body == old else [body])))
    return sketch


def _ending_in(sketch: Sketch, faults: Faults, head: Symbol) -> set[Symbol]:
    ended: dict[Symbol, list[Symbol]] = {}
    for user in faults.live:
        for body in sketch.rules[user]:
            for symbol in faults.sets.left_edge(body[::-1]):
                ended.setdefault(symbol, []).append(user)
    return set(reachable([head], lambda symbol: ended.get(symbol, ())))


def _places(
    sketch: Sketch, faults: Faults, symbols: set[Symbol], terminals: TerminalSet
) -> Iterator[tuple[Symbol, Body, int]]:
    for user in faults.live:
        for body in sketch.rules[user]:
            for position, symbol in enumerate(body):
                if symbol in symbols and faults.sets.first_of(body[position + 1 :]) & terminals:
                    yield user, body, position
