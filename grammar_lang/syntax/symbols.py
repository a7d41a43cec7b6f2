"""Decides which tokens are the same symbol, and numbers the symbols."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import filterfalse, pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.tree import SYMBOL_TYPES, Alternative, Construct, Directive, Element, Rule, Statement, Token

_EMPTY_WORDS = frozenset({"eps", "epsilon"})
_NAMING_SYMBOLS = PRECEDENCE_DIRECTIVES | {"token", "start", MENTION}


def symbol_tokens(statement: Statement) -> list[Token]:
    """The tokens of a statement that name symbols."""
    return [token for token in statement.tokens if token.type in SYMBOL_TYPES] if _names_symbols(statement) else []


def _names_symbols(statement: Statement) -> bool:
    return not isinstance(statement, Directive) or statement.name in _NAMING_SYMBOLS


def _first_by_text(statements: Iterable[Statement]) -> dict[str, Token]:
    firsts: dict[str, Token] = {}
    for statement in filter(_names_symbols, statements):
        for text in filterfalse(firsts.__contains__, statement.spellings):
            firsts[text] = statement.place(statement.spellings[text])
    return firsts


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
            head.value
            for rule in rules
            if (head := rule.unmoved_head) and (rule.has_separator or head.value not in self.declared_names)
        )
        self._named = heads.keys() | self.declared_names
        # Tokens with the same text are the same symbol, so most of the work is done once for each text.
        groups = ([each for each in rules if not each.broken], directives, [each for each in rules if each.broken])
        firsts = [_first_by_text(group) for group in groups]
        self._empty_words: set[int] = set()
        if any(text.lower() in _EMPTY_WORDS for text in firsts[0]):
            self._empty_words = {word.start for rule in rules for word in self._lone_empty_words(rule)}
            firsts[0] = {}
            for token in (token for rule in groups[0] for token in symbol_tokens(rule)):
                if token.start not in self._empty_words:
                    firsts[0].setdefault(token.text, token)
        self.in_rules = [*firsts[0].values(), *firsts[2].values()]  # one token for each spelling
        first_tokens: dict[str, Token] = {}
        key_of = {text: self.key(token) for text, token in (firsts[2] | firsts[1] | firsts[0]).items()}
        for group in firsts:
            for text, token in group.items():
                if token.start < first_tokens.setdefault(key_of[text], token).start:
                    first_tokens[key_of[text]] = token
        keys = [*(key for key in first_tokens if key not in heads), *heads]
        self._numbers = {key: number for number, key in enumerate(keys, 1)}
        self.by_text = {text: self._numbers[key] for text, key in key_of.items()}
        self.terminal_count = 1 + len(keys) - len(heads)
        self.first_token = dict(enumerate(map(first_tokens.__getitem__, keys), 1))
        self.names = ("$", *("'$'" if token.text == "$" else token.text for token in self.first_token.values()))

    def key(self, token: Token) -> str:
        """Equal for two tokens just when they are the same symbol."""
        return token.value if token.type == tree.NAME and token.value in self._named else "'" + token.value

    def of(self, token: Token) -> Symbol | None:
        """None for the empty string, and for whatever else is no symbol."""
        if token.type not in SYMBOL_TYPES or token.start in self._empty_words:
            return None
        return self.by_text.get(token.text)

    def named(self, name: str) -> Symbol | None:
        """The symbol that a name in its normal form would be in a rule."""
        return self._numbers.get(name if name in self._named else "'" + name)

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
