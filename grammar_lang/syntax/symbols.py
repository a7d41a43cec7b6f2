"""Decides which tokens are the same symbol, and numbers the symbols."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.tree import Alternative, Construct, Directive, Element, Rule, Statement, Token

_EMPTY_WORDS = frozenset({"eps", "epsilon"})
_NAMING_SYMBOLS = PRECEDENCE_DIRECTIVES | {"token", "start", MENTION}


def symbol_tokens(statement: Statement) -> Iterator[Token]:
    """The tokens of a statement that name symbols."""
    if isinstance(statement, Directive):
        if statement.name in _NAMING_SYMBOLS:
            yield from (token for token in statement.arguments if token.type in tree.SYMBOL_TYPES)
    else:
        yield from (token for token in statement.tokens if token.type in tree.SYMBOL_TYPES)


class SymbolTable:
    """Terminals are numbered as the rules first use them, nonterminals as they are first defined."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        rules = [statement for statement in statements if isinstance(statement, Rule)]
        directives = [statement for statement in statements if isinstance(statement, Directive)]
        self.declared_names = {
            token.value
            for directive in directives
            if directive.name == "token"
            for token in directive.arguments
            if token.type == tree.NAME
        }
        heads = dict.fromkeys(
            rule.head.value
            for rule in rules
            if rule.head and (rule.separator or rule.head.value not in self.declared_names)
        )
        self._named = heads.keys() | self.declared_names
        self._empty_words = {word.start for rule in rules for word in self._lone_empty_words(rule)}

        first_tokens: dict[str, Token] = {}
        for statement in (*(rule for rule in rules if not rule.broken), *directives, *rules):
            for token in symbol_tokens(statement):
                key = self.key(token)
                known = first_tokens.get(key)
                if (known is None or token.start < known.start) and token.start not in self._empty_words:
                    first_tokens[key] = token
        keys = [*(key for key in first_tokens if key not in heads), *heads]
        self._numbers = {key: number for number, key in enumerate(keys, 1)}
        self.terminal_count = 1 + len(keys) - len(heads)
        self.first_token = {self._numbers[key]: first_tokens[key] for key in keys}
        self.names = ("$", *("'$'" if token.text == "$" else token.text for token in self.first_token.values()))

    def key(self, token: Token) -> str:
        """Equal for two tokens just when they are the same symbol."""
        return token.value if token.type == tree.NAME and token.value in self._named else "'" + token.value

    def of(self, token: Token) -> Symbol | None:
        """None for the empty string, and for whatever else is no symbol."""
        if token.type not in tree.SYMBOL_TYPES or token.start in self._empty_words:
            return None
        return self._numbers.get(self.key(token))

    def named(self, name: str) -> Symbol | None:
        """The symbol that a name in its normal form would be in a rule."""
        return self._numbers.get(name if name in self._named else "'" + name)

    def shape(self, alternative: Alternative) -> tuple[Hashable, ...]:
        """Equal for two alternatives just when they say the same, however they are spelled."""
        shapes = (self.element_shape(element) for element in alternative.elements)
        return tuple(shape for shape in shapes if shape is not None)

    def element_shape(self, element: Element) -> Hashable:
        if isinstance(element, Construct):
            return element.optional, element.repeated, tuple(map(self.shape, element.alternatives))
        return element if element.type == tree.MID_ACTION else self.of(element)

    def is_terminal(self, symbol: Symbol) -> bool:
        return symbol < self.terminal_count

    def is_nonterminal(self, token: Token) -> bool:
        symbol = self.of(token)
        return symbol is not None and symbol >= self.terminal_count

    def _lone_empty_words(self, rule: Rule) -> Iterator[Token]:
        for alternative in tree.walk(rule.alternatives):
            if len(alternative.elements) == 1 and alternative.opener.type != tree.QUANTIFIER:
                (word,) = alternative.elements
                is_name = isinstance(word, Token) and word.type == tree.NAME and word.value not in self._named
                if is_name and isinstance(word, Token) and word.value.lower() in _EMPTY_WORDS:
                    yield word


class YaccSymbolTable(SymbolTable):
    """In yacc, `a`, `'a'` and `"a"` are three symbols, unless %token makes the string an alias."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self._aliases = {"YYerror": "error"}
        for statement in statements:
            if isinstance(statement, Directive) and statement.name == "token":
                for name, alias in pairwise(symbol_tokens(statement)):
                    if alias.text.startswith('"') and not name.text.startswith('"'):
                        self._aliases.setdefault('"' + alias.value, self.key(name))
        super().__init__(statements)

    def key(self, token: Token) -> str:
        key = token.value if token.type == tree.NAME else token.text[0] + token.value
        return self._aliases.get(key, key)

    def named(self, name: str) -> Symbol | None:
        return self._numbers.get(name)

    def _lone_empty_words(self, rule: Rule) -> Iterator[Token]:
        return iter(())
