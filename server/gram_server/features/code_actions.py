"""Quick fixes and refactorings."""

import asyncio
import contextlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from lsprotocol import types

from gram_server.features.diagnostics import diagnostic
from gram_server.messages import structured
from gram_server.requests import answer, apply_edit, checked, failure, outdated
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.assists import Offer, actions_at
from grammar_lang.budget import LimitExceeded
from grammar_lang.editing.assist import EXTRACT, INLINE, QUICK_FIX, REWRITE
from grammar_lang.editing.draft import Refused
from grammar_lang.text import Span

APPLY_ACTION = "gram.applyAction"
_KINDS = [QUICK_FIX, REWRITE, INLINE, EXTRACT]
# Editors ask whenever the cursor moves. Unless they name a diagnostic, they should not wait for a large table.
_PATIENCE_SECONDS = 0.05
# Up to this length every edit is worked out at once, so that each refusal shows as a disabled action.
_SMALL_TEXT_LENGTH = 2000


@dataclass
class _Ticket:
    """What the client brings back to get the edits of an action."""

    uri: str
    version: int
    checksum: str
    span: tuple[int, int]
    title: str
    kind: str


def register(server: GramServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(_KINDS, resolve_provider=True))
    async def code_action(params: types.CodeActionParams) -> list[types.CodeAction] | list[types.Command] | None:
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None:
            return None
        must_wait = params.context.diagnostics or len(snapshot.text) <= _SMALL_TEXT_LENGTH
        with contextlib.suppress(TimeoutError):
            snapshot = await asyncio.wait_for(checked(server, snapshot), None if must_wait else _PATIENCE_SECONDS)
        if not server.client.action_literals and not server.client.applies_edits:
            return []  # no edit could reach this client
        offers: list[types.CodeAction] = await answer(server, lambda: _offers(server, snapshot, params))
        if not server.client.action_literals:
            return [types.Command(each.title, APPLY_ACTION, arguments=[each.data]) for each in offers]
        if not server.client.versioned_edits and not server.is_current(snapshot):
            raise outdated()
        return offers

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(offer: types.CodeAction) -> types.CodeAction:
        if offer.edit or offer.data is None:
            return offer
        ticket = structured(server.protocol.converter, types.CODE_ACTION_RESOLVE, offer.data, _Ticket)
        snapshot = await _snapshot_for(server, ticket)
        action, versioned = await _chosen(server, snapshot, ticket), server.client.versioned_edits
        offer.edit = await answer(server, lambda: snapshot.workspace_edit(action.edits(), versioned))
        if not server.is_current(snapshot):
            raise outdated()
        return offer

    @server.command(APPLY_ACTION)
    async def apply_action(ticket: _Ticket) -> None:
        snapshot = await _snapshot_for(server, ticket)
        action = await _chosen(server, snapshot, ticket)
        await apply_edit(server, snapshot, ticket.title, action.edits)


async def _snapshot_for(server: GramServer, ticket: _Ticket) -> Snapshot:
    snapshot = server.snapshots.get(ticket.uri)
    if snapshot is None or (snapshot.version, snapshot.checksum) != (ticket.version, ticket.checksum):
        raise outdated()
    if ticket.kind == QUICK_FIX:  # it comes from a finding
        return await checked(server, snapshot)
    return snapshot


async def _chosen(server: GramServer, snapshot: Snapshot, ticket: _Ticket) -> Offer:
    """With its edits worked out. What its title could not yet say comes as a message."""

    def work_out() -> Offer:
        for action in _actions(snapshot, Span(*ticket.span)):
            if (action.title, action.kind) == (ticket.title, ticket.kind):
                action.edits()
                return action
        raise failure("This action no longer applies here.")

    action: Offer = await answer(server, work_out)
    if action.remark() and action.forecast and len(snapshot.text) > _SMALL_TEXT_LENGTH:
        server.tell(f"{action.title}: {action.remark()}.")
    return action


def _actions(snapshot: Snapshot, span: Span) -> list[Offer]:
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
            fixed = server.protocol.converter.structure(
                diagnostic(server.client, snapshot, action.finding), types.Diagnostic
            )
            offer.diagnostics = [*(offer.diagnostics or []), fixed]
        offers_by_title[action.title] = offer
    return list(offers_by_title.values())


def _is_wanted(action: Offer, only: Sequence[types.CodeActionKind | str] | None) -> bool:
    """Kinds nest: a client that asks for `refactor` also wants `refactor.inline`."""
    if not only:
        return True
    kinds = [kind.value if isinstance(kind, types.CodeActionKind) else kind for kind in only]
    return any(action.kind == kind or action.kind.startswith(f"{kind}.") for kind in kinds)


def _offer(server: GramServer, snapshot: Snapshot, span: Span, action: Offer) -> types.CodeAction | None:
    """None if the action is refused, and is not to be shown as disabled."""
    offer = types.CodeAction(action.title, action.kind)
    client = server.client
    ticket = _Ticket(
        snapshot.uri, snapshot.version, snapshot.checksum, (span.start, span.end), action.title, action.kind
    )
    try:
        can_wait = len(snapshot.text) > _SMALL_TEXT_LENGTH and (client.resolves_edits or not client.action_literals)
        if action.forecast and can_wait:
            action.forecast()
        else:
            offer.edit = snapshot.workspace_edit(action.edits(), client.versioned_edits)
            if remark := action.remark():
                offer.title += f" ({remark})"
    except (Refused, LimitExceeded) as refusal:
        if not client.disabled_actions:
            return None
        offer.disabled = types.CodeActionDisabled(str(refusal))
        return offer
    if offer.edit is None or not client.action_literals:
        offer.data = asdict(ticket)
    return offer
