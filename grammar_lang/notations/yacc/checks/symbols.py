"""Symbols that are declared twice, in two ways, or for nothing."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from grammar_lang.findings import Code, Finding, Fix, Severity, replacement
from grammar_lang.grammar import Symbol
from grammar_lang.notations.yacc.checks.file import PREDECLARED, File, closest, invalid, needless
from grammar_lang.notations.yacc.declarations import YaccDeclarations
from grammar_lang.notations.yacc.scanner import NUMBER, TAG
from grammar_lang.notations.yacc.symbols import numbered_zero
from grammar_lang.notations.yacc.value_types import Typing, tag_text
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.wording import code

_LARGEST_NUMBER = 2**31 - 2
_MOST_GUESSES = 10


def check(file: File) -> Iterator[Finding]:
    document = file.document
    yield from cast(YaccDeclarations, document.declarations).warnings
    yield from _unused_tokens(document)
    yield from _other_ends(document)
    yield from _mentions_of_nothing(file)
    yield from _second_types(file)
    if file.dialect.may_be_bison:
        yield from _second_declarations(file)
        yield from _second_aliases(document)
        yield from _numbers(document)


def _unused_tokens(document: Document) -> Iterator[Finding]:
    for terminal, mention in document.unused_terminals().items():
        if terminal != document.symbols.end_token:
            message = (
                f"No rule uses {code(mention.token.text)}, so it is a syntax error wherever the lexer returns it. "
                "If that is not meant, use it in a rule."
            )
            yield Finding(Code.UNUSED_TOKEN, Severity.HINT, mention.token.span, message)


def _other_ends(document: Document) -> Iterator[Finding]:
    """The end of the input has one name."""
    names = list(numbered_zero(document.directives))
    if not names:
        return
    end, declarations = names[0], document.declarations
    for other in names:
        if other.value != end.value:
            message = f"The number 0 belongs to {code(end.text)} already. Give {code(other.text)} another, or none."
            yield invalid(other.span, message, first=end.span)
    default = document.symbols.named("YYEOF")
    if default and default not in (*declarations.tokens, *declarations.precedence, *document.rules_of):
        message = f"`YYEOF` is not defined once {code(end.text)} has the number 0. Write {code(end.text)}."
        for token in document.occurrences[default]:
            yield Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, token.span, message)


def _mentions_of_nothing(file: File) -> Iterator[Finding]:
    """One that a rule uses is reported there."""
    document, symbols = file.document, file.document.symbols
    declared = {symbols.names[each] for each in document.declarations.precedence} | symbols.defined_names
    known = {*declared, *PREDECLARED, *(each.text for each in symbols.in_rules)}
    known.update(symbols.names[each] for each in file.in_unread_directives if each)
    names = (name for each in document.directives if each.name == MENTION for name in each.arguments)
    missing = {name.text: name for name in reversed(list(names)) if name.type == tree.NAME and name.text not in known}
    for number, name in enumerate(reversed(missing.values())):
        symbol = symbols.by_text[name.text]
        edits, _ = file.semantics.redeclared({symbol}, {}) if number < _MOST_GUESSES else ([], [])
        fixes = [Fix(f"Delete {name.text}", tuple(edits))] if edits else []
        untyped = (each for each in sorted(declared) if not file.semantics.type_of(symbols.named(each)))
        message = f"{code(name.text)} has no rule and no `%token` declaration."
        if number < _MOST_GUESSES and (meant := closest(name.text, untyped)):
            message += f" Did you mean {code(meant)}? If not, delete it here."
            fixes.insert(0, replacement(f"Change to {meant}", name.span, meant))
        else:
            message += " Write one, or delete it here."
        yield Finding(Code.UNDEFINED_SYMBOL, Severity.WARNING, name.span, message, fixes=tuple(fixes))


def _is_alias(directive: Directive, token: Token) -> bool:
    return directive.name == "token" and token.text.startswith('"')


def _second_types(file: File) -> Iterator[Finding]:
    types = file.semantics.types
    for symbol, typing in types.repeated:
        first, name = types.typings[symbol], typing.name
        is_same = tag_text(first.tag) == tag_text(typing.tag)
        if not _is_alias(typing.directive, name) and (file.dialect.may_be_bison or not is_same):
            message = f"{code(name.text)} has the type {code(first.tag.text)} already. Give it a type only once."
            yield invalid(name.span, message, *(_untyped(file, typing) if is_same else ()), first=first.name.span)


def _untyped(file: File, typing: Typing) -> Iterator[Fix]:
    """A level must keep its names, so it loses the tag, if that serves none of them."""
    directive, types = typing.directive, file.semantics.types
    if directive.word == "type":
        yield from _struck_out(file, directive, typing.name)
    elif directive.name in PRECEDENCE_DIRECTIVES and all(each.tag is not typing.tag for each in types.typings.values()):
        yield file.deletion(typing.tag.span)


def _struck_out(file: File, directive: Directive, name: Token) -> Iterator[Fix]:
    arguments = directive.arguments
    if [each for each in arguments if each.type != TAG] == [name]:
        yield file.deletion(directive.span)
    elif all(each.type == tree.NAME for each in arguments[1:]):
        yield file.deletion(name.span)


def _as_terminals(document: Document) -> dict[Symbol | None, Token]:
    """Where each is made a terminal, which %prec does too."""
    symbols, declarations = document.symbols, document.declarations
    after_prec = (each.prec for rule in document.rules for each in rule.alternatives if each.prec)
    mentions = (each.token for each in (declarations.precedence_mentions | declarations.tokens).values())
    return {symbols.of(each): each for each in (*after_prec, *mentions) if not symbols.is_nonterminal(each)}


def _second_declarations(file: File) -> Iterator[Finding]:
    document = file.document
    firsts: dict[tuple[bool, Symbol], Token] = {}
    terminals = _as_terminals(document) if any(each.word == "nterm" for each in document.directives) else {}
    for directive in document.directives:
        is_nterm = directive.word == "nterm"
        for name in directive.arguments if is_nterm or directive.name == "token" else ():
            symbol = document.symbols.of(name)
            if symbol is None or _is_alias(directive, name):
                continue
            first = firsts.setdefault((is_nterm, symbol), name)
            if is_nterm and symbol in terminals:
                earlier, later = sorted((name.span, terminals[symbol].span))
                message = f"{code(name.text)} is declared as a token and as a nonterminal. Delete one of the two."
                yield invalid(later, message, first=earlier)
            elif first is not name:
                message = f"{code(name.text)} is declared already. Delete one of the two."
                typing = file.semantics.types.typings.get(symbol)
                fixes = () if typing and typing.name is name else _struck_out(file, directive, name)
                yield needless(name.span, message, *fixes, first=first.span)


def _second_aliases(document: Document) -> Iterator[Finding]:
    symbols = document.symbols
    for directive in document.directives:
        written = (each for each in directive.arguments if each.type != NUMBER) if directive.name == "token" else ()
        for name, alias in pairwise(written):
            is_pair = _is_alias(directive, alias) and name.type == tree.NAME
            if is_pair and symbols.of(name) != symbols.of(alias):
                owner = symbols.key(alias)
                fault = f"{code(name.text)} has an alias already"
                if owner != alias.text:
                    fault = f"{code(alias.text)} is the alias of {code(owner)} already"
                yield needless(alias.span, f"{fault}, so this has no effect. Change or delete it.")


def _numbers(document: Document) -> Iterator[Finding]:
    symbols = document.symbols
    lists = (each for each in document.directives if each.name == "token" or each.name in PRECEDENCE_DIRECTIVES)
    pairs = [pair for each in lists if NUMBER in each.token_types for pair in pairwise(each.arguments)]
    if not pairs:
        return
    numbers: dict[Symbol, int] = {}
    owners: dict[int, Token] = {}
    for symbol, token in symbols.first_token.items():
        if token.text.startswith("'") and len(token.value) == 1:
            numbers[symbol], owners[ord(token.value)] = ord(token.value), token
    for name, written in pairs:
        if written.type != NUMBER or (numbered := symbols.of(name)) is None:
            continue
        number = int(written.value)
        if number > _LARGEST_NUMBER:
            yield invalid(written.span, f"This number is too large for a token. Write {_LARGEST_NUMBER} or less.")
        elif numbers.setdefault(numbered, number) != number:
            yield invalid(written.span, f"{code(name.text)} has the number {numbers[numbered]} already. Delete this.")
        elif number and symbols.of(owner := owners.setdefault(number, name)) != numbered:
            first, second = sorted((owner, name), key=lambda each: each.start)
            message = f"{code(first.text)} and {code(second.text)} both have the number {number}. "
            yield invalid(second.span, f"{message}Give {code(name.text)} another, or none.", first=first.span)
