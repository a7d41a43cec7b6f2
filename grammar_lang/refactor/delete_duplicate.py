"""Deleting an alternative that is written twice.

S -> a | b | a      S -> a | b
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.editing.assist import QUICK_FIX, Action, Assist, Site
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import drafted
from grammar_lang.findings import Code, Finding
from grammar_lang.syntax import tree
from grammar_lang.text import Edit, Span, newline_of


def _delete(draft: Draft, site: Site) -> None:
    options = draft[site.head]
    kept = [option for option in options if not option.place or option.place.span != site.span]
    if len(kept) < len(options):
        draft[site.head] = kept
        draft.dropped.update(option.place for option in options if option.place and option.place.span == site.span)
        return
    # It stands inside an EBNF group.
    for alternative in tree.walk(site.rule.alternatives):
        if alternative.span == site.span:
            with_bar = Span(alternative.opener.start, alternative.end)
            comments = " ".join(each.text for each in site.document.comments_in(with_bar))
            draft.other_edits.append(Edit(with_bar, comments + newline_of(site.document.text) if comments else ""))


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    def edits() -> list[Edit]:
        return edits_for(drafted(site.study, partial(_delete, site=site), keeps_precedence=True))

    yield Action("Delete this alternative", QUICK_FIX, edits)


ASSIST = Assist(on="A repeated alternative", does="Deletes it.", mends=(Code.DUPLICATE_ALTERNATIVE,), fixes=_fixes)
