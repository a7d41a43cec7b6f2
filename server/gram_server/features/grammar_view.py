"""The request `gram/view`: one page of one section of the view model."""

from typing import Any

from lsprotocol import types

from gram_server.messages import structured
from gram_server.requests import answer, checked, failure
from gram_server.server import GramServer
from grammar_lang.report.view import SECTIONS, section
from grammar_lang.report.view.blocks import Request
from grammar_lang.text import Span

_OPTION_TYPES = {"method": str, "query": str, "offset": int, "state": int, "prefix": str, "input": str}


def register(server: GramServer) -> None:
    @server.feature("gram/view")
    async def view(params: Any) -> Any:
        # These standard parameters are just a document.
        document = structured(server.protocol.converter, "gram/view", params, types.CodeLensParams).text_document
        if document.uri not in server.snapshots:
            return None
        name = params.get("section")
        if not isinstance(name, str) or name not in SECTIONS:
            raise failure(f"The sections are {', '.join(SECTIONS)}.")
        # The diagnostics need some of the same tables, and matter more.
        snapshot = await checked(server, server.snapshots[document.uri])

        def place(span: Span) -> list[int]:
            return [*snapshot.positions.locate(span.start), *snapshot.positions.locate(span.end)]

        request = Request(place, **_options(params))
        blocks = await answer(server, lambda: section(snapshot.study, name, request), background_of=snapshot)
        return {"version": snapshot.version, "blocks": blocks}


def _options(params: Any) -> dict[str, Any]:
    """An option that is missing or of the wrong type keeps its default."""
    options = {}
    for name, expected_type in _OPTION_TYPES.items():
        value = params.get(name)
        if isinstance(value, expected_type):
            options[name] = value
    return options
