"""A client that drives the real server process as an editor would."""

import asyncio
import re
from contextlib import asynccontextmanager
from copy import deepcopy
from functools import cache

from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities
from pytest_lsp.client import register_lsp_features

from support.servers import server_command

URI = "file:///grammars/test.gram"
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
# Each new converter compiles its hooks anew.
_shared_converter = cache(default_converter)
_capabilities_of = cache(client_capabilities)


class Editor:
    """Keeps its own copy of the text, and converts positions without any code of the server's."""

    def __init__(self, client, encoding):
        self.client = client
        self.codec, self.unit = CODECS[encoding]
        self.uri, self.text, self.version = URI, "", 0
        self.published = []
        self._news = asyncio.Event()

    def take_publication(self, params):
        self.published.append(params)
        self._news.set()

    @property
    def id(self):
        return types.TextDocumentIdentifier(self.uri)

    def position(self, offset):
        lines = re.split(r"\r\n|\r|\n", self.text[:offset])
        return types.Position(len(lines) - 1, len(lines[-1].encode(self.codec)) // self.unit)

    def offset(self, position):
        pieces = re.split(r"(\r\n|\r|\n)", self.text)
        line = pieces[2 * position.line].encode(self.codec)
        assert position.character * self.unit <= len(line)
        return len("".join(pieces[: 2 * position.line])) + len(
            line[: position.character * self.unit].decode(self.codec)
        )

    def at(self, needle, skip=0):
        return self.position(self.text.index(needle) + skip)

    def under(self, range_):
        return self.text[self.offset(range_.start) : self.offset(range_.end)]

    async def open(self, text, uri=URI):
        self.uri, self.text, self.version = uri, text, self.version + 1
        item = types.TextDocumentItem(uri, "gram", self.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return await self.diagnostics()

    def replace(self, *replacements):
        """Sends (start, end, text) triples as one notification, each applied after the one before."""
        changes = []
        for start, end, text in replacements:
            changes.append(
                types.TextDocumentContentChangePartial(types.Range(self.position(start), self.position(end)), text)
            )
            self.text = self.text[:start] + text + self.text[end:]
        self.version += 1
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, changes))

    async def until(self, condition):
        """The condition is about `published`."""
        async with asyncio.timeout(60):
            while not (result := condition()):
                self._news.clear()
                await self._news.wait()
        return result

    async def diagnostics(self):
        def current():
            return [each for each in self.published if (each.uri, each.version) == (self.uri, self.version)]

        await self.until(current)
        # The answer waits for all checks of this version, so none is still to come.
        nowhere = types.Range(types.Position(0, 0), types.Position(0, 0))
        await self.actions(nowhere, [types.Diagnostic(nowhere, "any")], only=["none"])
        return list(current()[-1].diagnostics)

    async def apply(self, edit):
        if isinstance(edit, types.WorkspaceEdit):
            edit = edit.changes[self.uri] if edit.changes else edit.document_changes[0].edits
        spans = [(self.offset(each.range.start), self.offset(each.range.end), each.new_text) for each in edit]
        self.replace(*sorted(spans, key=lambda span: span[:2])[::-1])
        return await self.diagnostics()

    async def hover(self, needle, skip=0):
        result = await self.client.text_document_hover_async(types.HoverParams(self.id, self.at(needle, skip)))
        return result and result.contents.value

    async def actions(self, range_, diagnostics=(), only=None):
        context = types.CodeActionContext(list(diagnostics), only)
        found = await self.client.text_document_code_action_async(types.CodeActionParams(self.id, range_, context))
        return {action.title: action for action in found}

    async def perform(self, action):
        assert not action.disabled, action.disabled.reason
        return await self.apply(action.edit or (await self.client.code_action_resolve_async(action)).edit)


def _least_capabilities():
    """What `Editor` itself needs. For a client that declares less, see `support.wire`."""
    literals = types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions([]))
    return types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(
            code_action=types.CodeActionClientCapabilities(code_action_literal_support=literals),
            publish_diagnostics=types.PublishDiagnosticsClientCapabilities(),
        )
    )


def _new_client():
    client = LanguageClient(converter_factory=_shared_converter)
    register_lsp_features(client)
    return client


@asynccontextmanager
async def running_editor(encoding="utf-16", profile="visual-studio-code", options=None, folder=None):
    client = await ClientServerConfig(server_command(), client_factory=_new_client).start()
    editor = Editor(client, encoding)
    client.protocol.fm.features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = editor.take_publication
    client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    capabilities = deepcopy(_capabilities_of(profile)) if profile else _least_capabilities()
    # `Editor.diagnostics` tells publications apart by their version.
    capabilities.text_document.publish_diagnostics.version_support = True
    capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
    folders = folder and [types.WorkspaceFolder(folder.as_uri(), folder.name)]
    editor.initialized = await client.initialize_session(
        types.InitializeParams(capabilities, initialization_options=options, workspace_folders=folders)
    )
    try:
        yield editor
    finally:
        try:
            await asyncio.wait_for(client.shutdown_session(), 30)
        finally:
            await client.stop()


def with_code(diagnostics, code):
    return [each for each in diagnostics if each.code == code]
