"""The textbook's definitions, written to be obviously right. They share no code with the product.

A grammar is a list of (head, body). Its start symbol is the first head.
"""

from functools import cache, lru_cache
from itertools import pairwise

EPSILON, END = "ε", "$"


def heads(rules):
    return list(dict.fromkeys(head for head, _ in rules))


def fixed_point(rules, step):
    """The least sets, by head, to which `step(sets, head, body)` adds nothing. It yields (head, members)."""
    sets = {head: set() for head in heads(rules)}
    while True:
        before = sum(map(len, sets.values()))
        for head, body in rules:
            for target, members in list(step(sets, head, body)):
                sets[target] |= members
        if sum(map(len, sets.values())) == before:
            return sets


def productive(rules):
    def step(sets, head, body):
        if all(sets[symbol] for symbol in body if symbol in sets):
            yield head, {"productive"}

    return {head for head, mark in fixed_point(rules, step).items() if mark}


def reachable(rules, start):
    reached = {start}
    while more := {symbol for head, body in rules if head in reached for symbol in body} - reached:
        reached |= more
    return reached


def useful(rules):
    barren = set(heads(rules)) - productive(rules)
    complete = [(head, body) for head, body in rules if not barren & {head, *body}]
    reached = reachable(complete, rules[0][0])
    kept = [(head, body) for head, body in complete if head in reached]
    return sorted(kept, key=lambda rule: rule[0] != rules[0][0])


def first_of(first, symbols):
    result = {EPSILON}
    for symbol in symbols:
        if EPSILON in result:
            result = result - {EPSILON} | first.get(symbol, {symbol})
    return result


def first(rules):
    return fixed_point(rules, lambda sets, head, body: [(head, first_of(sets, body))])


def follow(rules):
    firsts = first(rules)

    def step(sets, head, body):
        yield rules[0][0], {END}
        for position, symbol in enumerate(body):
            if symbol in sets:
                rest = first_of(firsts, body[position + 1 :])
                yield symbol, rest - {EPSILON} | (sets[head] if EPSILON in rest else set())

    return fixed_point(rules, step)


def ll1_conflicts(rules):
    firsts, follows = first(rules), follow(rules)
    cells = []
    for head, body in rules:
        begins = first_of(firsts, body)
        cells += [(head, each) for each in begins - {EPSILON} | (follows[head] if EPSILON in begins else set())]
    return len({cell for cell in cells if cells.count(cell) > 1})


def self_deriving(rules, alone):
    """The left-recursive nonterminals or, with `alone`, the cyclic ones."""
    firsts = first(rules)

    def step(sets, head, body):
        for position, symbol in enumerate(body):
            others = body[:position] + (body[position + 1 :] if alone else ())
            if symbol in sets and EPSILON in first_of(firsts, others):
                yield head, {symbol} | sets[symbol]

    return {head for head, reached in fixed_point(rules, step).items() if head in reached}


def lr(rules, method):
    """(states, shift/reduce, reduce/reduce), from the canonical LR(1) item sets."""
    firsts, follows = first(rules), follow(rules)
    terminals = {symbol for _, body in rules for symbol in body if symbol not in firsts} | {END}
    augmented = [*rules, (None, (rules[0][0], END))]

    def close(kernel):
        items = list(kernel)
        for number, dot, lookahead in items:
            body = augmented[number][1]
            for inner, (head, _) in enumerate(rules):
                if body[dot : dot + 1] == (head,):
                    new = {(inner, 0, each) for each in first_of(firsts, (*body[dot + 1 :], lookahead))}
                    items += new.difference(items)
        return frozenset(items)

    def after_dot(state):
        return {symbol for number, dot, _ in state for symbol in augmented[number][1][dot : dot + 1]}

    states = [close([(len(rules), 0, END)])]
    for state in states:
        for symbol in after_dot(state) - {END}:
            target = close((n, dot + 1, each) for n, dot, each in state if augmented[n][1][dot : dot + 1] == (symbol,))
            if target not in states:
                states.append(target)
    merged = {}
    for state in states:
        merged.setdefault(state if method == "lr1" else frozenset(item[:2] for item in state), set()).update(state)
    shift_reduce = reduce_reduce = 0
    for state in merged.values():
        for terminal in terminals:
            reductions = {
                number
                for number, dot, lookahead in state
                if dot == len(augmented[number][1])
                and {"lr0": True, "slr1": terminal in follows[rules[number][0]]}.get(method, lookahead == terminal)
            }
            shift_reduce += bool(reductions) and terminal in after_dot(state)
            reduce_reduce += max(0, len(reductions) - 1)
    return len(merged), shift_reduce, reduce_reduce


def outermost(rules, direction):
    def step(sets, head, body):
        body = body[::direction]
        yield head, sets[body[0]] | set(body[1:2]) if body[0] in sets else {body[0]}

    return fixed_point(rules, step)


def relations(rules):
    leading, trailing = outermost(rules, 1), outermost(rules, -1)
    triples = set()
    for body in [*(body for _, body in rules), (END, rules[0][0], END)]:
        for left, right in pairwise(body):
            if left in leading:
                triples |= {(each, ">", right) for each in trailing[left]}
            elif right in leading:
                triples |= {(left, "<", each) for each in leading[right]}
        triples |= {(a, "=", b) for a, b in pairwise(each for each in body if each not in leading) if a != END}
    matrix = {}
    for left, relation, right in sorted(triples):
        matrix.setdefault(left, {})[right] = matrix.get(left, {}).get(right, "") + relation
    return matrix


def functions(matrix):
    """The least f and g, by raising values until every relation holds. None if they rise for ever."""
    terminals = {*matrix, *(right for row in matrix.values() for right in row)}
    f, g = dict.fromkeys(terminals, 0), dict.fromkeys(terminals, 0)
    while max(*f.values(), *g.values()) <= 2 * len(terminals):
        before = (dict(f), dict(g))
        for left, row in matrix.items():
            for right, relation in row.items():
                if relation != "<":
                    f[left] = max(f[left], g[right] + (relation == ">"))
                if relation != ">":
                    g[right] = max(g[right], f[left] + (relation == "<"))
        if (f, g) == before:
            return {"f": f, "g": g}
    return None


def sentences(rules, longest, start=None):
    hashable = tuple((head, tuple(body)) for head, body in rules)
    return set(_strings_by_head(hashable, longest)[start or rules[0][0]])


@lru_cache(maxsize=8)
def _strings_by_head(rules, longest):
    @cache
    def joined(beginnings, endings):
        fitting = [[ending for ending in endings if len(ending) <= room] for room in range(longest + 1)]
        return frozenset([each + ending for each in beginnings for ending in fitting[longest - len(each)]])

    def step(sets, head, body):
        strings = frozenset([()])
        for symbol in body:
            strings = joined(strings, frozenset(sets.get(symbol, [(symbol,)])))
        yield head, strings

    return fixed_point(rules, step)


def tree_count(rules, tokens):
    """0, 1, or 2 for more than one."""
    counts = {(symbol, start, start + 1): 1 for start, symbol in enumerate(tokens)}

    def ways(body, start, end):
        reach = {start: 1}
        for symbol in body:
            before, reach = reach, {}
            for at, number in before.items():
                for cut in range(at, end + 1):
                    if trees := counts.get((symbol, at, cut)):
                        reach[cut] = reach.get(cut, 0) + number * trees
        return reach.get(end, 0)

    for length in range(len(tokens) + 1):
        for start in range(len(tokens) - length + 1):
            changed = True
            while changed:
                changed = False
                for head in heads(rules):
                    total = min(2, sum(ways(body, start, start + length) for own, body in rules if own == head))
                    changed |= total != counts.get((head, start, start + length), 0)
                    counts[head, start, start + length] = total
    return counts[rules[0][0], 0, len(tokens)]


def is_strong_ll(rules, k):
    def begins(firsts, symbols, endings=((),)):
        strings = set(endings)
        for symbol in reversed(symbols):
            strings = {(start + rest)[:k] for start in firsts.get(symbol, {(symbol,)}) for rest in strings}
        return strings

    firsts = fixed_point(rules, lambda sets, head, body: [(head, begins(sets, body))])

    def step(sets, head, body):
        yield rules[0][0], {(END,)}
        yield from ((each, begins(firsts, body[at + 1 :], sets[head])) for at, each in enumerate(body) if each in sets)

    follows = fixed_point(rules, step)
    cells = [(head, ahead) for head, body in rules for ahead in begins(firsts, body, follows[head])]
    return len(cells) == len(set(cells))
