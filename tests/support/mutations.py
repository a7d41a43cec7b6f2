"""Seeded edits of the kind that typing and pasting make."""

PIECES = [
    *"'\"|;.:=(){}[]<>*+?%#$\\\n\n \t\fε😀\u2028\x00",
    *(
        "->",
        "/*",
        "*/",
        "//",
        "\r\n",
        "\nA -> ",
        "\n  b : ",
        "%%",
        "%{",
        "%}",
        " %prec ",
        " %empty ",
        "eps",
        "\n%ebnf\n",
    ),
    *(
        "\n%left + ",
        "\n%token x ",
        "\n%start ",
        "\n%expect 1\n",
        "\n%target lr1 ll1 operator\n",
        '\n%accept "a"\n',
        " error ",
        "1. ",
    ),
]


def mutated(text, chance):
    start = chance.randrange(len(text) + 1)
    end = min(len(text), start + chance.choice([0, 0, 0, 1, 2, 8, 30]))
    source = chance.randrange(len(text) + 1)
    return (
        text[:start]
        + chance.choice(["", chance.choice(PIECES), chance.choice(PIECES), text[source : source + 12]])
        + text[end:]
    )


def edited(text, chance, pieces):
    """As `mutated`, or with a piece of the notation typed, or with a line deleted or copied."""
    kind = chance.random()
    if kind < 0.3:
        return mutated(text, chance)
    if kind < 0.7:
        place = chance.randrange(len(text) + 1)
        return text[:place] + chance.choice(pieces) + text[place:]
    lines = text.split("\n")
    if kind < 0.85:
        lines.pop(chance.randrange(len(lines)))
    else:
        lines.insert(chance.randrange(len(lines) + 1), chance.choice(lines))
    return "\n".join(lines)
