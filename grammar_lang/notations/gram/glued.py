"""Names that were typed without the spaces between their symbols."""

import re
from collections.abc import Iterable

from grammar_lang.syntax.characters import is_empty_sign
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.words import ORDINARY_WORDS, is_letter_name, is_ordinary

_TEXTBOOK_RUN = re.compile(r"[a-d]+|[x-z]+|[01]+")
_LONGEST_NAME = 60
_FEW_LETTERS = 6


def pieces_of(document: Document, names: Iterable[str]) -> dict[str, list[str]]:
    symbols = document.symbols
    nonterminals = [symbols.first_spelling[each].value for each in document.rules_of]
    terminals = [symbols.first_spelling[each].value for each in range(1, symbols.terminal_count)]
    return _Ungluer(nonterminals, terminals).split_all(names)


class _Ungluer:
    """Splits names such as `aSb`, `ab` and `E-T`, and leaves words such as `Else` alone."""

    def __init__(self, nonterminals: Iterable[str], terminals: Iterable[str]) -> None:
        self._nonterminals = set(nonterminals)
        terminals = set(terminals)
        self._letters = {name for name in terminals if len(name) == 1}
        self._words = {*self._nonterminals, "id", *(name for name in terminals if name.lower() in ORDINARY_WORDS)}
        self._beginnings = {word[:2] for word in self._words}
        # A file that lists the alphabet or the digits could spell any word or number with them.
        self._has_few_letters = sum(map(str.isalnum, self._letters)) <= _FEW_LETTERS

    def split_all(self, names: Iterable[str]) -> dict[str, list[str]]:
        pieces = {name: cut for name in names if not is_ordinary(name) and (cut := self._pieces(name))}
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
        return all(_TEXTBOOK_RUN.fullmatch(run) for run in runs)
