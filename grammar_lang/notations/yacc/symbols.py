"""Which tokens of a yacc file are the same symbol."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.symbols import SymbolTable, symbol_tokens
from grammar_lang.syntax.tree import Directive, Statement, Token


def numbered_zero(directives: Iterable[Directive]) -> Iterator[Token]:
    """The `END` of `%token END 0`."""
    for directive in directives:
        if directive.name == "token" or directive.name in PRECEDENCE_DIRECTIVES:
            for name, number in pairwise(directive.arguments):
                if number.value == "0" and name.type == tree.NAME and number.type not in tree.SYMBOL_TYPES:
                    yield name


class YaccSymbols(SymbolTable):
    """In yacc, `a`, `'a'` and `"a"` are three symbols, unless %token makes the string an alias.

    Bison knows a character by its value, but a string by its spelling: `"A"` and `"\\x41"` are two symbols.
    """

    def __init__(self, statements: Sequence[Statement]) -> None:
        directives = [statement for statement in statements if isinstance(statement, Directive)]
        self._aliases = {"YYerror": "error"}
        aliased: set[str] = set()
        for directive in directives:
            if directive.name == "token":
                for name, alias in pairwise(symbol_tokens(directive)):
                    # A token keeps its first alias, and an alias its first token.
                    is_free = alias.text not in self._aliases and self.key(name) not in aliased
                    if is_free and alias.text.startswith('"') and not name.text.startswith('"'):
                        self._aliases[alias.text] = self.key(name)
                        aliased.add(self.key(name))
        super().__init__(statements)
        end = self.named(next((each.value for each in numbered_zero(directives)), "YYEOF"))
        if end is not None and self.is_terminal(end):
            self.end_token = end

    def key(self, token: Token) -> str:
        key = "'" + token.value if token.text.startswith("'") else token.text
        return self._aliases.get(key, key)

    def named(self, name: str) -> Symbol | None:
        return self.by_key.get(name)
