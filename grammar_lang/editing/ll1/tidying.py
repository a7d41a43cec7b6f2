"""Takes out of a sketch the new rules that a reader would find needless. None of this can add an LL(1) conflict."""

from collections import Counter
from collections.abc import Hashable, Mapping

from grammar_lang.budget import checkpoint
from grammar_lang.editing.ll1.sketch import Body, Sketch
from grammar_lang.grammar import Symbol


def tidied(sketch: Sketch) -> Sketch:
    result = sketch.copy()
    while result.models and (_merge_twins(result) or _dissolve_one(result)):
        checkpoint()
    return result


def _merge_twins(sketch: Sketch) -> bool:
    """A new rule gives way to an earlier one that says the same, also where each says it of itself."""
    live = [each for each in sketch.live() if sketch.is_open(each)]
    eldest = dict.fromkeys(live, live[0]) if live else {}
    while True:
        checkpoint()
        by_signature: dict[Hashable, Symbol] = {}
        refined = {}
        for head in live:
            bodies = frozenset(tuple(eldest.get(each, each) for each in body) for body in sketch.rules[head])
            refined[head] = by_signature.setdefault((eldest[head], bodies), head)
        if refined == eldest:
            break
        eldest = refined
    twins = {head: (twin,) for head, twin in eldest.items() if head != twin and head in sketch.models}
    _substitute(sketch, twins)
    return bool(twins)


def _dissolve_one(sketch: Sketch) -> bool:
    live = sketch.live()
    uses = Counter(symbol for head in live for symbol in sketch.used_by(head))
    for head in live:
        bodies = sketch.rules[head]
        if head in sketch.models and len(bodies) == 1 and (uses[head] == 1 or len(bodies[0]) <= 2):
            _substitute(sketch, {head: bodies[0]})
            return True
        for index, body in enumerate(bodies):
            if len(body) == 1 and body[0] in sketch.models and (len(bodies) == 1 or uses[body[0]] == 1):
                sketch.rules[head] = bodies[:index] + sketch.rules[body[0]] + bodies[index + 1 :]
                _substitute(sketch, {body[0]: (head,)})
                return True
    return False


def _substitute(sketch: Sketch, replacements: Mapping[Symbol, Body]) -> None:
    for head, bodies in sketch.rules.items():
        sketch.rules[head] = tuple(
            tuple(each for symbol in body for each in replacements.get(symbol, (symbol,))) for body in bodies
        )
