"""Decides which tokens are the same symbol, and numbers the symbols."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from itertools import chain, filterfalse
from typing import Self

from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.tree import SYMBOL_TYPES, Alternative, Construct, Directive, Element, Rule, Statement, Token

_NAMING_SYMBOLS = PRECEDENCE_DIRECTIVES | {"token", "start", MENTION}


def symbol_tokens(statement: Statement) -> list[Token]:
    """The tokens of a statement that name symbols."""
    return [token for token in statement.tokens if token.type in SYMBOL_TYPES] if _names_symbols(statement) else []


def _names_symbols(statement: Statement) -> bool:
    return not isinstance(statement, Directive) or statement.name in _NAMING_SYMBOLS


def _first_by_text(spellings: Sequence[dict[str, Token]]) -> dict[str, Token]:
    """In the order of their first tokens."""
    firsts: dict[str, Token] = {}
    for each in chain(spellings, reversed(spellings)):  # the first pass gives the order, and the second the tokens
        firsts.update(each)
    return firsts


def _declared_names(directives: Iterable[Directive]) -> set[str]:
    declarations = (directive for directive in directives if directive.name == "token")
    return {token.value for directive in declarations for token in directive.arguments if token.type == tree.NAME}


class SymbolTable(ABC):
    """Terminals are numbered as the rules first use them, nonterminals as they are first defined."""

    end_token: Symbol | None = None  # the terminal that is the file's name for the end marker

    def __init__(self, statements: Sequence[Statement]) -> None:
        rules = [statement for statement in statements if isinstance(statement, Rule)]
        directives = [statement for statement in statements if isinstance(statement, Directive)]
        self.declared_names = _declared_names(directives)
        heads = dict.fromkeys(
            head.value
            for rule in rules
            if (head := rule.unmoved_head) and (rule.has_separator or head.value not in self.declared_names)
        )
        self.defined_names = heads.keys() | self.declared_names
        # Tokens with the same text are the same symbol, so most of the work is done once for each text.
        self._naming = list(filter(_names_symbols, statements))
        sound_rules = [rule for rule in rules if not rule.broken]
        in_sound_rules = _first_by_text([rule.spellings for rule in sound_rules])
        self._empty_words = self._find_empty_words(rules, in_sound_rules)
        if self._empty_words:
            in_sound_rules = _first_by_text([self._spellings(rule) for rule in sound_rules])
        in_directives = _first_by_text([each.spellings for each in directives if _names_symbols(each)])
        in_broken_rules = _first_by_text([self._spellings(rule) for rule in rules if rule.broken])
        # One token for each spelling. Here and in `first_spelling`, its position may be that in an earlier version.
        self.in_rules = [*in_sound_rules.values(), *in_broken_rules.values()]
        # Mostly the declarations come first, and no rule is broken.
        parts = [in_directives, in_sound_rules]
        if in_broken_rules or (rules and directives and directives[-1].span.start > rules[0].span.start):
            parts = [self._spellings(statement) for statement in self._naming]
        everywhere = _first_by_text(parts)
        key_of = {text: self.key(token) for text, token in everywhere.items()}
        first_of_key = dict(zip(reversed(key_of.values()), reversed(everywhere.values()), strict=True))
        used = dict.fromkeys(map(key_of.__getitem__, chain(in_sound_rules, in_directives, in_broken_rules)))
        keys = [*filterfalse(heads.__contains__, used), *heads]
        self.by_key = {key: number for number, key in enumerate(keys, 1)}
        self.by_text = {text: self.by_key[key] for text, key in key_of.items()}
        self.terminal_count = 1 + len(keys) - len(heads)
        self.first_spelling = {number: first_of_key[key] for key, number in self.by_key.items()}
        self.names = ("$", *["'$'" if token.text == "$" else token.text for token in self.first_spelling.values()])

    def carried_to(self, statements: Sequence[Statement]) -> Self:
        """For statements that say the same in other places. The table must go by text."""
        other = copy(self)
        other._naming = list(filter(_names_symbols, statements))
        vars(other).pop("first_token", None)
        return other

    @once
    def first_token(self) -> dict[Symbol, Token]:
        """As `first_spelling`, but in its place."""
        found: dict[Symbol, Token] = {}
        for statement in self._naming:
            for text, token in self._spellings(statement).items():
                if self.by_text[text] not in found:
                    found[self.by_text[text]] = token if self._empty_words else statement.place(token)
        return dict(sorted(found.items()))

    def _spellings(self, statement: Statement) -> dict[str, Token]:
        """Empty words are known by their positions, so in a file that has any, the tokens are placed."""
        if not self._empty_words:
            return statement.spellings
        found: dict[str, Token] = {}
        for token in symbol_tokens(statement):
            if token.start not in self._empty_words:
                found.setdefault(token.text, token)
        return found

    @abstractmethod
    def key(self, token: Token) -> str:
        """Equal for two tokens just when they are the same symbol. That of a nonterminal is its name."""

    def of(self, token: Token) -> Symbol | None:
        """None for the empty string, and for whatever else is no symbol."""
        if token.type not in SYMBOL_TYPES or token.start in self._empty_words:
            return None
        return self.by_text.get(token.text)

    @abstractmethod
    def named(self, name: str) -> Symbol | None:
        """The symbol that a name in its normal form would be in a rule."""

    @property
    def goes_by_text(self) -> bool:
        """Whether `by_text` says all. `eps` can be the empty string in one place, and a terminal in another."""
        return not self._empty_words

    def shape(self, alternative: Alternative) -> tuple[Hashable, ...]:
        """Equal for two alternatives just when they say the same, however they are spelled."""
        shapes = (self.element_shape(element) for element in alternative.elements)
        return tuple(shape for shape in shapes if shape is not None)

    def element_shape(self, element: Element) -> Hashable:
        if isinstance(element, Construct):
            return element.optional, element.repeated, tuple(map(self.shape, element.alternatives))
        return element if element.type == tree.MID_ACTION else self.of(element)

    @once
    def used_in_rules(self) -> set[Symbol | None]:
        return {self.by_text.get(token.text) for token in self.in_rules}

    def is_terminal(self, symbol: Symbol) -> bool:
        return symbol < self.terminal_count

    def is_nonterminal(self, token: Token) -> bool:
        symbol = self.of(token)
        return symbol is not None and symbol >= self.terminal_count

    def _find_empty_words(self, rules: Sequence[Rule], spellings: Iterable[str]) -> set[int]:
        """The offsets of the names that stand for the empty string. `spellings` are all that the rules use."""
        return set()
