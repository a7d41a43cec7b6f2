"""A yacc file that has been read."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from grammar_lang.findings import Finding
from grammar_lang.syntax.document import Document


class CleanRules(NamedTuple):
    """Rules that had no finding. They need no check while they and the setting stay as they are."""

    setting: object = None  # all that their findings depend on, besides their own text
    identities: frozenset[object] = frozenset()


class YaccDocument(Document):
    # Both are of the latest version that was checked.
    clean_rules = CleanRules()
    checked_declarations: Mapping[Hashable, list[Finding]] = {}  # under each check and what it depends on
