"""Guesses what an undefined name was meant to be."""

import re
from collections.abc import Iterable

from grammar_lang.syntax.words import is_ordinary, spelled_out

_LONGEST_NAME = 60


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
        self._spelled_out: dict[str, list[str]] = {}
        for name in names:
            self._spelled_out.setdefault(spelled_out(name), []).append(name)
            plain = _plain(name)
            self._alike.setdefault(plain, []).append(name)
            if 3 <= len(plain) <= _LONGEST_NAME:
                for shorter in _deletions(plain):
                    self._shortened.setdefault(shorter, []).append(name)

    def likely(self, name: str) -> str | None:
        """For a name that is known to be wrong."""
        return next(iter(self._candidates(name, shortest=3)), None) or self.other_form(name)

    def other_form(self, name: str) -> str | None:
        """`expression` for `expr`, and `stmt_list` for `statement_list`."""
        forms = self._spelled_out.get(spelled_out(name), [])
        return next((each for each in forms if _plain(each) != _plain(name) and each.isupper() == name.isupper()), None)

    def certain(self, name: str) -> str | None:
        """For a name that may well be a terminal."""
        if is_ordinary(name):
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
        if shortest <= len(plain) <= _LONGEST_NAME:
            for shorter in sorted(_deletions(plain)):
                found += self._alike.get(shorter, [])
                found += [each for each in self._shortened.get(shorter, []) if _one_slip_apart(plain, _plain(each))]
        return [candidate for candidate in found if candidate != name]
