"""A yacc file that has been read."""

from collections.abc import Hashable
from typing import NamedTuple

from grammar_lang.syntax.document import Document


class CleanRules(NamedTuple):
    """Rules that had no finding. They need no check while they and the setting stay as they are."""

    setting: Hashable = None  # all that their findings depend on, besides their own text
    texts: frozenset[str] = frozenset()


class YaccDocument(Document):
    clean_rules = CleanRules()  # of the latest version that was checked
