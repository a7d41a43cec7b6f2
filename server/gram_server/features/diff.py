"""The request `gram/diff`: an open document against another text."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from gram_server.messages import structured
from gram_server.requests import answer, checked, failure
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot, with_imports
from grammar_lang.notations import notation_of, read_as
from grammar_lang.study import Study


def register(server: GramServer) -> None:
    @server.feature("gram/diff")
    async def diff(params: Any) -> Any:
        # These standard parameters are just a document.
        document = structured(server.protocol.converter, "gram/diff", params, types.CodeLensParams).text_document
        old = structured(server.protocol.converter, "gram/diff", params.get("old"), types.TextDocumentItem)
        names = [params.get(key, f"the {key.removesuffix('Name')} grammar") for key in ("oldName", "newName")]
        if not all(isinstance(each, str) for each in names):
            raise JsonRpcInvalidParams("Invalid parameters for gram/diff.")
        if document.uri not in server.snapshots:
            return None
        snapshot = await checked(server, server.snapshots[document.uri])
        return await answer(server, lambda: _compared(old, snapshot, *names), background_of=snapshot)


def _compared(item: types.TextDocumentItem, snapshot: Snapshot, old_name: str, new_name: str) -> dict[str, Any]:
    # On demand, to keep the start quick.
    from grammar_lang.compare.comparison import compare
    from grammar_lang.report.comparison import comparison_data, comparison_text

    document = read_as(notation_of(item.text, item.uri, item.language_id), item.text)
    old = Study(with_imports(document, item.uri), default_targets=snapshot.settings.default_targets)
    for name, study in ((old_name, old), (new_name, snapshot.study)):
        if reason := study.why_it_is_not_whole():
            raise failure(f"{name} cannot be compared. {reason}")
    comparison = compare(old, snapshot.study)
    return comparison_data(comparison) | {"text": comparison_text(comparison, old_name, new_name)}
