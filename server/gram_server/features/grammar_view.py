"""The request `gram/view`: one page of one section of the view model."""

from typing import Any

from gram_server.requests import answer, failure
from gram_server.server import GramServer
from grammar_lang.report.view import SECTIONS, section
from grammar_lang.report.view.blocks import Request
from grammar_lang.text import Span

_OPTIONS = {"method": str, "query": str, "offset": int, "state": int, "prefix": str, "input": str}


def register(server: GramServer) -> None:
    @server.feature("gram/view")
    async def view(params: Any) -> Any:
        snapshot = server.snapshots.get(params.textDocument.uri)
        if snapshot is None:
            return None
        if params.section not in SECTIONS:
            raise failure(f"The sections are {', '.join(SECTIONS)}.")
        options: dict[str, Any] = {
            name: value for name, kind in _OPTIONS.items() if isinstance(value := getattr(params, name, None), kind)
        }

        def place(span: Span) -> list[int]:
            return [*snapshot.positions.locate(span.start), *snapshot.positions.locate(span.end)]

        # The diagnostics need some of the same tables, and matter more.
        await snapshot.checked.wait()
        blocks = await answer(
            server, lambda: section(snapshot.study, params.section, Request(place, **options)), snapshot
        )
        return {"version": snapshot.version, "blocks": blocks}
