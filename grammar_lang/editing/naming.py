"""Names for new nonterminals, in the manner of the file."""

from collections.abc import Container, Iterator
from itertools import count

from grammar_lang.syntax.characters import normal_name
from grammar_lang.syntax.document import Document

_MOST_PRIMES = 3


def fresh_name(document: Document, model: str, suffix: str, taken: Container[str]) -> str:
    return next(name for name in _candidates(document, model, suffix) if normal_name(name) not in taken)


def _candidates(document: Document, model: str, suffix: str) -> Iterator[str]:
    angled = normal_name(model).startswith("<")
    bare = model.rstrip("'’′″‴")
    opener, stem, closer = (bare[0], bare[1:-1].rstrip("'’′"), bare[-1]) if angled else ("", bare, "")
    if not document.is_yacc and (document.prime or len(stem) <= 2):
        prime = document.prime or "'"
        yield from (opener + stem + prime * number + closer for number in range(1, _MOST_PRIMES + 1))
        stem += "_"
    elif " " in stem:
        stem += f" {suffix}"
    elif "-" in stem or (angled and "_" not in stem):
        stem += f"-{suffix}"
    elif stem.isupper():
        stem += f"_{suffix.upper()}"
    else:
        stem += suffix.capitalize() if "_" not in stem and not stem.islower() else f"_{suffix}"
    if not stem.endswith("_"):
        yield opener + stem + closer
    yield from (f"{opener}{stem}{number}{closer}" for number in count(1 if stem.endswith("_") else 2))
