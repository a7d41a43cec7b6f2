"""From the definitions to a document, with a rule for each import and for each use of a template."""

from collections.abc import Sequence

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations.lark import elements, names
from grammar_lang.notations.lark.document import LarkDocument, LarkRule
from grammar_lang.notations.lark.elements import KeptString, Use
from grammar_lang.notations.lark.modules import Definition, Module, Piece
from grammar_lang.notations.lark.parser import Parsed, parse
from grammar_lang.notations.lark.patterns import Pattern, Patterns
from grammar_lang.notations.lark.scanner import WORD
from grammar_lang.notations.lark.symbols import Keys, LarkSymbols
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import MENTION
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.tree import Alternative, Directive, Statement, Token
from grammar_lang.wording import code

_MOST_VARIANTS = 20_000
_MOST_INSTANCES = 2_000
_DEEPEST_INSTANCE = 30
_LONGEST_INSTANCE_NAME = 2_000


class Reading:
    def __init__(self, text: str, neighbours: Neighbours | None) -> None:
        self.text, self.neighbours, self.file = text, neighbours, parse(text)
        self.module = module = Module(text, neighbours).load()
        self.patterns = Patterns()
        self.keys = Keys(module, self.patterns)
        self.rules: list[LarkRule] = []
        self.bare_templates: list[tuple[LarkRule, Token]] = []
        self._problems = [*module.problems, *names.check(module)]
        self._heads: dict[str, Token] = {}
        self._keyed: dict[Token, str] = {}
        self._written: dict[int, LarkRule] = {}  # by the offset of the statement
        self._first_instance: dict[str, str] = {}
        self._pending: list[tuple[str, Definition, Sequence[Token]]] = []
        self._add_rules()
        self.skips = [
            (pattern, piece.alternatives[0].span) for piece in module.ignored if (pattern := self._ignored(piece))
        ]
        self.statements = [self._statement(each) for each in self.file.statements]
        terminals = {name: each.pieces[-1].head for name, each in module.definitions.items() if each.is_terminal}
        self.symbols = LarkSymbols(self._keyed.items(), self._heads, terminals)
        self.problems = list(dict.fromkeys(self._problems + self.patterns.problems))

    def _add_rules(self) -> None:
        plain = [each for each in self.module.definitions.values() if not each.is_terminal and not each.parameters]
        plain.sort(key=lambda each: all(piece.statement is None for piece in each.pieces))
        self._pending += [(each.name, each, ()) for each in plain]
        self._heads = {each.name: each.pieces[-1].head for each in plain}
        for key, definition, arguments in self._pending:  # which grows with each new use of a template
            for piece in sorted(definition.pieces, key=lambda each: (each.statement is None, each.head.start)):
                self._add_rule(key, definition, piece, arguments)

    def _add_rule(self, key: str, definition: Definition, piece: Piece, arguments: Sequence[Token]) -> None:
        alternatives = piece.alternatives
        if arguments:
            given = dict(zip(definition.parameters, arguments, strict=False))
            alternatives = elements.rewritten(alternatives, lambda name: given.get(name.text, name))
        is_broken = definition.is_broken and not alternatives
        if self._is_too_large(alternatives):
            is_broken, alternatives = True, ()
        rule = LarkRule(key, definition, piece, alternatives, is_broken, is_implied=bool(arguments))
        self.rules.append(rule)
        for alias in filter(None, map(elements.alias_of, alternatives)) if key.startswith("_") else ():
            message = (
                f"{code(definition.name)} is always inlined, so Lark refuses an alias in it. Delete this, or the `_`."
            )
            self._problems.append(names.invalid(alias, message))
        self._keyed.setdefault(piece.head, key)
        if piece.statement and not arguments:
            self._written[piece.statement.tokens[0].start] = rule
        for leaf in elements.leaves(alternatives):
            self._keyed[leaf] = self._key(leaf, definition.keeps_tokens)
            if not isinstance(leaf, Use) and self._is_template(leaf.text):
                self.bare_templates.append((rule, leaf))

    def _is_too_large(self, alternatives: Sequence[Alternative]) -> bool:
        for each in alternatives:
            if elements.most_variants(each.elements) > _MOST_VARIANTS:
                message = (
                    f"Lark writes this out as more than {_MOST_VARIANTS:,} alternatives, so the rule is not analysed. "
                    "Give some of its optional parts rules of their own."
                )
                self._problems.append(Finding(Code.LIMIT, Severity.ERROR, each.span, message))
                return True
        return False

    def _is_template(self, name: str) -> bool:
        return name in self.module.definitions and bool(self.module.definitions[name].parameters)

    def _key(self, token: Token, keeps_tokens: bool) -> str:
        key = self.keys.of(token)
        if not isinstance(token, Use):
            return key
        for argument in token.arguments:
            if isinstance(argument, Use) or not self._is_template(argument.text):
                self._keyed.setdefault(argument, self._key(argument, keeps_tokens))
        template = self.module.definitions.get(token.template.text)
        if template is None or template.is_opaque:
            return key
        if len(template.parameters) != len(token.arguments):
            if not template.is_broken:
                self._problems.append(names.wrong_arguments(token, template, len(token.arguments)))
            return key
        if key not in self._heads and self._has_room_for(token, key):
            self._heads[key] = template.pieces[-1].head
            self._first_instance.setdefault(template.name, key)
            arguments = [
                KeptString(*each) if keeps_tokens and elements.is_string(each) else each for each in token.arguments
            ]
            self._pending.append((key, template, arguments))
        self._keyed.setdefault(token.template, key)
        return key

    def _has_room_for(self, use: Use, key: str) -> bool:
        is_small = key.count("{") <= _DEEPEST_INSTANCE and len(key) <= _LONGEST_INSTANCE_NAME
        if is_small and len(self._heads) - len(self.module.definitions) < _MOST_INSTANCES:
            return True
        message = f"{code(use.template.text)} is used with ever larger arguments. Let it pass its own on unchanged."
        self._problems.append(names.invalid(use, message))
        return False

    def _ignored(self, piece: Piece) -> Pattern | None:
        only = [part for each in piece.alternatives for part in each.elements]
        if len(only) == 1 and isinstance(only[0], Token) and only[0].text in self.module.definitions:
            named = self.module.definitions[only[0].text]
            if named.is_terminal:
                return self.patterns.of(named)
        definition = Definition(piece.head.text, True, [piece], is_broken=not piece.alternatives)
        self.module.bind(definition)
        return self.patterns.of(definition)

    def _statement(self, parsed: Parsed) -> Statement:
        """Its names become symbols too, so that they can be looked up and renamed."""
        parameters = {each.text for each in parsed.parameters}
        here = {name for _, name in parsed.names}
        no_symbols = {*parsed.module, *(name for name, _ in parsed.names)} - here
        tokens = []
        for before, token in zip([None, *parsed.tokens], parsed.tokens, strict=False):
            is_alias = before is not None and before.text == "->" and token not in here
            if token.type == tree.NAME and not (is_alias or token in no_symbols or token.text in parameters):
                if self._is_template(token.text):
                    if token.text in self._first_instance:
                        self._keyed.setdefault(token, self._first_instance[token.text])
                elif token.text in self.module.definitions:
                    self._keyed.setdefault(token, token.text)
            elif token.type == tree.NAME:
                token = token._replace(type=WORD)
            tokens.append(token)
        if rule := self._written.get(parsed.tokens[0].start):
            return rule.written_as(tokens)
        return Directive(tuple(tokens), parsed.problem is not None, MENTION, ())


def read(notation: Notation, text: str, neighbours: Neighbours | None) -> LarkDocument:
    return LarkDocument(notation, Reading(text, neighbours))
