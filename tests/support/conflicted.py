"""Random grammars made of the pieces that conflicts come from in real ones."""

from random import Random

from support import bison, reference

TERMINALS = "abcd"
HEADS = ["S", "A", "B", "C"]


def _bodies(random, head, heads):
    def token():
        return random.choice(TERMINALS)

    def other():
        return random.choice([each for each in heads if each != head] or TERMINALS)

    def symbol():
        return random.choice([token, token, other])()

    item, sign, prefix = symbol(), token(), (token(), symbol())
    shapes = [
        [(), (symbol(),)],
        [(), (head, item)],
        [(item,), (head, item)],
        [(item,), (item, head)],
        [(item,), (item, sign, head)],
        [(item,), (head, sign, item)],
        [(head, sign, head), (head, token(), head), (item,)],
        [(head, symbol(), head), (sign, head), (item,)],
        [(sign, head), (sign, head, token(), head), (item,)],
        [prefix, (*prefix, symbol())],
        [(other(), *prefix), (other(), prefix[0], symbol())],
        [(other(), other()), (symbol(),)],
        [(token(),)],
        [(token(),), (token(),)],
    ]
    return random.choice(shapes) + [tuple(symbol() for _ in range(random.randint(1, 3)))] * random.randint(0, 1)


def grammar(seed):
    """The rules, and a yacc file for them. A third of the files declare precedence."""
    random, rules = Random(seed), []
    while not rules:
        heads = HEADS[: random.randint(1, 4)]
        written = [(head, body) for head in heads for body in _bodies(random, head, heads)]
        rules = list(dict.fromkeys(reference.useful(written)))
    ranked = random.sample(TERMINALS, random.choice([0, 0, 0, 0, 1, 2]))
    levels = [(random.choice(["left", "left", "right", "nonassoc"]), [each]) for each in ranked]
    return rules, bison.source_of(rules, levels)


def with_conflicts(count):
    """So many seeds whose grammars are not LALR(1), and have no cycle."""
    seed = 0
    while count:
        rules, _ = grammar(seed)
        if not reference.self_deriving(rules, alone=True) and any(reference.lr(rules, "lalr1")[1:]):
            count -= 1
            yield seed
        seed += 1
