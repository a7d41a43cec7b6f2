"""FIRST and FOLLOW beside each rule, for those who turn them on."""

from lsprotocol import types

from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.report.data import first_names
from grammar_lang.report.tables import braces
from grammar_lang.text import line_end
from grammar_lang.wording import printable

_MOST_MEMBERS = 6


def register(server: GramServer) -> None:
    on_document(server, types.TEXT_DOCUMENT_INLAY_HINT, inlay_hints)


def inlay_hints(snapshot: Snapshot, params: types.InlayHintParams) -> list[types.InlayHint]:
    if not snapshot.settings.inlay_hints or not snapshot.study.has_grammar:
        return []
    view, wanted = snapshot.study.main, snapshot.positions.span(params.range)
    hints = []
    for symbol, rules in snapshot.document.rules_of.items():
        end = line_end(snapshot.text, rules[0].span.start)
        if wanted.holds(end) and symbol not in view.grammar.unfinished:
            follow = view.grammar.terminal_names(view.analysis.sets.follow[symbol])
            for name, members in (("FIRST", first_names(view, symbol)), ("FOLLOW", follow)):
                if len(members) > _MOST_MEMBERS:
                    members[_MOST_MEMBERS - 2 : -1] = [f"…{len(members) - _MOST_MEMBERS + 1}…"]
                label = printable(f"{name} {braces(members)}")
                hints.append(types.InlayHint(snapshot.positions.position(end), label, padding_left=True))
    return hints
