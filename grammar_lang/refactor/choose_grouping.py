"""Choosing how undeclared operators group, on the way to LL(1).

R -> R R | R * | a      R   -> R1 R'
                        R'  -> R1 R' | ε
                        R1  -> a R1'
                        R1' -> * R1' | ε
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.editing.assist import QUICK_FIX, Action, Assist, Site
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.expressions.groupings import GROUPINGS, Grouping, ranking
from grammar_lang.findings import Code, Finding
from grammar_lang.refactor.stratify import stratified
from grammar_lang.refactor.to_ll1 import to_ll1, unranked
from grammar_lang.text import Edit

_LONGEST_TEXT = 4000  # in a longer file, finding out whether LL(1) is in reach would hold up the menu


def _fixes(site: Site, _: Finding) -> Iterator[Action]:
    expressions = unranked(site.study)
    by_words: dict[str, Grouping] = {}
    for grouping in GROUPINGS:
        rankings = [ranking(each, grouping) for each in expressions]
        if rankings and all(each.ranks for each in rankings):
            by_words.setdefault("; ".join(each.words for each in rankings).replace("`", ""), grouping)
    for words, grouping in by_words.items():
        if _reaches_ll1(site, grouping):
            yield Action(f"Make the whole grammar LL(1), grouping {words}", QUICK_FIX, partial(_whole, site, grouping))
        elif any(site.head in each.heads for each in expressions):
            yield Action(f"Stratify, grouping {words}", QUICK_FIX, partial(_levels, site, grouping))


def _reaches_ll1(site: Site, grouping: Grouping) -> bool:
    try:
        return len(site.document.text) <= _LONGEST_TEXT and bool(_whole(site, grouping))
    except Refused:
        return False


def _whole(site: Site, grouping: Grouping) -> list[Edit]:
    return to_ll1(site.study, grouping).edits


def _levels(site: Site, grouping: Grouping) -> list[Edit]:
    return stratified(site.study, None, grouping).edits


ASSIST = Assist(
    on="An LL(1) conflict, in a grammar with undeclared operators",
    does="Offers groupings, the usual one first. Each makes the grammar LL(1), or else stratifies it.",
    mends=(Code.LL1_CONFLICT, Code.LEFT_RECURSION),
    fixes=_fixes,
)
