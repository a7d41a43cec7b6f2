"""Extracting a selection into a rule.

S -> a «b c» d      S  -> a S' d
                    S' -> b c
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grammar_lang.editing.assist import EXTRACT, Action, Assist, Site, draft_action
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.folding import extracted
from grammar_lang.editing.option import Option
from grammar_lang.grammar import Symbol
from grammar_lang.text import Span


def selected(draft: Draft, head: Symbol, span: Span) -> list[tuple[Option, list[int]]]:
    """Some words of one alternative, or several whole ones, with the positions. Nothing for any other selection."""
    found = []
    for option in draft[head]:
        spans = [word.element.span for word in option.words if word.element]
        inside = [index for index, each in enumerate(spans) if span.start <= each.start and each.end <= span.end]
        if any(
            index not in inside and each.start < span.end and span.start < each.end for index, each in enumerate(spans)
        ):
            return []
        if inside or (not spans and option.place and span.start <= option.place.start <= option.place.end <= span.end):
            found.append((option, inside))
    if len(found) == 1:
        return found if found[0][1] else []
    return found if all(len(inside) == len(option.words) for option, inside in found) else []


def extract(draft: Draft, head: Symbol, span: Span) -> None:
    found = selected(draft, head, span)
    first, inside = found[0]
    if len(found) == 1:
        use = extracted(draft, head, first, range(inside[0], inside[-1] + 1), "part")
    else:
        part = draft.add_rule(head, [replace(option, place=None) for option, _ in found], "part")
        use = Option((draft.word(part),), place=first.place)
    moved = {option.place for option, _ in found}
    draft[head] = [
        use if each.place is first.place else each
        for each in draft[head]
        if each.place is first.place or each.place not in moved
    ]


def _at_cursor(site: Site) -> Iterator[Action]:
    if site.span.start < site.span.end and selected(Draft(site.study), site.head, site.span):
        yield draft_action(site.study, "Extract into a rule", EXTRACT, partial(extract, head=site.head, span=site.span))


ASSIST = Assist(on="A selection", does="Extracts symbols, or whole alternatives, into a rule.", at_cursor=_at_cursor)
