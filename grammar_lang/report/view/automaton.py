"""The item sets, and the automaton as a graph."""

import re
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from grammar_lang.analysis.lr.items import AUGMENTED, Item
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.classes import TITLES
from grammar_lang.grammar import Symbol, TerminalSet
from grammar_lang.report import tables
from grammar_lang.report.dot import automaton_dot
from grammar_lang.report.view.blocks import Block, Cell, Request, graph, note
from grammar_lang.report.view.parse_tables import states_in_view
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code, count

MOST_DRAWN = 60
_MOST_NEIGHBOURS = 12
_MOST_ITEMS = 60


def item_sets(study: Study, request: Request) -> Iterator[Block]:
    method = request.lr_method(study)
    view = study.view(method)
    lr = view.analysis.lr(method)
    states, pager = states_in_view(lr, request, share=2)
    cards = StateCards(view, lr, request)
    yield {"kind": "states", "title": tables.collection_title(method), "states": [cards.card(each) for each in states]}
    if not states:
        yield note("Nothing matches.")
    yield pager


class StateCards:
    def __init__(self, view: View, lr: LRTable, request: Request) -> None:
        self._view, self._lr, self._request = view, lr, request
        self._items = lr.states.items
        self._most = sys.maxsize if request.whole else _MOST_ITEMS
        self._openings: dict[tuple[Symbol, TerminalSet | None], list[Cell]] = {}

    def card(self, state: int) -> Block:
        lr, grammar = self._lr, self._view.grammar
        kernel = lr.states.kernels[state]
        kernel_cells = (self._cell(item, tables.item_text(lr, state, item)) for item in kernel)
        productions_of = self._items.sets.productions_of
        heads = [head for head in lr.states.closures[state].nonterminals if productions_of[head]]
        closure_cells = chain.from_iterable(self._opening(state, head) for head in heads)
        transitions = lr.states.transitions(state)
        return {
            "number": state,
            "conflict": " ".join(grammar.terminal_names(lr.contested.get(state, 0))),
            "kernel": self._cut_short(kernel_cells, len(kernel)),
            "closure": self._cut_short(closure_cells, sum(len(productions_of[head]) for head in heads)),
            "transitions": [
                {"symbol": grammar.names[symbol], "state": target}
                for symbol, target in islice(transitions.items(), self._most)
            ],
            "more": max(0, len(transitions) - self._most),
        }

    def _cell(self, item: Item, text: str) -> Cell:
        production = self._items.production[item]
        return self._request.cell(text, None if production == AUGMENTED else self._view.span(production))

    def _opening(self, state: int, head: Symbol) -> list[Cell]:
        """The items that a nonterminal adds to a closure. They share their lookaheads, and recur in many states."""
        items, productions = self._items, self._items.sets.productions_of[head]
        lookaheads = tables.item_lookaheads(self._lr, state, items.initial[productions[0]])
        if (head, lookaheads) not in self._openings:
            suffix = tables.lookahead_suffix(items, lookaheads)
            initial = (items.initial[each] for each in productions[: self._most])
            self._openings[head, lookaheads] = [self._cell(item, items.show(item) + suffix) for item in initial]
        return self._openings[head, lookaheads]

    def _cut_short(self, cells: Iterable[Cell], total: int) -> list[Cell]:
        shown = list(islice(cells, self._most))
        if total > self._most:
            shown.append(self._request.cell(f"… {total - self._most:,} more"))
        return shown


def _path(view: View, lr: LRTable, prefix: str) -> tuple[list[int], str]:
    """The states that the typed symbols lead through, and why the path ends early if it does."""
    paths = (_path_from(view, lr, prefix, root) for root in range(len(view.grammar.starts)))
    return max(paths, key=lambda found: len(found[0]))


def _path_from(view: View, lr: LRTable, prefix: str, root: int) -> tuple[list[int], str]:
    document, path = view.document, [root]
    by_name = {document.text_of(each): each for each in range(1, view.grammar.terminal_count)}
    by_name |= {name: symbol for symbol, name in enumerate(view.grammar.names)}
    for word in re.findall(r"<\w[^<>]*>|\S+", prefix):
        if word not in by_name and re.fullmatch(r"(['\"]).+\1", word):
            word = word[1:-1]
        if word not in by_name:
            complaint = f"{code(word)} is not a symbol of this grammar."
            if len(word) > 1:
                complaint += " Part the symbols with spaces."
            return path, complaint
        target = lr.states.goto(path[-1], by_name[word])
        if target is None:
            return path, f"That is not a viable prefix: I{path[-1]} has no move on {code(word)}."
        path.append(target)
    return path, ""


def _neighbourhood(lr: LRTable, focus: int, path: list[int]) -> list[int]:
    following = list(lr.states.transitions(focus).values())
    states = {focus, *following[:_MOST_NEIGHBOURS]}
    if parent := lr.states.parents[focus]:
        earlier, _ = parent
        states.add(earlier)
    if focus == path[-1]:
        states.update(path[-_MOST_NEIGHBOURS:])
    return sorted(states)


def automaton(study: Study, request: Request) -> Iterator[Block]:
    method = request.lr_method(study)
    view = study.view(method)
    lr = view.analysis.lr(method)
    total = len(lr.states.kernels)
    path, complaint = _path(view, lr, request.prefix)
    has_path = len(path) > 1
    focus = path[-1] if has_path else min(lr.contested, default=path[-1])
    if request.state is not None and 0 <= request.state < total:
        focus = request.state
    states = list(range(total))
    if complaint:
        yield note(complaint)
    if total > MOST_DRAWN:
        states = _neighbourhood(lr, focus, path)
        yield note(f"The automaton has {count(total, 'state')}. This is the neighbourhood of I{focus}.")
    marks_focus = has_path or request.state is not None or total > MOST_DRAWN
    dot = automaton_dot(view, lr, states, path if has_path else (), focus if marks_focus else None)
    links = {f"state-{each}": each for each in states}
    yield graph(f"{TITLES[method]} automaton", dot, links) | {"focus": f"state-{focus}"}
    title = "Valid items" if has_path and focus == path[-1] else "Selected state"
    card = StateCards(view, lr, request).card(focus)
    yield {"kind": "states", "title": title, "states": [card], "interactive": True}
