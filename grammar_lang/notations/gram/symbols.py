"""Which tokens of a `.gram` file are the same symbol."""

from collections.abc import Iterable, Sequence

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Alternative, Rule, Token

EMPTY_WORDS = frozenset({"eps", "epsilon"})


class GramSymbols(SymbolTable):
    """`+` and `'+'` are one terminal. So are `if` and `'if'`, unless `if` has a rule or a %token."""

    def key(self, token: Token) -> str:
        is_defined = token.type == tree.NAME and token.value in self.defined_names
        return token.value if is_defined else "'" + token.value

    def named(self, name: str) -> Symbol | None:
        return self.by_key.get(name if name in self.defined_names else "'" + name)

    def _find_empty_words(self, rules: Sequence[Rule], spellings: Iterable[str]) -> set[int]:
        if not any(text.lower() in EMPTY_WORDS for text in spellings):
            return set()
        alternatives = (alternative for rule in rules for alternative in tree.walk(rule.alternatives))
        return {each.elements[0].start for each in alternatives if self._is_lone_empty_word(each)}

    def _is_lone_empty_word(self, alternative: Alternative) -> bool:
        if len(alternative.elements) != 1 or alternative.opener.type == tree.QUANTIFIER:
            return False
        (word,) = alternative.elements
        if not isinstance(word, Token) or word.type != tree.NAME:
            return False
        return word.value.lower() in EMPTY_WORDS and word.value not in self.defined_names
