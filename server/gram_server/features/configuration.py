"""Takes settings however the client offers them, and applies them to the open documents."""

from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from gram_server.features.sync import adopt
from gram_server.housekeeping import keep_house
from gram_server.server import GramServer
from gram_server.settings import Settings, parse_settings, section_in


def register(server: GramServer) -> None:
    sources = _Sources(server)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        keep_house(server)
        if isinstance(params.initialization_options, dict):
            server.client_options = params.initialization_options
            sources.apply()

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams | None) -> None:
        sources.pull()
        if server.client.has("workspace.didChangeConfiguration.dynamicRegistration"):
            # Such a client may tell of changes only when it is asked to.
            changes = types.Registration("gram.settings", types.WORKSPACE_DID_CHANGE_CONFIGURATION, {"section": "gram"})
            server.client_register_capability(types.RegistrationParams([changes]))

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        section = section_in(params.settings)
        if section is None:
            sources.pull()
        else:
            sources.push(section)


class _Sources:
    """The initialization options lie under what the client last pushed, and that under what was pulled since."""

    def __init__(self, server: GramServer) -> None:
        self._server = server
        self._pushed: dict[str, Any] = {}
        self._pulled: dict[str, Any] = {}
        self._changes = 0
        self._complaints: list[str] = []

    def push(self, section: dict[str, Any]) -> None:
        self._changes += 1
        self._pushed, self._pulled = section, {}
        self.apply()

    def pull(self) -> None:
        if self._server.client.has("workspace.configuration"):
            self._changes += 1
            self._server.spawn(self._ask(self._changes))

    async def _ask(self, change: int) -> None:
        request = types.ConfigurationParams([types.ConfigurationItem(section="gram")])
        with suppress(JsonRpcException):
            match await self._server.workspace_configuration_async(request):
                # A late answer must not undo a newer change.
                case [dict(values)] if change == self._changes:
                    self._pulled = section_in(values) or {}
                    self.apply()

    def apply(self) -> None:
        options = section_in(self._server.client_options) or {}
        settings, complaints = parse_settings(options, self._pushed, self._pulled)
        for complaint in complaints:
            if complaint not in self._complaints:
                self._server.tell(complaint, types.MessageType.Warning)
        self._complaints = complaints
        if settings != self._server.settings:
            _change_settings(self._server, settings)


def _change_settings(server: GramServer, settings: Settings) -> None:
    server.settings = settings
    if not server.snapshots:
        return
    for snapshot in list(server.snapshots.values()):
        adopt(server, snapshot.successor(snapshot.version, [], settings))
    if server.client.has("workspace.inlayHint.refreshSupport"):
        server.workspace_inlay_hint_refresh(None)
    if server.client.has("workspace.codeLens.refreshSupport"):
        server.workspace_code_lens_refresh(None)
    if server.client.has("workspace.semanticTokens.refreshSupport"):
        server.workspace_semantic_tokens_refresh(None)
