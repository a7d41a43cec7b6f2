"""The request `gram/view`: one page of one section of the view model, as it is, as an exercise, or exported."""

from typing import Any

from lsprotocol import types

from gram_server.messages import structured
from gram_server.requests import answer, checked, failure
from gram_server.server import GramServer
from grammar_lang.report.export import FORMATS, export
from grammar_lang.report.export.whole import whole_block
from grammar_lang.report.practice import practice
from grammar_lang.report.view import SECTIONS, guarded, section
from grammar_lang.report.view.blocks import Request
from grammar_lang.study import Study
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
        reply = await answer(server, lambda: _reply(snapshot.study, name, request, params), background_of=snapshot)
        return {"version": snapshot.version, **reply}


def _reply(study: Study, name: str, request: Request, params: Any) -> dict[str, Any]:
    format_name, index = params.get("format"), params.get("block")
    is_practice = params.get("practice") is True
    if format_name is None:
        blocks = guarded(study, practice(study, name, request)) if is_practice else section(study, name, request)
        return {"blocks": blocks}
    if not isinstance(format_name, str) or format_name not in FORMATS or not isinstance(index, int) or is_practice:
        raise failure(f"Give a `format` ({', '.join(FORMATS)}) with the index of a `block`, and without `practice`.")
    return {"blocks": [], "text": export(whole_block(study, name, request, index), format_name)}


def _options(params: Any) -> dict[str, Any]:
    """An option that is missing or of the wrong type keeps its default."""
    options: dict[str, Any] = {}
    for name, expected_type in _OPTION_TYPES.items():
        value = params.get(name)
        if isinstance(value, expected_type):
            options[name] = value
    if isinstance(answers := params.get("answers"), dict):
        options["answers"] = {key: text for key, text in answers.items() if isinstance(text, str)}
    return options
