"""Reads a `.ebnf` file as a standard's or in gram's own notation, and keeps both readings for the next edit."""

import re
from collections.abc import Callable
from weakref import WeakKeyDictionary

from grammar_lang.budget import LimitExceeded
from grammar_lang.memo import once
from grammar_lang.notations import limits
from grammar_lang.notations.ebnf.dialects import Dialect, family_of
from grammar_lang.notations.ebnf.document import StandardDocument
from grammar_lang.notations.ebnf.evidence import Evidence
from grammar_lang.notations.ebnf.reader import Reading
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation

_SPEECH_HEADER = r"[\s\ufeff]*+#(?:JSGF|ABNF)\b"  # a comment to a standard. The other reading names the format

# For each document that was chosen, the reading of its text in the other way, if that was needed.
_passed_over: WeakKeyDictionary[Document, Document] = WeakKeyDictionary()


class Choice:
    def __init__(
        self,
        text: str,
        previous: Document | None,
        read_plain: Callable[[Document | None], Document],
        notation_for: Callable[[Dialect], Notation],
    ) -> None:
        """`read_plain` is given an earlier version in gram's own notation, if there is one."""
        self._text, self._read_plain, self._notation_for = text, read_plain, notation_for
        earlier = [each for each in (previous, previous and _passed_over.get(previous)) if each and each.statements]
        self._earlier_standard = next((each for each in earlier if isinstance(each, StandardDocument)), None)
        self._earlier_plain = next((each for each in earlier if each is not self._earlier_standard), None)

    @once
    def _plain(self) -> Document:
        return self._read_plain(self._earlier_plain)

    def document(self) -> Document:
        family = family_of(self._text)
        if family is None or ("%ebnf" in self._text and self._plain.ebnf) or re.match(_SPEECH_HEADER, self._text):
            return self._plain
        try:
            reading = Reading(self._text, family, self._earlier_standard.reading if self._earlier_standard else None)
            standard = StandardDocument(self._notation_for(reading.dialect), reading)
        except LimitExceeded as limit:
            if re.search(r"(?m)^%[a-z]", self._text) and not self._plain.syntax_problems:
                return self._plain
            advice = "Split it or, if it is in gram's own notation, save it as `.gram`."
            return limits.refused(self._notation_for(family), self._text, limit, advice)
        evidence = Evidence(standard)
        if evidence.is_beyond_doubt():
            return standard
        if evidence.outweighs(self._plain, self._plain.notation):
            return _keeping(standard, self._plain)
        return _keeping(self._plain, standard)


def _keeping(chosen: Document, other: Document) -> Document:
    _passed_over[chosen] = other
    return chosen
