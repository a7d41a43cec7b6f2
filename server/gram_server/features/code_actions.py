"""Quick fixes and refactorings."""

import asyncio
import contextlib
from collections.abc import Sequence

from lsprotocol import types

from gram_server.features.diagnostics import diagnostic
from gram_server.requests import answer, failure, outdated
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.assists import actions_at
from grammar_lang.budget import LimitExceeded
from grammar_lang.editing.assist import EXTRACT, INLINE, QUICK_FIX, REWRITE, Action
from grammar_lang.editing.draft import NotOffered, Refused
from grammar_lang.text import Span

_KINDS = [QUICK_FIX, REWRITE, INLINE, EXTRACT]
# Editors ask whenever the cursor moves. Unless they name a diagnostic, they should not wait for a large table.
_PATIENCE_SECONDS = 0.05
# Up to this length every edit is worked out at once, so that each refusal shows as a disabled action.
_SMALL_TEXT_LENGTH = 2000


def register(server: GramServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(_KINDS, resolve_provider=True))
    async def code_action(params: types.CodeActionParams) -> list[types.CodeAction] | None:
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None:
            return None
        must_wait = params.context.diagnostics or len(snapshot.text) <= _SMALL_TEXT_LENGTH
        timeout = None if must_wait else _PATIENCE_SECONDS
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(snapshot.checked.wait(), timeout)
        offers: list[types.CodeAction] = await answer(server, lambda: _offers(server, snapshot, params))
        return offers

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(offer: types.CodeAction) -> types.CodeAction:
        if offer.edit or not isinstance(offer.data, dict):
            return offer
        snapshot = server.snapshots.get(offer.data.get("uri", ""))
        if snapshot is None or snapshot.version != offer.data.get("version"):
            raise outdated()
        span = Span(*offer.data["span"])

        def compute_edit() -> types.WorkspaceEdit:
            for action in _actions(snapshot, span):
                if (action.title, action.kind) == (offer.title, offer.kind):
                    return snapshot.workspace_edit(action.edits(), server.versioned_edits)
            raise failure("This action no longer applies here.")

        offer.edit = await answer(server, compute_edit)
        return offer


def _actions(snapshot: Snapshot, span: Span) -> list[Action]:
    findings = [each for each in snapshot.findings if each.span.touches(span)]
    return actions_at(snapshot.study, span, findings)


def _offers(server: GramServer, snapshot: Snapshot, params: types.CodeActionParams) -> list[types.CodeAction]:
    span = snapshot.positions.span(params.range)
    offers_by_title: dict[str, types.CodeAction] = {}
    for action in _actions(snapshot, span):
        offer = offers_by_title.get(action.title)
        if offer is None and _is_wanted(action, params.context.only):
            offer = _offer(server, snapshot, span, action)
        if offer is None:
            continue
        # One offer may fix several findings.
        if action.finding:
            fixed = server.protocol.from_plain(diagnostic(snapshot, action.finding), types.Diagnostic)
            offer.diagnostics = [*(offer.diagnostics or []), fixed]
        offers_by_title[action.title] = offer
    return list(offers_by_title.values())


def _is_wanted(action: Action, only: Sequence[types.CodeActionKind | str] | None) -> bool:
    """Kinds nest: a client that asks for `refactor` also wants `refactor.inline`."""
    if not only:
        return True
    kinds = [kind.value if isinstance(kind, types.CodeActionKind) else kind for kind in only]
    return any(action.kind == kind or action.kind.startswith(f"{kind}.") for kind in kinds)


def _offer(server: GramServer, snapshot: Snapshot, span: Span, action: Action) -> types.CodeAction | None:
    """None if the action is refused, and is not to be shown as disabled."""
    offer = types.CodeAction(action.title, action.kind)
    resolved_later = server.client_has("text_document.code_action.resolve_support.properties") or ()
    try:
        if "edit" in resolved_later and len(snapshot.text) > _SMALL_TEXT_LENGTH:
            action.forecast()
            offer.data = {"uri": snapshot.uri, "version": snapshot.version, "span": list(span)}
        else:
            offer.edit = snapshot.workspace_edit(action.edits(), server.versioned_edits)
    except NotOffered:
        return None
    except (Refused, LimitExceeded) as refusal:
        if not server.client_has("text_document.code_action.disabled_support"):
            return None
        offer.disabled = types.CodeActionDisabled(str(refusal))
    return offer
