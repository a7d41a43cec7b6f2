"""Which names, strings and uses of templates are the same symbol to Lark."""

from collections.abc import Hashable

from grammar_lang.grammar import Symbol
from grammar_lang.notations.lark.elements import Use
from grammar_lang.notations.lark.literals import Pattern
from grammar_lang.notations.lark.modules import Module
from grammar_lang.notations.lark.patterns import Patterns
from grammar_lang.syntax import tree
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Token

_SIGN_NAMES = dict(
    zip(
        [*".,:;+-*/\\|?!@#$%^&_<>=\"'`~(){}[]\n\t ", "\r\n"],
        """DOT COMMA COLON SEMICOLON PLUS MINUS STAR SLASH BACKSLASH VBAR QMARK BANG AT HASH DOLLAR PERCENT CIRCUMFLEX
        AMPERSAND UNDERSCORE LESSTHAN MORETHAN EQUAL DBLQUOTE QUOTE BACKQUOTE TILDE LPAR RPAR LBRACE RBRACE LSQB RSQB
        NEWLINE TAB SPACE CRLF""".split(),  # noqa: SIM905
        strict=True,
    )
)


class Keys:
    """The key of a symbol is its name or, if it has none, its first spelling."""

    def __init__(self, module: Module, patterns: Patterns) -> None:
        self._patterns = patterns
        terminals = [each for each in module.definitions.values() if each.is_terminal]
        self.patterns = {each.name: pattern for each in terminals if (pattern := patterns.of(each))}
        self._by_pattern = {pattern: name for name, pattern in self.patterns.items()}
        self._declared = {each.name for each in terminals if each.is_opaque and not each.is_broken}
        self._by_text: dict[str, str] = {}

    def of(self, token: Token) -> str:
        if token.text not in self._by_text:
            self._by_text[token.text] = self._first_of(token)
        return self._by_text[token.text]

    def _first_of(self, token: Token) -> str:
        if isinstance(token, Use):
            return f"{token.template.text}{{{', '.join(map(self.of, token.arguments))}}}"
        pattern = self._patterns.of_anonymous(token) if token.type == tree.LITERAL else None
        return self._of_pattern(pattern, token.text) if pattern else token.text

    def _of_pattern(self, pattern: Pattern, spelling: str) -> str:
        if pattern not in self._by_pattern:
            # Lark names `"if"` IF and `"+"` PLUS, so they meet a declared terminal of that name.
            name = _SIGN_NAMES.get(pattern.value, pattern.value.upper())
            key = name if pattern.is_text and name in self._declared and name not in self.patterns else spelling
            self._by_pattern[pattern], self.patterns[key] = key, pattern
        return self._by_pattern[pattern]


class Mentions:
    """The keys of the tokens that name symbols."""

    def __init__(self) -> None:
        self.first: dict[str, Token] = {}  # by key
        self.in_rules: dict[str, Token] = {}  # by text
        self.by_text: dict[str, str] = {}
        self.by_place: dict[Token, str] = {}

    def add(self, token: Token, key: str) -> None:
        self.first.setdefault(key, token)
        self.by_text[token.text] = key

    def add_by_place(self, token: Token, key: str) -> None:
        """For the name of a template, which stands for another rule at each use."""
        self.first.setdefault(key, token)
        self.by_place.setdefault(token, key)


class LarkSymbols(SymbolTable):
    def __init__(self, mentions: Mentions, heads: dict[str, Token], named: dict[str, Token]) -> None:
        """`heads` and `named` give the token that defines a rule or a terminal."""
        super().__init__(())
        first = {key: named.get(key, token) for key, token in mentions.first.items() if key not in heads}
        self.terminal_count = len(first) + 1
        first |= heads
        self.by_key = {key: number for number, key in enumerate(first, 1)}
        self.by_text = {text: self.by_key[key] for text, key in mentions.by_text.items()}
        self._by_place = {token: self.by_key[key] for token, key in mentions.by_place.items()}
        self.first_token = self.first_spelling = dict(enumerate(first.values(), 1))
        self.in_rules = list(mentions.in_rules.values())
        self.names = ("$", *first)

    def key(self, token: Token) -> str:
        return self.names[self.of(token) or 0]

    def of(self, token: Token) -> Symbol | None:
        if token.type not in tree.SYMBOL_TYPES:
            return None
        return self._by_place.get(token) or self.by_text.get(token.text)

    def named(self, name: str) -> Symbol | None:
        return self.by_key.get(name)

    def element_shape(self, element: tree.Element) -> Hashable:
        shape = super().element_shape(element)
        # `[x]` leaves a None in the tree where `x?` leaves nothing.
        return (shape, "[") if isinstance(element, tree.Construct) and element.operators[0].text == "[" else shape
