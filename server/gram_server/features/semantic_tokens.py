"""Colours terminals and nonterminals apart, which a TextMate grammar cannot do."""

from collections.abc import Iterator

from lsprotocol import types

from gram_server.client import Client
from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Span

LEGEND = types.SemanticTokensLegend(["function", "enumMember", "string", "keyword"], ["declaration"])
_NONTERMINAL, _NAMED_TERMINAL, _LITERAL_TERMINAL, _KEYWORD = range(4)
_Params = types.SemanticTokensParams | types.SemanticTokensRangeParams


def register(server: GramServer) -> None:
    def handle(snapshot: Snapshot, params: _Params) -> types.SemanticTokens:
        return semantic_tokens(snapshot, params, server.client)

    on_document(server, types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, handle, LEGEND)
    on_document(server, types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, handle, LEGEND)


def semantic_tokens(snapshot: Snapshot, params: _Params, client: Client) -> types.SemanticTokens:
    positions = snapshot.positions
    wanted = (
        positions.span(params.range)
        if isinstance(params, types.SemanticTokensRangeParams)
        else Span(0, len(snapshot.text))
    )
    known_types = client.listed("textDocument.semanticTokens.tokenTypes") or LEGEND.token_types
    known_modifiers = client.value("textDocument.semanticTokens.tokenModifiers")
    marks_heads = not isinstance(known_modifiers, list) or "declaration" in known_modifiers
    data: list[int] = []
    last_line = last_start = 0
    for token, kind, is_head in _classified(snapshot.document, wanted):
        if LEGEND.token_types[kind] not in known_types:
            continue
        line, _ = positions.lines.locate(token.start)
        # Measured from the token before, so that a very long line is not encoded again for each token.
        step = positions.length(snapshot.text[max(last_start, positions.lines.starts[line]) : token.start])
        data += (line - last_line, step, positions.length(token.text), kind, int(is_head and marks_heads))
        last_line, last_start = line, token.start
    return types.SemanticTokens(data)


def _classified(document: Document, wanted: Span) -> Iterator[tuple[Token, int, bool]]:
    for statement in document.notation.coloured_statements(document):
        if not statement.span.touches(wanted):
            continue
        for token in symbol_tokens(statement):
            symbol = document.symbols.of(token)
            if symbol is None:
                yield token, _KEYWORD, False
            elif document.symbols.is_terminal(symbol):
                yield token, _NAMED_TERMINAL if token.type == tree.NAME else _LITERAL_TERMINAL, False
            else:
                yield token, _NONTERMINAL, isinstance(statement, Rule) and token is statement.head
