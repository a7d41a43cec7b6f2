"""Names that are short or long for a nonterminal, such as `expr` for `expression`."""

from bisect import bisect_left
from collections.abc import Mapping

from grammar_lang.checks.reading.near_misses import NearMisses
from grammar_lang.checks.reading.split_names import is_unused
from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.syntax.words import is_ordinary

_SHORTEST_ABBREVIATION = 4
_MOST_LONGER_NAMES = 5


class Abbreviations:
    def __init__(self, document: Document, nonterminals: Mapping[str, Symbol], near: NearMisses) -> None:
        self._document = document
        self._nonterminals = nonterminals
        self._near = near
        self._sorted_names = sorted(nonterminals)
        self._guesses: dict[str, str | None] = {}

    def meant_by(self, name: str) -> str | None:
        if name not in self._guesses:
            self._guesses[name] = self._guess(name)
        return self._guesses[name]

    def _guess(self, name: str) -> str | None:
        """The nonterminal that the name is short or long for, unless the name seems to be a keyword."""
        if is_ordinary(name):
            return None
        meant = self._near.other_form(name) or self._unused_and_longer(name)
        if meant is None or meant not in self._nonterminals:
            return None
        rules = self._document.rules_of[self._nonterminals[meant]]
        bodies = [
            [each for each in alternative.elements if isinstance(each, Token)]
            for rule in rules
            for alternative in rule.alternatives
        ]
        if all(any(each.value == name for each in body) for body in bodies):
            return None  # as the nonterminal, it would derive nothing
        # `parameter -> param id` and `expression -> exp ( expression )`
        followers = (body[1] for body in bodies if len(body) > 1 and body[0].value == name)
        return None if any(each.type == tree.NAME or each.value == "(" for each in followers) else meant

    def _unused_and_longer(self, name: str) -> str | None:
        """`prim`, in a file where nothing uses `primary`. Not `loop` for `loop_body`, which has a word more."""
        if len(name) < _SHORTEST_ABBREVIATION:
            return None
        first = bisect_left(self._sorted_names, name)
        for longer in self._sorted_names[first : first + _MOST_LONGER_NAMES]:
            rest = longer.removeprefix(name)
            is_rest_of_word = rest != longer and rest.isalpha() and rest.islower()
            if is_rest_of_word and is_unused(self._document, self._nonterminals[longer]):
                return longer
        return None
