"""Takes settings however the client offers them, and applies them to the open documents."""

from typing import Any

from lsprotocol import types

from gram_server.features.sync import adopt
from gram_server.housekeeping import keep_house
from gram_server.server import GramServer
from gram_server.settings import parse_settings


def register(server: GramServer) -> None:
    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        keep_house(server)
        if isinstance(params.initialization_options, dict):
            server.client_options = params.initialization_options
            _apply_settings(server, params.initialization_options)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        if params.settings:
            _apply_settings(server, params.settings)
        elif server.client_has("workspace.configuration"):
            server.spawn(_ask_for_settings(server))


async def _ask_for_settings(server: GramServer) -> None:
    request = types.ConfigurationParams([types.ConfigurationItem(section="gram")])
    for values in await server.workspace_configuration_async(request):
        if values is not None:
            _apply_settings(server, values)


def _apply_settings(server: GramServer, values: Any) -> None:
    settings, complaints = parse_settings(values)
    for complaint in complaints:
        server.tell(complaint, types.MessageType.Warning)
    if settings == server.settings:
        return
    server.settings = settings
    for snapshot in list(server.snapshots.values()):
        adopt(server, snapshot.successor(snapshot.version, [], settings))
    if server.snapshots and server.client_has("workspace.inlay_hint.refresh_support"):
        server.workspace_inlay_hint_refresh(None)
    if server.snapshots and server.client_has("workspace.code_lens.refresh_support"):
        server.workspace_code_lens_refresh(None)
