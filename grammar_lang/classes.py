"""The classes of grammar that a file can name as its target."""

import re

from grammar_lang.wording import code, listing

TITLES = {
    "ll1": "LL(1)",
    "lr0": "LR(0)",
    "slr1": "SLR(1)",
    "lalr1": "LALR(1)",
    "lr1": "LR(1)",
    "operator": "operator precedence",
}
LR_METHODS = ("lr0", "slr1", "lalr1", "lr1")  # weakest first
DEFAULT_TARGETS = ("ll1", "slr1", "operator")
_OTHER_NAMES = {"slr": "slr1", "lalr": "lalr1", "clr": "lr1", "clr1": "lr1", "operatorprecedence": "operator"}


def class_named(name: str) -> str:
    """The class that `name` stands for. Raises ValueError, with a message for the user."""
    plain = re.sub(r"[\s()_-]", "", name.lower())
    plain = _OTHER_NAMES.get(plain, plain)
    if plain not in TITLES:
        raise ValueError(f"{code(name)} is not a class of grammar. Use {listing(TITLES, 'or')}.")
    return plain
