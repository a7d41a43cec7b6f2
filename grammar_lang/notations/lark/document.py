"""A `.lark` file that has been read."""

import re

from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.literals import compiled
from grammar_lang.notations.lark.reader import Reading
from grammar_lang.notations.lark.rules import LarkRule
from grammar_lang.notations.lark.settings import Settings
from grammar_lang.syntax import tree
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Directive, Element, Rule, Token

_NOTHING = re.compile("(?!)")


class LarkDocument(Document):
    def __init__(self, notation: Notation, reading: Reading) -> None:
        self.reading = reading
        text, _, comments = reading.file
        self.settings = Settings(comments, {rule.key for rule in reading.rules})
        super().__init__(notation, text, reading.statements, comments, reading.problems, reading.symbols)
        self.ebnf, self.neighbours = True, reading.neighbours
        self.implied_rules = tuple(rule for rule in reading.rules if rule.is_implied)
        self._declare_terminals()

    def _declare_terminals(self) -> None:
        reading, declarations = self.reading, self.declarations
        terminals = range(1, self.symbols.terminal_count)
        for terminal in terminals:
            token = self.symbols.first_token[terminal]
            statement = self.statement_at(token.start) if token.type == tree.NAME else None
            if isinstance(statement, Directive) and token in self.tokens_at(token.start):
                declarations.tokens[terminal] = Mention(statement, token)

        def order(name: str) -> tuple[int, bool]:
            definition = reading.module.definitions.get(name)
            return -definition.priority if definition else 0, not reading.keys.patterns[name].is_text

        for name in sorted(reading.keys.patterns, key=order):
            pattern, symbol = reading.keys.patterns[name], self.symbols.named(name)
            if symbol is None or symbol not in self.symbols.used_in_rules:
                continue
            if pattern.is_text and not pattern.flags:
                self.symbols.first_token[symbol] = self.symbols.first_token[symbol]._replace(value=pattern.value)
            elif not isinstance(regex := compiled(pattern.regex), str):
                declarations.patterns[symbol] = regex
        declarations.skips = [regex for each, _ in reading.skips if not isinstance(regex := compiled(each.regex), str)]
        # A terminal without a pattern is typed by its name, which needs spaces around it.
        if not declarations.skips and all(self.symbols.names[each] in reading.keys.patterns for each in terminals):
            declarations.skips = [_NOTHING]

    def head_of(self, rule: Rule) -> Symbol | None:
        return self.symbols.named(rule.key) if isinstance(rule, LarkRule) else None

    @once
    def has_broken_rule(self) -> bool:
        return bool(self.reading.module.problems) or any(rule.broken for rule in self.reading.rules)

    def _find_starts(self) -> tuple[Symbol, ...]:
        rules = self.reading.rules
        keys = self.settings.starts or [rule.key for rule in rules if rule.key == "start"]
        if not keys:
            own = [rule for rule in rules if not rule.is_implied] or [rule for rule in rules if "__" not in rule.key]
            used = {name for rule in rules for name in self._mentions(rule) if name != rule.key}
            keys = [rule.key for rule in own if rule.key not in used] or [rule.key for rule in own[:1]]
        return tuple(self.symbols.by_key[key] for key in dict.fromkeys(keys))

    def _mentions(self, rule: LarkRule) -> list[str]:
        return [each.text for each in rule.unmoved_tokens] if rule.broken else list(rule.body.names)

    def _find_occurrences(self) -> dict[Symbol, list[Token]]:
        """Each use of a template has all the places of the template's name."""
        found = super()._find_occurrences()
        by_name: dict[str, list[Token]] = {}
        for token in sorted((each for tokens in found.values() for each in tokens), key=lambda each: each.start):
            by_name.setdefault(token.text, []).append(token)
        for rule in self.reading.rules:
            if rule.definition.name in by_name:
                found[self.symbols.by_key[rule.key]] = by_name[rule.definition.name]
        for symbol, token in self.symbols.first_token.items():
            found.setdefault(symbol, [token])
        return found

    @once
    def written_names(self) -> frozenset[str]:
        parameters = (name for each in self.reading.module.definitions.values() for name in each.parameters)
        return frozenset([*self.symbols.names, *self.reading.module.definitions, *parameters])

    def text_of(self, terminal: Symbol) -> str:
        return self.symbols.first_token[terminal].value

    def spelled(self, element: Element) -> str:
        return elements.spelled(element)
