"""Shift/reduce and reduce/reduce conflicts, one finding for each production or pair. `mend/` adds their causes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.items import AUGMENTED, Item, Items
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.checks.classes import expectations, lr_advice
from grammar_lang.checks.rules.duplicates import without_repeats
from grammar_lang.checks.severity import conflict_severity_in_editor
from grammar_lang.classes import TITLES
from grammar_lang.findings import MOST_RELATED, Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import ProductionId, TerminalSet, in_display_order
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import capitalized, code, listing

_LONGEST_PREFIX = 6


@dataclass
class _Collision:
    """A production that cannot tell whether to reduce, or two that cannot tell which should."""

    productions: tuple[ProductionId, ...]
    # By method, weakest first: the terminals on which each state has the conflict.
    places: dict[str, dict[StateId, TerminalSet]] = field(default_factory=dict)


def check(study: Study, methods: Sequence[str], severity: Severity) -> Iterator[Finding]:
    view = study.view(methods[0])
    collisions: dict[tuple[ProductionId, ...], _Collision] = {}
    for method in methods:
        for productions, places in view.analysis.lr(method).collisions.items():
            collisions.setdefault(productions, _Collision(productions)).places[method] = places
    ordered = sorted(collisions.values(), key=lambda collision: view.span(collision.productions[-1]))
    # With %expect, each conflict that it counts stays visible.
    if study.document.declarations.expected_conflicts is None:
        ordered = [each for each in ordered if len(without_repeats(view, each.productions)) == len(each.productions)]
    for size in (1, 2):
        of_kind = [collision for collision in ordered if len(collision.productions) == size]
        yield from describe_first(of_kind, lambda collision: _describe(study, view, collision, severity))


def _describe(study: Study, view: View, collision: _Collision, severity: Severity) -> Finding:
    method, places = list(collision.places.items())[-1]
    terminals = 0
    for each in places.values():
        terminals |= each
    state = next(iter(places))
    reduces = collision.productions[-1]
    with_shift = len(collision.productions) == 1
    kind = "shift/reduce" if with_shift else "reduce/reduce"
    if with_shift:
        table = view.analysis.lr(method)
        shifted = _shifted_items(table, places)
        choice = f"reduce {view.describe(reduces)} or {_shift_in_words(view, table.items, shifted[0])}"
        related = [_shift_place(view, table.items, item) for item in shifted]
    else:
        rival = collision.productions[0]
        choice = f"reduce {view.describe(rival)} or {view.describe(reduces)}"
        if view.span(rival) == view.span(reduces) and view.origins[reduces].rule not in view.document.implied_rules:
            choice = f"read {code(' '.join(view.span(reduces).of(view.document.text).split()))} in two ways"
        related = [Related(view.span(rival), f"{capitalized(view.describe(rival))} can be reduced too")]
    where = f"state {state}" + (f" and {len(places) - 1:,} more" if len(places) > 1 else "")
    situation = (
        f"{kind} conflict on {view.terminals(terminals)}. "
        f"{_after(view, method, state)} ({where}) the parser can {choice}."
    )
    classes = listing(map(TITLES.__getitem__, collision.places), "or")
    in_editor = None
    if all(expectations.is_intended(study, each, with_shift) for each in collision.places):
        directive = "%expect" if with_shift else "%expect-rr"
        message = f"Expected {situation} It {_settlement(view, with_shift)}, and {directive} accepts that."
        severity = Severity.HINT
    else:
        in_editor = conflict_severity_in_editor(study, collision.places)
        advice, more = lr_advice.advise(view, method, collision.productions, places, terminals)
        message = f"Not {classes}: {situation} {advice}".rstrip()
        related[MOST_RELATED - 4 :] = more
    subject = Subject(
        method,
        collision.productions,
        tuple(in_display_order(terminals)),
        solved_by=lr_advice.solving_method(view, method, collision.productions, places),
    )
    code_, span = Code(kind.replace("/", "-")), view.span(reduces)
    return Finding(code_, severity, span, message, tuple(related), subject=subject, editor_severity=in_editor)


def _settlement(view: View, with_shift: bool) -> str:
    if view.document.notation.follows_every_choice(view.document):
        return "follows both choices"
    return "shifts" if with_shift else "takes the earlier rule"


def _after(view: View, method: str, state: StateId) -> str:
    start, symbols = view.analysis.lr(method).way_to(state)
    prefix = [view.plain_name(each) for each in symbols]
    if len(prefix) > _LONGEST_PREFIX:
        prefix = ["…", *prefix[-_LONGEST_PREFIX:]]
    place = f"After {code(' '.join(prefix))}" if prefix else "At the start"
    if view.grammar.other_starts:
        place += f" {'in' if prefix else 'of'} {view.name(start)}"
    return place


def _shifted_items(table: LRTable, places: dict[StateId, TerminalSet]) -> list[Item]:
    items: dict[int, Item] = {}
    for state, terminals in places.items():
        for terminal in in_display_order(terminals):
            for item in table.items_before(state, terminal):
                items.setdefault(table.items.production[item], item)
                if len(items) == MOST_RELATED:
                    return list(items.values())
    return list(items.values())


def _shift_in_words(view: View, items: Items, item: Item) -> str:
    production = items.production[item]
    return "accept" if production == AUGMENTED else f"shift for {view.describe(production, items.dot[item])}"


def _shift_place(view: View, items: Items, item: Item) -> Related:
    production = items.production[item]
    if production == AUGMENTED:
        return Related(view.document.head_span(items.root_symbol(item)), "The input can be accepted here")
    return Related(view.symbol_span(production, items.dot[item]), capitalized(_shift_in_words(view, items, item)))
