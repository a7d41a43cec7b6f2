"""FIRST and FOLLOW beside each rule, for those who turn them on."""

from lsprotocol import types

from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.report.data import first_names
from grammar_lang.report.tables import braces
from grammar_lang.text import line_end
from grammar_lang.wording import as_member, printable

_MOST_MEMBERS = 6
_MEMBERS_BEFORE_GAP = 4


def register(server: GramServer) -> None:
    on_document(server, types.TEXT_DOCUMENT_INLAY_HINT, inlay_hints)


def inlay_hints(snapshot: Snapshot, params: types.InlayHintParams) -> list[types.InlayHint]:
    if not snapshot.settings.inlay_hints or not snapshot.study.has_grammar:
        return []
    view = snapshot.study.main
    wanted = snapshot.positions.span(params.range)
    hints = []
    for symbol, rules in snapshot.document.rules_of.items():
        end = line_end(snapshot.text, rules[0].span.start)
        if not wanted.holds(end) or symbol in view.grammar.unfinished or rules[0] in snapshot.document.implied_rules:
            continue
        position = snapshot.positions.position(end)
        first = first_names(view, symbol)
        follow = view.grammar.terminal_names(view.analysis.sets.follow[symbol])
        hints.append(types.InlayHint(position, _label("FIRST", first), padding_left=True))
        hints.append(types.InlayHint(position, _label("FOLLOW", follow), padding_left=True))
    return hints


def _label(set_name: str, members: list[str]) -> str:
    """A long set loses its middle: ε and $ stand last, and matter most."""
    if len(members) > _MOST_MEMBERS:
        left_out = members[_MEMBERS_BEFORE_GAP:-1]
        members = [*members[:_MEMBERS_BEFORE_GAP], f"…{len(left_out)}…", members[-1]]
    return printable(f"{set_name} {braces(map(as_member, members))}")
