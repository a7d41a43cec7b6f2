"""A standard's text that has been read: its symbols, and where it starts."""

import re
from collections.abc import Sequence

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import Symbol
from grammar_lang.notations import limits
from grammar_lang.notations.ebnf.reader import Reading
from grammar_lang.notations.ebnf.rules import StandardRule
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Statement, Token

_MOST_ROOTS_TRIED = 50


class StandardSymbols(SymbolTable):
    """`IF` and `"IF"` are one terminal, unless `IF` has a rule. The class `[a-z]` and the text `"[a-z]"` are two."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        rules = (each for each in statements if isinstance(each, StandardRule))
        self._specials = {each.token.text: each.pattern or each.token.text for rule in rules for each in rule.specials}
        super().__init__(statements)

    def key(self, token: Token) -> str:
        if token.type == tree.PUNCTUATION and token.text in self._specials:
            return "?" + self._specials[token.text]
        return token.value if token.type == tree.NAME and token.value in self.defined_names else "'" + token.value

    def named(self, name: str) -> Symbol | None:
        return self.by_key.get(name if name in self.defined_names else "'" + name)


class StandardDocument(Document):
    def __init__(self, notation: Notation, reading: Reading) -> None:
        super().__init__(notation, reading.text, reading.statements, reading.comments, reading.problems)
        self.ebnf = True
        self.reading, self.dialect = reading, reading.dialect
        self.specials = [
            each._replace(token=rule.place(each.token)) for rule in reading.rules for each in rule.specials
        ]
        patterns = {each.pattern for each in self.specials if each.pattern}
        if sum(map(limits.weight_of, patterns)) > limits.MOST_PATTERN_CHARACTERS:
            raise LimitExceeded(limits.patterns_too_large())
        for special in self.specials:
            if special.pattern:
                self.declarations.patterns[self.symbols.by_text[special.token.text]] = re.compile(special.pattern)

    def _find_starts(self) -> tuple[Symbol, ...]:
        """Many standards begin with their letters and digits. Then the unused rule that reaches most is the start."""
        starts = super()._find_starts()
        if not starts or self.declarations.starts:
            return starts
        symbol_of, heads = self.symbols.by_text.__getitem__, self.rules_of.keys()
        uses = {
            head: (heads & {symbol_of(text) for rule in rules for text in rule.spellings}) - {head}
            for head, rules in self.rules_of.items()
        }
        used = set().union(*uses.values())

        def reach(head: Symbol) -> int:
            return len(reachable([head], uses.__getitem__))

        least = 2 * reach(starts[0])
        if least > len(uses):
            return starts
        roots = [head for head in uses if head not in used][:_MOST_ROOTS_TRIED]
        best = max(roots, key=reach, default=starts[0])
        return (best,) if reach(best) >= least else starts
