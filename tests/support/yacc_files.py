"""Random yacc files, in the layouts and with the declarations that people use."""

import re
from random import Random

from support import bison

TOKENS = ["A", "B", "PLUS", "'+'", "'*'", "'-'"]
LEVELS = ["left", "right", "nonassoc", "precedence"]


def judged(text):
    """Bison's errors without their places, and how many rules it calls useless in the grammar and in the parser."""
    run, _ = bison.run_on(text, "-fsyntax-only", "-fno-caret")
    errors = re.findall(r"error: (.*)", run.stderr)
    assert bool(errors) == bool(run.returncode), run.stderr
    useless = set(re.findall(r"nonterminal useless in grammar: (\w+)", run.stderr))
    return errors, useless, run.stderr.count("rule useless in parser"), run.stderr


def _perhaps(random, likelihood, line):
    return [line] if random.random() < likelihood else []


def _body(random, head, heads):
    token = random.choice
    shapes = [
        [head, token(TOKENS), head],
        [token(TOKENS), head],
        [head, token(TOKENS)],
        [token(TOKENS)],
        [token(TOKENS)],
        [token(heads)],
        [],
        *([token(TOKENS + heads) for _ in range(random.randint(1, 4))] for _ in range(4)),
    ]
    return token(shapes)


def _alternative(random, body, action_share, has_level):
    words = list(body)
    values = [f"${position}" for position in range(1, len(words) + 1)]
    if words and random.random() < action_share / 5:
        place = random.randrange(len(words))
        words.insert(place, "{ note(); }")
        values = [f"${position + 1}" for position in range(len(words)) if position != place]
    if has_level and random.random() < 0.1:
        words.append("%prec HIGH")
    if not body and random.random() < 0.6:
        words.insert(0, "%empty")
    if random.random() < action_share:
        words.append(f"{{ $$ = f({', '.join(values)}); /* $9 }} */ }}")
    return " ".join(words)


def yacc_file(seed):
    random = Random(seed)
    heads = ["s", "x", "y", "z"][: random.randint(1, 4)]
    tag = random.choice(["", "", "<n> "])
    action_share = random.choice([0, 0, 0.3, 1])
    top = _perhaps(random, 0.2, "%{\n#include <stdio.h>\n%}") + _perhaps(random, 0.1, "%glr-parser")
    if tag:
        top.append("%union { int n; }")
    unranked = random.sample(TOKENS, len(TOKENS))
    levels = []
    for _ in range(random.choice([0, 0, 1, 2, 3])):
        levels.append([unranked.pop() for _ in range(random.randint(1, 2))])
    # A level declares its tokens too, with their type.
    declared = [each for each in unranked if tag or each.isupper()]
    movable = [f"%token {tag}{' '.join(declared)}"] if declared else []
    movable += [f"%{random.choice(LEVELS)} {tag}{' '.join(names)}" for names in levels]
    has_level = random.random() < 0.3
    if has_level:
        movable.append("%precedence HIGH")
    if tag:
        movable.append(f"%type {tag}{' '.join(heads)}")
    movable += _perhaps(random, 0.15, f"%destructor {{ drop(); }} {heads[-1]}")
    movable += _perhaps(random, 0.3, f"%start {random.choice(['s', 's', ' '.join(heads[:2])])}")
    between, ending = random.choice([" | ", "\n  | "]), random.choice([" ;", " ;", "\n  ;", ""])
    rules = []
    for head in heads:
        bodies = [_body(random, head, heads) for _ in range(random.randint(1, 3))] + [[random.choice(TOKENS)]]
        alternatives = [_alternative(random, body, action_share, has_level) for body in bodies]
        alternatives += _perhaps(random, 0.03, "undefined")
        rules.append(f"{head} : {between.join(alternatives)}{ending}" + random.choice(["", "", " /* note */"]))
    staying = random.choice([len(movable), len(movable), random.randint(0, len(movable))])
    place = random.randint(0, len(rules))
    rules[place:place] = [f"{each} ;" for each in movable[staying:]]
    line_end = random.choice(["\n", "\n", "\n", " "])
    text = line_end.join([*top, *movable[:staying], "%%", *rules]) + random.choice(["", "\n", "\n%%\nint x;\n"])
    if random.random() < 0.3:
        found = re.search(r"(\d+) shift/reduce", judged(text)[-1])
        text = f"%expect {int(found.group(1) if found else 0) + random.choice([0, 0, 0, 1])}\n{text}"
    return text.replace("\n", random.choice(["\n", "\n", "\r\n"]))
