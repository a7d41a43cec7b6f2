"""What the client has declared that it can do.

Its capabilities stay plain JSON, and only those that matter here are read. So a value from a later version of the
protocol, or a shape from an earlier one, cannot fail `initialize`.
"""

from collections.abc import Sequence
from typing import Any

from lsprotocol import types

# A client that lists no kinds of symbol or completion knows those of the protocol's first version.
_FIRST_KINDS = range(1, 19)


class Client:
    def __init__(self, capabilities: Any = None) -> None:
        self._capabilities = capabilities

        self.applies_edits = self.has("workspace.applyEdit")
        self.versioned_edits = self.has("workspace.workspaceEdit.documentChanges")

        actions = "textDocument.codeAction"
        self.action_literals = self.has(f"{actions}.codeActionLiteralSupport")
        self.disabled_actions = self.action_literals and self.has(f"{actions}.disabledSupport")
        resolved = self.listed(f"{actions}.resolveSupport.properties")
        self.resolves_edits = self.has(f"{actions}.dataSupport") and "edit" in resolved

        diagnostics = "textDocument.publishDiagnostics"
        self.related_information = self.has(f"{diagnostics}.relatedInformation")
        self.code_descriptions = self.has(f"{diagnostics}.codeDescriptionSupport")
        tags = self.listed(f"{diagnostics}.tagSupport.valueSet")
        # Before 3.15, tagSupport was a boolean.
        self.fades = self.value(f"{diagnostics}.tagSupport") is True or types.DiagnosticTag.Unnecessary in tags

    def value(self, path: str) -> Any:
        """What stands at a dotted path, or None."""
        value = self._capabilities
        for name in path.split("."):
            if not isinstance(value, dict):
                return None
            value = value.get(name)
        return value

    def has(self, path: str) -> bool:
        value = self.value(path)
        return value is True or isinstance(value, dict)

    def listed(self, path: str) -> list[Any]:
        value = self.value(path)
        return value if isinstance(value, list) else []

    def kinds(self, path: str) -> Sequence[int]:
        return [each for each in self.listed(f"{path}.valueSet") if isinstance(each, int)] or _FIRST_KINDS

    @property
    def hover_format(self) -> types.MarkupKind:
        """The client lists formats in the order of its preference."""
        for name in self.listed("textDocument.hover.contentFormat"):
            if name in (types.MarkupKind.Markdown, types.MarkupKind.PlainText):
                return types.MarkupKind(name)
        return types.MarkupKind.PlainText
