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
    if prime := document.notation.prime(document, stem):
        yield from (opener + stem + prime * number + closer for number in range(1, _MOST_PRIMES + 1))
        yield from (f"{opener}{stem}_{number}{closer}" for number in count(1))
    else:
        stem = _with_suffix(stem, suffix, angled)
        yield opener + stem + closer
        yield from (f"{opener}{stem}{number}{closer}" for number in count(2))


def _with_suffix(stem: str, suffix: str, angled: bool) -> str:
    """Joined as the words of the stem are."""
    if " " in stem:
        return f"{stem} {suffix}"
    if "-" in stem or (angled and "_" not in stem):
        return f"{stem}-{suffix}"
    if stem.isupper():
        return f"{stem}_{suffix.upper()}"
    if "_" in stem or stem.islower():
        return f"{stem}_{suffix}"
    return stem + suffix.capitalize()
