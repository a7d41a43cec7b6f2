"""Random grammars, and random ways to write them."""

from functools import cache

from hypothesis import strategies as st

from support import reference

NONTERMINALS, TERMINALS = "SABC", "abcd"


@cache
def _one_of(*choices):
    """Making and validating a strategy costs more than drawing from it."""
    return st.sampled_from(choices)


@cache
def _alternatives(symbols, shortest):
    bodies = st.lists(_one_of(*symbols), min_size=shortest, max_size=4).map(tuple)
    return st.lists(bodies, min_size=1, max_size=4)


@st.composite
def grammars(draw, terminals=TERMINALS, operator=False):
    heads = NONTERMINALS[: draw(st.integers(1, 4))]
    alternatives = _alternatives((*heads, *terminals), shortest=int(operator))
    rules = [(head, body) for head in heads for body in draw(alternatives)]
    if not operator:
        return rules

    def parted(body):
        for index, symbol in enumerate(body):
            if index and symbol in heads and body[index - 1] in heads:
                yield draw(_one_of(*terminals))
            yield symbol

    return [(head, tuple(parted(body))) for head, body in rules]


def useful_grammars(**options):
    """Without useless or repeated productions."""
    return grammars(**options).map(lambda rules: list(dict.fromkeys(reference.useful(rules)))).filter(bool)


@st.composite
def declarations(draw, rules):
    """Precedence lines as (kind, terminals), and a %prec or None for each rule."""
    names = draw(st.permutations([*TERMINALS, "p"]))[: draw(st.integers(1, 5))]
    levels = []
    for name in names:
        if levels and draw(st.booleans()):
            levels[-1][1].append(name)
        else:
            levels.append((draw(_one_of("left", "right", "nonassoc", "precedence")), [name]))
    return levels, [draw(_one_of(*[None] * 12, *names)) for _ in rules]


def plain(rules, levels=(), precs=None):
    lines = [f"%{kind} {' '.join(names)}" for kind, names in levels]
    for (head, body), prec in zip(rules, precs or [None] * len(rules), strict=True):
        lines.append(f"{head} -> {' '.join(body)}" + (f" %prec {prec}" if prec else ""))
    return "\n".join(lines) + "\n"


@st.composite
def written(draw, rules):
    """The rules in some notation. Comments are numbered, so that a lost one shows."""
    separator = draw(_one_of("->", "→", "::=", ":", "=", ":="))
    empty = draw(_one_of("ε", "%empty", "", "''", "eps", "λ"))
    terminator = draw(_one_of("", "", ";", " .", "\n  ;"))
    between = draw(_one_of(" | ", " | ", "\n   | ", " |\n     ", None))
    before_separator = draw(_one_of(" ", " ", "   ", "\n  "))
    angled, quote = draw(st.booleans()), draw(_one_of("", "", "'", '"'))
    heads = reference.heads(rules)
    comments = iter(range(1000))

    def comment(forms):
        return draw(_one_of("", "", "", *forms)).replace("N", f"note{next(comments)}.")

    def inner_comment(body):
        return comment([" /* N */"] if len(body) > 2 else [])

    def spell(symbol):
        if symbol in heads:
            return f"<{symbol}>" if angled else symbol
        return quote + symbol + quote

    text = comment(["# N\n"])
    groups = [[rule] for rule in rules] if between is None else [[r for r in rules if r[0] == head] for head in heads]
    for group in groups:
        text += spell(group[0][0]) + before_separator + separator + " "
        for index, (_, body) in enumerate(group):
            if index:
                text += between.replace("\n", comment(["  # N", " /* N */", "\n   // N"]) + "\n")
            text += " ".join(spell(symbol) + inner_comment(body) for symbol in body) or empty
        text += terminator.replace("\n", comment([" # N"]) + "\n") + comment(["  # N"]) + draw(_one_of("\n", "\n\n"))
    return text.replace("\n", draw(_one_of("\n", "\n", "\r\n")))
