"""What a recogniser reports."""

from typing import NamedTuple

from grammar_lang.text import Span


class Sighting(NamedTuple):
    what: str
    span: Span  # of the text that gives it away
    advice: str = "Check it with a tool for that format."
