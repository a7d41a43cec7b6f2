"""From the definitions to the rules and their symbols, with a rule for each import and for each use of a template."""

from collections.abc import Hashable

from grammar_lang.budget import checkpoint
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations.lark import elements, names
from grammar_lang.notations.lark.definitions import Definition, Piece
from grammar_lang.notations.lark.elements import Use
from grammar_lang.notations.lark.file import ParsedFile, parse
from grammar_lang.notations.lark.imports import Importer
from grammar_lang.notations.lark.literals import Pattern
from grammar_lang.notations.lark.modules import Module
from grammar_lang.notations.lark.patterns import Patterns
from grammar_lang.notations.lark.rules import LarkRule, identity
from grammar_lang.notations.lark.sizes import most_variants
from grammar_lang.notations.lark.statements import Parsed
from grammar_lang.notations.lark.symbols import Keys, LarkSymbols, Mentions
from grammar_lang.notations.lark.templates import Instance, Templates
from grammar_lang.syntax import tree
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.tree import Statement, Token
from grammar_lang.text import Span

_MOST_VARIANTS = 20_000
_MOST_SYMBOLS = 300_000


class Reading:
    """It takes over what an edit leaves of the `earlier` version, but neither changes that nor refers to it."""

    def __init__(self, text: str, neighbours: Neighbours | None, earlier: "Reading | None" = None) -> None:
        self.neighbours = neighbours
        self.file: ParsedFile = parse(text, earlier.file if earlier else None)
        self._importer: Importer = Importer(neighbours, earlier._importer if earlier else None)
        self.module = module = Module(self.file, self._importer)
        self._patterns: Patterns = Patterns(earlier._patterns if earlier else None)
        self.keys = Keys(module, self._patterns)
        self.rules: list[LarkRule] = []
        self.bare_templates: list[tuple[LarkRule, Token]] = []
        self._problems = [*module.problems, *names.check(module)]
        self._template_names = {name for name, each in module.definitions.items() if each.parameters}
        self._mentions = Mentions()
        self._heads: dict[str, Token] = {}
        self._written: dict[Parsed, LarkRule] = {}
        self._known: dict[Hashable, LarkRule] = {}
        self._pending: list[Instance] = []
        self._templates = Templates()
        self._symbols_left = _MOST_SYMBOLS
        self._add_rules(earlier._known if earlier else {})
        self.skips = [
            (pattern, piece.alternatives[0].span) for piece in module.ignored if (pattern := self._ignored(piece))
        ]
        self.statements = [self._statement(each) for each in self.file.statements]
        terminals = {name: each.pieces[-1].head for name, each in module.definitions.items() if each.is_terminal}
        self.symbols = LarkSymbols(self._mentions, self._heads, terminals)
        self.problems = list(dict.fromkeys(self._problems + self._templates.problems + self._patterns.problems))

    def _add_rules(self, earlier: dict[Hashable, LarkRule]) -> None:
        plain = [each for each in self.module.definitions.values() if not each.is_terminal and not each.parameters]
        plain.sort(key=lambda each: all(piece.statement is None for piece in each.pieces))
        self._pending += [Instance(each.name, each, {}) for each in plain]
        self._heads = {each.name: each.pieces[-1].head for each in plain}
        for instance in self._pending:  # which grows with each new use of a template
            key, definition, given, _ = instance
            for piece in sorted(definition.pieces, key=lambda each: (each.statement is None, each.head.start)):
                is_broken = (definition.is_broken and not piece.body.alternatives) or self._is_too_large(piece)
                same = identity(piece, given, is_broken)
                rule = earlier[same].moved_to(piece) if same in earlier else LarkRule(piece, given, is_broken)
                rule.key, rule.definition, self._known[same] = key, definition, rule
                self._add_rule(rule, piece, instance)

    def _is_too_large(self, piece: Piece) -> bool:
        if self._symbols_left < 0:
            return True
        if piece.body.most_variants > _MOST_VARIANTS:
            self._limit(
                next(each.span for each in piece.alternatives if most_variants(each.elements) > _MOST_VARIANTS),
                f"Lark writes this out as more than {_MOST_VARIANTS:,} alternatives, so the rule is not analysed. "
                "Give some of its optional parts rules of their own.",
            )
            return True
        self._symbols_left -= piece.body.size
        if self._symbols_left < 0:
            self._limit(
                piece.head.span,
                f"Written out, the rules have more than {_MOST_SYMBOLS:,} symbols, so from here on they are not "
                "analysed. Give optional parts rules of their own, and write `+` or `*` for long ranges.",
            )
        return self._symbols_left < 0

    def _limit(self, span: Span, message: str) -> None:
        self._problems.append(Finding(Code.LIMIT, Severity.ERROR, span, message))

    def _add_rule(self, rule: LarkRule, piece: Piece, instance: Instance) -> None:
        self.rules.append(rule)
        if rule.key.startswith("_"):
            self._problems += [names.alias_in_inlined(rule.place(each), rule.definition) for each in rule.body.aliases]
        if rule.definition.parameters:
            checkpoint()
            self._mentions.add_by_place(piece.head, rule.key)
        else:
            self._mentions.add(piece.head, rule.key)
        if piece.statement and not rule.is_implied:
            self._written[piece.statement] = rule
        in_rules, shift = self._mentions.in_rules, rule.shift
        for leaf in rule.body.distinct_leaves:
            if leaf.text not in in_rules or isinstance(leaf, Use):
                placed = elements.moved_leaf(leaf, shift)
                self._mentions.add(placed, self._key(placed, instance))
                in_rules.setdefault(leaf.text, placed)
        if not self._template_names.isdisjoint(rule.body.names):
            for leaf in elements.leaves(rule.body.alternatives):
                if leaf.text in self._template_names:
                    self.bare_templates.append((rule, rule.place(leaf)))
                    self._mentions.add_by_place(rule.place(leaf), leaf.text)

    def _key(self, token: Token, maker: Instance) -> str:
        key = self.keys.of(token)
        if not isinstance(token, Use):
            return key
        for argument in token.arguments:
            if argument.text not in self._template_names:
                self._mentions.add(argument, self._key(argument, maker))
        template = self.module.definitions.get(token.template.text)
        if template is None or template.is_opaque:
            return key
        if len(template.parameters) != len(token.arguments):
            if not template.is_broken:
                self._problems.append(names.wrong_arguments(token, template, len(token.arguments)))
            return key
        if key not in self._heads and (instance := self._templates.instance(token, key, template, maker)):
            self._heads[key] = template.pieces[-1].head
            self._pending.append(instance)
        self._mentions.add_by_place(token.template, key)
        return key

    def _ignored(self, piece: Piece) -> Pattern | None:
        only = [part for each in piece.body.alternatives for part in each.elements]
        if len(only) == 1 and isinstance(only[0], Token) and only[0].text in self.module.definitions:
            named = self.module.definitions[only[0].text]
            if named.is_terminal:
                return self._patterns.of(named)
        definition = Definition(piece.head.text, True, [piece], is_broken=not piece.body.alternatives)
        self.module.bind(definition)
        return self._patterns.of(definition)

    def _statement(self, parsed: Parsed) -> Statement:
        """Its names become symbols too, so that they can be looked up and renamed."""
        rule = self._written.get(parsed)
        if rule is None or rule.broken or not self._template_names.isdisjoint(rule.body.names):
            for token in parsed.unmoved_tokens:
                if token.type != tree.NAME:
                    continue
                if token.text in self._templates.first_keys:
                    self._mentions.add_by_place(parsed.place(token), self._templates.first_keys[token.text])
                elif token.text in self.module.definitions and token.text not in self._template_names:
                    self._mentions.add(parsed.place(token), token.text)
        return rule or parsed
