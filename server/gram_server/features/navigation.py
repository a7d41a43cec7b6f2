"""Definition, references and highlights."""

from lsprotocol import types

from gram_server.action_references import reference_at
from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token


def register(server: GramServer) -> None:
    on_document(server, types.TEXT_DOCUMENT_DEFINITION, definition)
    on_document(server, types.TEXT_DOCUMENT_REFERENCES, references)
    on_document(server, types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, highlights)


def defining_tokens(document: Document, symbol: Symbol) -> list[Token]:
    if symbol in document.rules_of:
        return [rule.tokens[0] for rule in document.rules_of[symbol]]
    mention = document.declarations.tokens.get(symbol) or document.declarations.precedence_mentions.get(symbol)
    return [mention.token] if mention else []


def _occurrences(snapshot: Snapshot, position: types.Position) -> list[tuple[Token, bool]]:
    """Each occurrence of the symbol at the position, and whether it defines the symbol."""
    document = snapshot.document
    found = document.symbol_at(snapshot.positions.offset(position))
    if found is None:
        return []
    _, symbol = found
    defining = set(defining_tokens(document, symbol))
    return [(token, token in defining) for token in document.occurrences[symbol]]


def definition(snapshot: Snapshot, params: types.DefinitionParams) -> list[types.Location]:
    if found := reference_at(snapshot.document, snapshot.positions.offset(params.position)):
        reference, _ = found
        return [snapshot.location(reference.target.span)] if reference.target else []
    return [snapshot.location(token.span) for token, defines in _occurrences(snapshot, params.position) if defines]


def references(snapshot: Snapshot, params: types.ReferenceParams) -> list[types.Location]:
    return [
        snapshot.location(token.span)
        for token, defines in _occurrences(snapshot, params.position)
        if params.context.include_declaration or not defines
    ]


def highlights(snapshot: Snapshot, params: types.DocumentHighlightParams) -> list[types.DocumentHighlight]:
    found = []
    for token, defines in _occurrences(snapshot, params.position):
        kind = types.DocumentHighlightKind.Write if defines else types.DocumentHighlightKind.Read
        found.append(types.DocumentHighlight(snapshot.positions.range(token.span), kind))
    return found
