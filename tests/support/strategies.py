"""Random grammars, and random ways to write them."""

from hypothesis import strategies as st

from support import reference

NONTERMINALS, TERMINALS = "SABC", "abcd"


@st.composite
def grammars(draw, terminals=TERMINALS, operator=False):
    heads = NONTERMINALS[: draw(st.integers(1, 4))]
    bodies = st.lists(st.sampled_from([*heads, *terminals]), min_size=int(operator), max_size=4).map(tuple)
    rules = [(head, body) for head in heads for body in draw(st.lists(bodies, min_size=1, max_size=4))]
    if not operator:
        return rules

    def parted(body):
        for index, symbol in enumerate(body):
            if index and symbol in heads and body[index - 1] in heads:
                yield draw(st.sampled_from(terminals))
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
            levels.append((draw(st.sampled_from(["left", "right", "nonassoc", "precedence"])), [name]))
    return levels, [draw(st.sampled_from([None] * 12 + names)) for _ in rules]


def plain(rules, levels=(), precs=None):
    lines = [f"%{kind} {' '.join(names)}" for kind, names in levels]
    for (head, body), prec in zip(rules, precs or [None] * len(rules), strict=True):
        lines.append(f"{head} -> {' '.join(body)}" + (f" %prec {prec}" if prec else ""))
    return "\n".join(lines) + "\n"


@st.composite
def written(draw, rules):
    """The rules in some notation. Comments are numbered, so that a lost one shows."""
    separator = draw(st.sampled_from(["->", "→", "::=", ":", "=", ":="]))
    empty = draw(st.sampled_from(["ε", "%empty", "", "''", "eps", "λ"]))
    terminator = draw(st.sampled_from(["", "", ";", " .", "\n  ;"]))
    between = draw(st.sampled_from([" | ", " | ", "\n   | ", " |\n     ", None]))
    before_separator = draw(st.sampled_from([" ", " ", "   ", "\n  "]))
    angled, quote = draw(st.booleans()), draw(st.sampled_from(["", "", "'", '"']))
    heads = reference.heads(rules)
    comments = iter(range(1000))

    def comment(forms):
        return draw(st.sampled_from(["", "", "", *forms])).replace("N", f"note{next(comments)}.")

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
            text += " ".join(spell(symbol) + comment([" /* N */"] * (len(body) > 2)) for symbol in body) or empty
        text += (
            terminator.replace("\n", comment([" # N"]) + "\n")
            + comment(["  # N"])
            + draw(st.sampled_from(["\n", "\n\n"]))
        )
    return text.replace("\n", draw(st.sampled_from(["\n", "\n", "\r\n"])))
