"""The declared types and destructors of symbols, and the edits that keep those declarations up to date."""

from collections.abc import Container, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grammar_lang.grammar import Symbol
from grammar_lang.notations.yacc.c_code import CCode
from grammar_lang.notations.yacc.scanner import TAG
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.text import Edit, Span, insertion, line_removal

_WITH_CODE = ("destructor", "printer")


class Typing(NamedTuple):
    directive: Directive
    tag: Token
    name: Token


def tag_text(tag: Token) -> str:
    return tag.text[1:-1].strip()


class ValueTypes:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.typings: dict[Symbol, Typing] = {}
        self.repeated: list[tuple[Symbol, Typing]] = []  # of symbols that had a type already
        self._destructors: dict[Symbol | str, Hashable] = {}  # by symbol, and by type
        for directive in document.directives:
            if directive.word == "destructor":
                self._read_destructor(directive)
            elif directive.name in (MENTION, "token", *PRECEDENCE_DIRECTIVES) and not has_code(directive):
                self._read_types(directive)

    def _read_types(self, directive: Directive) -> None:
        tag = None
        for token in directive.arguments:
            if token.type == TAG:
                tag = token
            elif tag and (symbol := self._document.symbols.of(token)) is not None:
                typing = Typing(directive, tag, token)
                if self.typings.setdefault(symbol, typing) is not typing:
                    self.repeated.append((symbol, typing))

    def _read_destructor(self, directive: Directive) -> None:
        if directive.arguments and directive.arguments[0].type == tree.ACTION:
            shape = tuple(CCode(directive.arguments[0].text).texts)
            for token in directive.arguments[1:]:
                key = tag_text(token) if token.type == TAG else self._document.symbols.of(token)
                if key is not None:
                    self._destructors[key] = shape

    def of(self, symbol: Symbol | None) -> str:
        return tag_text(self.typings[symbol].tag) if symbol in self.typings else ""

    def destructor_of(self, symbol: Symbol | None) -> Hashable:
        if symbol is None:
            return None
        return self._destructors.get(symbol, self.destructor_of_type(self.of(symbol))) or None

    def destructor_of_type(self, tag: str) -> Hashable:
        return self._destructors.get(tag, self._destructors.get("*") if tag else None) or None

    def is_destroyed(self, symbol: Symbol | None, tag: str, takes_default: bool) -> bool:
        """Even by code that does nothing. The defaults are those for `<*>` and `<>`."""
        if symbol in self._destructors or (tag and tag in self._destructors):
            return True
        return takes_default and ("*" if tag else "") in self._destructors

    @property
    def has_destructors(self) -> bool:
        return bool(self._destructors)

    def redeclared(self, gone: Container[Symbol], new: Mapping[Symbol, Sequence[str]]) -> tuple[list[Edit], list[str]]:
        mentions = [each for each in self._document.directives if each.name == MENTION]
        edits = [edit for directive in mentions for edit in self._updated(directive, gone, new)]
        # A nonterminal cannot join the %token that gives its model a type.
        typings = ((self.typings[model], names) for model, names in new.items() if model in self.typings)
        lines = [
            f"%type {each.tag.text} {' '.join(names)}" for each, names in typings if each.directive.name != MENTION
        ]
        return edits, lines

    def _updated(
        self, directive: Directive, gone: Container[Symbol], new: Mapping[Symbol, Sequence[str]]
    ) -> Iterator[Edit]:
        document = self._document
        listed = [each for each in directive.arguments if each.type != tree.ACTION]
        dropped: list[Token] = []
        is_tag_needed = False
        for token in reversed(listed):
            symbol = document.symbols.of(token)
            names = " ".join(new.get(symbol, ())) if symbol is not None else ""
            if token.type == TAG:
                if not is_tag_needed and not has_code(directive):
                    dropped.append(token)
                is_tag_needed = False
            elif symbol is not None and symbol in gone and not names:
                dropped.append(token)
            else:
                is_tag_needed = True
                if names:
                    yield Edit(token.span, names) if symbol in gone else insertion(token.end, f" {names}")
        if not any(token.type != TAG for token in dropped):
            return
        if len(dropped) == len(listed):
            yield line_removal(document.text, directive.span)
        else:
            yield from map(self._removal, dropped)

    def _removal(self, token: Token) -> Edit:
        text = self._document.text
        if token.starts_line:
            spaces = len(text[token.end : token.end + 80]) - len(text[token.end : token.end + 80].lstrip(" \t"))
            whole_line = line_removal(text, token.span)
            return whole_line if whole_line.span != token.span else Edit(Span(token.start, token.end + spaces), "")
        is_spaced = text[token.start - 1] in " \t"
        return Edit(Span(token.start - 1 if is_spaced else token.start, token.end), "")


def has_code(directive: Directive) -> bool:
    return directive.word in _WITH_CODE
