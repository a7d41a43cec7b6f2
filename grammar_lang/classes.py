"""The classes of grammar that a file can name as its target."""

import re
from collections.abc import Iterable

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
STRONG_LL = {"ll2": 2, "ll3": 3}
DEFAULT_TARGETS = ("ll1", "slr1", "operator")
_OTHER_NAMES = {"slr": "slr1", "lalr": "lalr1", "clr": "lr1", "clr1": "lr1", "operatorprecedence": "operator"}


def lr_method_for(targets: Iterable[str]) -> str:
    """Whose tables to show when the user names none."""
    return next((each for each in targets if each in LR_METHODS), "slr1")


def title_of(method: str) -> str:
    return f"strong LL({STRONG_LL[method]})" if method in STRONG_LL else TITLES[method]


def method_named(name: str) -> str:
    """A class, or one of the lookahead tests that `gram analyze` runs on request."""
    plain = _plain(name)
    return plain if plain in STRONG_LL else class_named(name)


def _plain(name: str) -> str:
    return re.sub(r"[\s()_-]", "", name.lower())


def class_named(name: str) -> str:
    """The class that `name` stands for. Raises ValueError, with a message for the user."""
    plain = _OTHER_NAMES.get(_plain(name), _plain(name))
    if plain not in TITLES:
        raise ValueError(f"{code(name)} is not a class of grammar. Use {listing(TITLES, 'or')}.")
    return plain
