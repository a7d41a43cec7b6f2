"""Guesses what an undefined name was meant to be."""

import re
from collections.abc import Iterable

from grammar_lang.syntax.characters import is_empty_sign

# Words that grammars use as terminals, and that would otherwise pass for a slip.
_ORDINARY = frozenset(
    """a add all an and array as assign at bad be begin bool boolean break by cab call case cat char class const dad
    dec def define det div do done dot double each else elif elsif end enum eof eol eq exit false fi float fn for from
    fun func function ge go goto gt he id ident if import in inc int integer is it lambda le let lp lt me mod module
    mul my ne new nil nl no not null num number od of ok on op or pi print proc procedure program rd read real record
    repeat return rp set so step str string struct sub switch tab the then to true type until up var void we when
    while with write xor""".split()  # noqa: SIM905
)
_LETTER_NAME = re.compile(r"[A-Z]\d*'*")
_TEXTBOOK_RUN = re.compile(r"[a-d]+|[x-z]+|[01]+")
_LONGEST_NAME = 60
_FEW_LETTERS = 6


def is_letter_name(name: str) -> bool:
    return _LETTER_NAME.fullmatch(name) is not None


def _is_ordinary(name: str) -> bool:
    """`as`, `As` and `AS` are words. `aS` is not."""
    return name.lower() in _ORDINARY and name in (name.lower(), name.capitalize(), name.upper())


def _plain(name: str) -> str:
    return re.sub(r"[<>\s_'-]", "", name).lower()


def _deletions(word: str) -> set[str]:
    return {word[:index] + word[index + 1 :] for index in range(len(word))}


def _one_slip_apart(first: str, second: str) -> bool:
    """Given that they share a deletion: is it one wrong, missing or swapped letter?"""
    wrong = [index for index, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1]]
    return len(first) != len(second) or len(wrong) <= 1 or wrong[1:] == [wrong[0] + 1]


class NearMisses:
    """Finds the name that a typo was aimed at, in time that does not grow with the number of names."""

    def __init__(self, names: Iterable[str]) -> None:
        self._alike: dict[str, list[str]] = {}
        self._shortened: dict[str, list[str]] = {}
        for name in names:
            plain = _plain(name)
            self._alike.setdefault(plain, []).append(name)
            for shorter in _deletions(plain) if 3 <= len(plain) <= _LONGEST_NAME else ():
                self._shortened.setdefault(shorter, []).append(name)

    def likely(self, name: str) -> str | None:
        """For a name that is known to be wrong."""
        return next(iter(self._candidates(name, shortest=3)), None)

    def certain(self, name: str) -> str | None:
        """For a name that may well be a terminal."""
        if _is_ordinary(name):
            return None
        for candidate in self._candidates(name, shortest=4):
            short = len(_plain(name)) < 3
            if short and name.rstrip("'") != candidate.strip("<>").rstrip("'"):
                continue  # `e` beside `E`
            if short and candidate.startswith("<"):
                continue  # `a` beside `<a>`
            if short or name.isupper() == candidate.isupper():  # capitals mark tokens: `NUMBER` beside `number`
                return candidate
        return None

    def _candidates(self, name: str, shortest: int) -> list[str]:
        """Names below the `shortest` length are one letter away from too many words."""
        plain = _plain(name)
        found = sorted(self._alike.get(plain, []), key=lambda alike: (abs(len(alike) - len(name)), alike[0] != name[0]))
        if 3 <= len(plain) <= _LONGEST_NAME:
            found += self._shortened.get(plain, [])
            for shorter in sorted(_deletions(plain)) if len(plain) >= shortest else ():
                found += self._alike.get(shorter, [])
                found += [each for each in self._shortened.get(shorter, []) if _one_slip_apart(plain, _plain(each))]
        return [candidate for candidate in found if candidate != name]


class Ungluer:
    """Splits names such as `aSb`, `ab` and `E-T`, and leaves words such as `Else` alone."""

    def __init__(self, nonterminals: Iterable[str], terminals: Iterable[str]) -> None:
        self._nonterminals = set(nonterminals)
        terminals = set(terminals)
        self._letters = {name for name in terminals if len(name) == 1}
        self._words = {*self._nonterminals, "id", *(name for name in terminals if name.lower() in _ORDINARY)}
        self._beginnings = {word[:2] for word in self._words}
        # A file that lists the alphabet or the digits could spell any word or number with them.
        self._has_few_letters = sum(map(str.isalnum, self._letters)) <= _FEW_LETTERS

    def split_all(self, names: Iterable[str]) -> dict[str, list[str]]:
        pieces = {name: cut for name in names if not _is_ordinary(name) and (cut := self._pieces(name))}
        glued = {name: cut for name, cut in pieces.items() if self._is_glued(name, cut)}
        if glued:
            # The file is typed without spaces, so `ab` next to `aSb` is two symbols as well.
            self._letters |= {piece for cut in glued.values() for piece in cut if len(piece) == 1}
            glued |= {
                name: cut for name, cut in pieces.items() if self._letters.issuperset(set(cut) - self._nonterminals)
            }
        return glued

    def _pieces(self, name: str) -> list[str] | None:
        if not 1 < len(name) <= _LONGEST_NAME or name.startswith("<") or "_" in name:
            return None
        pieces = []
        rest = name
        while rest:
            piece = rest[0]
            if rest[:2] in self._beginnings:
                prefixes = (rest[:length] for length in range(min(len(rest), len(name) - 1), 1, -1))
                piece = next(filter(self._words.__contains__, prefixes), piece)
            if piece == "'":
                return None
            pieces.append(piece)
            rest = rest[len(piece) :]
        return pieces

    def _is_glued(self, name: str, pieces: list[str]) -> bool:
        nonterminals = [piece for piece in pieces if piece in self._nonterminals]
        unknown = [
            piece
            for piece in pieces
            if len(piece) == 1 and piece not in self._nonterminals and piece not in self._letters and piece != "-"
        ]
        if not nonterminals:
            if "-" in pieces:
                return "-" in self._letters and not unknown and all(len(each) > 1 for each in pieces[::2])
            if any(map(is_empty_sign, pieces)):
                return name.strip("εϵɛλ").isascii()
            if _TEXTBOOK_RUN.fullmatch(name) and all(map(is_letter_name, self._nonterminals)):
                return self._has_few_letters
            return self._has_few_letters and self._letters.issuperset(name)
        if not all(map(is_letter_name, nonterminals)):
            return not unknown and ("-" in pieces or (len(nonterminals) == len(pieces) and not name.islower()))
        if name.isupper() and any(piece.isalpha() for piece in unknown):
            return False  # NUM, with a rule for N
        if re.fullmatch(r"[A-Z]\d+'*", name):
            return name[1:] in ("0", "1") and name[1:] in self._letters  # E1 is a name; S0 may be S 0
        # Textbooks take terminals from the ends of the alphabet. A longer run of other letters is a word.
        runs = re.findall(r"[^\W\d_]{2,}", "".join(piece if piece in unknown else " " for piece in pieces))
        return all(re.fullmatch(r"[a-d]+|[x-z]+", run) for run in runs)
