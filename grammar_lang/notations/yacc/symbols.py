"""Which tokens of a yacc file are the same symbol."""

from collections.abc import Sequence
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.symbols import SymbolTable, symbol_tokens
from grammar_lang.syntax.tree import Directive, Statement, Token


class YaccSymbols(SymbolTable):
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
        return self.by_key.get(name)
