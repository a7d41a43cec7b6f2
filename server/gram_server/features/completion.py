"""Completes symbols, directives and the names of classes."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from lsprotocol import types

from gram_server.client import Client
from gram_server.features.symbols import having_letters_of
from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.classes import TITLES
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.text import Span, line_start

_Kind = types.CompletionItemKind
_TYPED = re.compile(r"(?:%[\w-]*|<\w[\w -]*|<|\w(?:-?\w)*['’′]*)?\Z")
_LONGEST_WORD = 200
_MOST_ITEMS = 300


class _Choice(NamedTuple):
    label: str
    kind: types.CompletionItemKind
    detail: str
    snippet: str = ""


def register(server: GramServer) -> None:
    def handle(snapshot: Snapshot, params: types.CompletionParams) -> dict[str, Any]:
        return complete(snapshot, params, server.client)

    on_document(server, types.TEXT_DOCUMENT_COMPLETION, handle, types.CompletionOptions(trigger_characters=["%", "<"]))


def complete(snapshot: Snapshot, params: types.CompletionParams, client: Client) -> dict[str, Any]:
    known_kinds = client.kinds("textDocument.completion.completionItemKind")
    document, offset = snapshot.document, snapshot.positions.offset(params.position)
    before = snapshot.text[max(line_start(snapshot.text, offset), offset - _LONGEST_WORD) : offset]
    typed = found.group() if (found := _TYPED.search(before)) else ""
    word = Span(offset - len(typed), offset)
    choices = [] if _is_free_text(document, offset) else list(_choices(document, word, before.removesuffix(typed)))
    if not client.has("textDocument.completion.completionItem.snippetSupport"):
        choices = [each for each in choices if not each.snippet]
    # `<` is an operator too, and `%` the remainder; typing them should not bring up every name.
    lead = typed[:1] if typed[:1] in ("<", "%") else ""
    choices = [each for each in choices if each.label.startswith(lead) and each.label != "<"]
    # Of a long list the editor gets the best part, and asks again as the word grows.
    is_incomplete = len(choices) > _MOST_ITEMS
    if is_incomplete:
        fits = having_letters_of(typed)
        choices = [each for each in choices if fits(each.label)]
        choices.sort(key=lambda each: not each.label.lower().startswith(typed.lower()))
    replaced = snapshot.positions.plain_range(word)
    items = []
    for label, kind, detail, snippet in choices[:_MOST_ITEMS]:
        edit = {"range": replaced, "newText": snippet or label}
        item: dict[str, Any] = {"label": label, "detail": detail, "textEdit": edit}
        if snippet:
            item["insertTextFormat"] = types.InsertTextFormat.Snippet.value
        if kind in known_kinds:
            item["kind"] = kind.value
        elif _Kind.Value in known_kinds:
            item["kind"] = _Kind.Value.value
        items.append(item)
    return {"isIncomplete": is_incomplete, "items": items}


def _is_free_text(document: Document, offset: int) -> bool:
    """At its very end, the cursor is still inside a line comment, or a quote that is never closed."""
    for comment in document.comments_in(Span(0, offset))[-1:]:
        if _is_inside(comment, offset, open_ended=not comment.text.startswith("/*")):
            return True
    return any(
        _is_inside(token, offset, open_ended=token.type == tree.INVALID)
        for token in document.tokens_at(offset)
        if token.type in (tree.LITERAL, tree.REGEX, tree.ACTION, tree.INVALID) and not token.text.startswith("%")
    )


def _is_inside(token: Token, offset: int, open_ended: bool) -> bool:
    return token.start < offset < token.end or (open_ended and offset == token.end)


def _choices(document: Document, word: Span, before: str) -> Iterator[_Choice]:
    statement = document.statement_at(word.start - len(before) + len(before.rstrip()))
    if isinstance(statement, Directive) and before.strip() and document.notation.has_directives:
        if statement.name == "target":
            yield from (_Choice(name, _Kind.EnumMember, title) for name, title in TITLES.items())
        elif statement.name == "start":
            yield from _nonterminals(document, word)
        elif statement.name == "token" or statement.name in PRECEDENCE_DIRECTIVES:
            yield from _terminals(document, word)
    elif before.rstrip().endswith("%prec"):
        ranked = document.declarations.precedence.items()
        yield from (
            _Choice(document.symbols.names[each], _Kind.Constant, f"%{level.associativity}") for each, level in ranked
        )
    else:
        if not before.strip():
            forms = document.notation.directive_forms
            yield from (_Choice(f"%{name}", _Kind.Keyword, form.meaning) for name, form in forms.items())
        for name, meaning, text, begins_line in document.notation.snippets:
            if begins_line != bool(before.strip()):
                yield _Choice(name, _Kind.Snippet, meaning, text)
        yield from _nonterminals(document, word)
        if before.strip() or not word.of(document.text).startswith("%"):
            yield from _terminals(document, word)
            if document.notation.has_directives:
                yield _Choice("%empty", _Kind.Keyword, "The empty string")
                yield _Choice("%prec", _Kind.Keyword, "Gives the alternative the precedence of a terminal")


def _nonterminals(document: Document, word: Span) -> Iterator[_Choice]:
    implied = set(document.implied_rules)
    for symbol, (first, *others) in document.rules_of.items():
        if first in implied:
            # One that the user did not name, such as a use of a template, cannot be typed.
            name = first.tokens[0]
            if document.symbol_at(name.start) != (name, symbol):
                continue
        is_being_typed = first.span.start == word.start and not others and document.is_mentioned_once(symbol)
        if not is_being_typed:
            label = first.tokens[0].text if first in implied else document.symbols.names[symbol]
            yield _Choice(label, _Kind.Function, "nonterminal")


def _terminals(document: Document, word: Span) -> Iterator[_Choice]:
    symbols = document.symbols
    # The half-typed word is a terminal too, for the moment.
    touching = {symbols.of(token) for edge in word for token in document.tokens_at(edge)}
    for symbol in range(1, symbols.terminal_count):
        is_being_typed = symbol in touching and document.is_mentioned_once(symbol)
        if symbols.first_spelling[symbol].type != tree.PUNCTUATION and not is_being_typed:
            yield _Choice(symbols.names[symbol], _Kind.Constant, "terminal")
