"""The request `gram/why`: for the nonterminal at a position, why each terminal is in its FIRST and FOLLOW."""

from typing import Any

from lsprotocol import types

from gram_server.messages import structured
from gram_server.requests import answer
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.explain.why import why_in_first, why_in_follow
from grammar_lang.grammar import in_display_order


def register(server: GramServer) -> None:
    @server.feature("gram/why")
    async def why(plain: Any) -> Any:
        params = structured(server.protocol.converter, "gram/why", plain, types.TextDocumentPositionParams)
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None:
            return None
        return await answer(server, lambda: _reasons(snapshot, params.position))


def _reasons(snapshot: Snapshot, position: types.Position) -> list[dict[str, Any]]:
    found = snapshot.document.symbol_at(snapshot.positions.offset(position))
    if found is None:
        return []
    _, symbol = found
    if symbol not in snapshot.document.rules_of or not snapshot.study.has_grammar:
        return []
    view = snapshot.study.main
    sets = (
        ("FIRST", view.analysis.sets_as_written.first[symbol], why_in_first),
        ("FOLLOW", view.analysis.sets.follow[symbol], why_in_follow),
    )
    reasons = []
    for set_name, members, why_in_set in sets:
        for terminal in in_display_order(members):
            steps = [
                {"range": snapshot.positions.range(span), "message": message}
                for span, message in why_in_set(view, symbol, terminal)
            ]
            reasons.append(
                {
                    "set": set_name,
                    "nonterminal": view.grammar.names[symbol],
                    "token": view.grammar.names[terminal],
                    "steps": steps,
                }
            )
    return reasons
