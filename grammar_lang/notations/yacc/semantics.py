"""The actions of a yacc file, read on demand."""

from collections.abc import Container, Hashable, Mapping, Sequence
from itertools import pairwise

from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.notations.yacc.c_code import CCode
from grammar_lang.notations.yacc.composer import Composer
from grammar_lang.notations.yacc.context import Action, Context
from grammar_lang.notations.yacc.host import Host
from grammar_lang.notations.yacc.references import Scope, is_code
from grammar_lang.notations.yacc.scanner import MERGE, REFERENCE, TAG
from grammar_lang.notations.yacc.value_types import ValueTypes, tag_text
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import RESULT, Asks, Body, Code, Reference, Semantics, Step, Written
from grammar_lang.syntax.tree import Alternative, Rule, Token
from grammar_lang.text import Edit


def _unique_part(c: CCode) -> str:
    if c.labels:
        return f"the label `{c.labels[0]}`"
    return "a `static` variable" if any(a == "static" and b != "const" for a, b in pairwise(c.texts)) else ""


class YaccSemantics(Semantics):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.has_actions = any(each.actions for rule in document.rules for each in rule.unmoved_alternatives)
        self._steps: dict[int, tuple[Step, ...]] = {}
        self._actions: dict[Code, Action] = {}

    @once
    def types(self) -> ValueTypes:
        return ValueTypes(self._document)

    @once
    def host(self) -> Host:
        return Host(self._document)

    @once
    def _context(self) -> Context:
        return Context(self._document, self.host, self.types, self._actions)

    @once
    def _neighbours(self) -> list[tuple[Token, Token]]:
        rules = (rule for rule in self._document.rules if not rule.token_types.isdisjoint((REFERENCE, TAG)))
        pairs = (pair for rule in rules for pair in pairwise(rule.tokens))
        near = [(first, second) for first, second in pairs if second.type in (REFERENCE, TAG) or first.type == TAG]
        functions = {second for first, second in near if first.type == MERGE}
        return [(first, second) for first, second in near if first not in functions]

    @once
    def _labels(self) -> dict[int, str]:
        return {
            first.start: second.text[1:-1].strip() for first, second in self._neighbours if second.type == REFERENCE
        }

    @once
    def mid_rule_types(self) -> dict[int, str]:
        """By the offset of the action."""
        tagged = {second.start: tag_text(first) for first, second in self._neighbours if first.type == TAG}
        if not tagged:
            return {}
        actions = (action for rule in self._document.rules for each in rule.alternatives for action in each.actions)
        return {
            each.start: tagged[each.start] for each in actions if each.type == tree.MID_ACTION and each.start in tagged
        }

    @once
    def declared_types(self) -> set[str]:
        return {self.type_of(symbol) for symbol in self.types.typings} | set(self.mid_rule_types.values())

    def label(self, token: Token) -> str:
        return self._labels.get(token.start, "")

    def type_of(self, symbol: Symbol | None) -> str:
        return self.types.of(symbol)

    def type_at(self, token: Token) -> str:
        if token.type == tree.MID_ACTION:
            return self.mid_rule_types.get(token.start, "")
        return self.types.of(self._document.symbols.of(token))

    def destructor_of(self, symbol: Symbol | None) -> Hashable:
        return self.types.destructor_of(symbol)

    def references(self, alternative: Alternative) -> Sequence[Reference]:
        scope = self.scope(self._rule_of(alternative), alternative)
        return [each for action in scope.actions for each in scope.references(action)]

    def scope(self, rule: Rule, alternative: Alternative) -> Scope:
        return Scope(rule.tokens[0], alternative, self._labels)

    def _rule_of(self, alternative: Alternative) -> Rule:
        rule = self._document.statement_at(alternative.opener.start)
        assert isinstance(rule, Rule)
        return rule

    def steps(self, alternative: Alternative) -> tuple[Step, ...]:
        if alternative.opener.start not in self._steps:
            self._steps[alternative.opener.start] = self._read(alternative)
        return self._steps[alternative.opener.start]

    def _read(self, alternative: Alternative) -> tuple[Step, ...]:
        rule = self._rule_of(alternative)
        scope = self.scope(rule, alternative)
        head, parts = self._document.head_of(rule), scope.parts
        slots, symbols = tuple(each.start for each in parts), tuple(map(self._document.symbols.of, parts))
        steps = []
        for index, part in enumerate(parts):
            if part.type == tree.MID_ACTION:
                code = self._code(part, scope)
                steps.append(Step(code, head, slots[:index], symbols[:index], part.start, False, is_mid_rule=True))
        final = self._code(scope.final_action, scope) if scope.final_action else None
        keeps_first = bool(parts) and (final is None or self._keeps_first(final, head, symbols[0]))
        pins = ("%?{…}" if is_code(each) else each.text for each in alternative.actions if each.text[0] == "%")
        return (*steps, Step(final, head, slots, symbols, RESULT, keeps_first, pinned_by=next(pins, "")))

    def _code(self, token: Token, scope: Scope) -> Code:
        c = CCode(token.text)
        references = tuple(scope.references(token))
        action = Action(c, dict(zip(c.reference_indices, references, strict=True)))
        tag = self.mid_rule_types.get(token.start, "")
        shape: list[Hashable] = [tag, token.text[0], *c.texts]
        for index, reference in action.references.items():
            shape[index + 2] = (reference.asks, reference.is_result, reference.tag)
        code = Code(token, references, tuple(shape), self._copies(action), tag, _unique_part(c))
        self._actions[code] = action
        return code

    def _copies(self, action: Action) -> int | None:
        """Between two types, `$$ = $1` converts."""
        if action.c.texts[1:2] != ["="] or action.c.texts[3:] not in ([], [";"]) or list(action.references) != [0, 2]:
            return None
        result, source = action.references.values()
        if any(each.tag or each.asks is not Asks.VALUE for each in (result, source)):
            return None
        if not result.is_result or result.target is None or source.target is None or action.c.comments:
            return None
        first, second = (self._document.symbols.of(each) for each in (result.target, source.target))
        is_alike = first is not None and second is not None and self.type_of(first) == self.type_of(second)
        return source.position if is_alike else None

    def _keeps_first(self, code: Code, head: Symbol | None, first: Symbol | None) -> bool:
        """Before an action runs, the parser sets `$$` to `$1`. That with variants does not."""
        action = self._actions[code]
        results = action.results(Asks.VALUE)
        if self._context.host.is_variant or action.c.assigns_on_every_path(results):
            return False
        if not results or self.type_of(head) == self.type_of(first):
            return True
        # What has another type is of no use to an action that sets its result.
        return action.c.at(action.c.after_members(results[0])) != "=" and action.c.at(results[0] - 1) != "&"

    def written(self, body: Body) -> Written:
        return Composer(self._context, body).written()

    def types_lost_with(self, gone: Container[Symbol]) -> Container[str]:
        """Without a %union, the parser makes room only for the types that are declared."""
        if not self._context.host.tags_are_types:
            return ()
        staying = {self.type_of(symbol) for symbol in self.types.typings if symbol not in gone}
        return {self.type_of(symbol) for symbol in self.types.typings} - staying - set(self.mid_rule_types.values())

    def redeclared(self, gone: Container[Symbol], new: Mapping[Symbol, Sequence[str]]) -> tuple[list[Edit], list[str]]:
        return self.types.redeclared(gone, new)
