"""From the rules as written to a Grammar, remembering where each production came from."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import Enum
from typing import NamedTuple, TypeAlias

from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Grammar, Production, Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.syntax.tree import MID_ACTION, SYMBOL_TYPES, Alternative, Construct, Element, Rule, Token


class Role(Enum):
    """What choosing a production means to the user."""

    ALTERNATIVE = "alternative"
    ENTER = "enter"  # an option, or one more round of a repetition
    LEAVE = "leave"


class Origin(NamedTuple):
    rule: Rule
    alternative: Alternative
    parts: tuple[Element, ...]  # what was written for each symbol of the body
    construct: Element | None = None  # what the head stands for, if the user wrote no such nonterminal
    role: Role = Role.ALTERNATIVE


class Origins:
    """By production. For a plain alternative it keeps just the rule and the index, which need no positions."""

    def __init__(self, entries: Iterable[Origin | tuple[Rule, int]]) -> None:
        self._entries = list(entries)

    def __getitem__(self, production: int) -> Origin:
        entry = self._entries[production]
        if isinstance(entry, Origin):
            return entry
        rule, index = entry
        alternative = rule.alternatives[index]
        parts = [each for each in alternative.elements if isinstance(each, Token) and each.type in SYMBOL_TYPES]
        origin = self._entries[production] = Origin(rule, alternative, tuple(parts))
        return origin

    def __iter__(self) -> Iterator[Origin]:
        return map(self.__getitem__, range(len(self._entries)))


class Lowering(NamedTuple):
    grammar: Grammar
    origins: Origins
    # Helper nonterminals follow the document's own symbols, whose numbers are the same in every lowering.
    helpers: dict[Symbol, Element]


Body: TypeAlias = tuple[tuple[Symbol, Element], ...]


class Lowerer:
    """Lowers plain rules. The subclasses in `ebnf` add the constructs."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.names = list(document.symbols.names)
        self.productions: list[Production] = []
        self.origins: list[Origin | tuple[Rule, int]] = []
        self.helpers: dict[Symbol, Element] = {}

    def run(self, start: Symbol) -> Lowering:
        document, symbols = self.document, self.document.symbols
        unfinished: dict[Symbol, None] = {}
        mentioned: dict[Symbol, None] = {}
        for rule in (*document.rules, *document.implied_rules):
            checkpoint()
            head = document.head_of(rule)
            if rule.broken:
                used = (symbols.of(token) for token in symbol_tokens(rule) if token is not rule.head)
                mentioned.update((each, None) for each in used if each and not symbols.is_terminal(each))
                if head is not None:
                    unfinished[head] = None
            elif head is not None:
                self._lower_rule(head, rule)
        precedence = tuple(map(document.declarations.precedence.get, range(symbols.terminal_count)))
        grammar = Grammar(
            tuple(self.names),
            symbols.terminal_count,
            tuple(self.productions),
            start,
            precedence,
            tuple(unfinished),
            tuple(mentioned),
            other_starts=document.starts[1:],
            default_precedence=document.notation.has_default_precedence(document),
            keeps_unreachable_states=document.notation.keeps_unreachable_states(document),
            may_merge_lr1_states=document.notation.may_merge_lr1_states(document),
        )
        return Lowering(grammar, Origins(self.origins), self.helpers)

    def _lower_rule(self, head: Symbol, rule: Rule) -> None:
        by_text, goes_by_text = self.document.symbols.by_text, self.document.symbols.goes_by_text
        for index, texts in enumerate(rule.plain_bodies):
            if texts is None or not goes_by_text:
                self.lower_alternative(head, rule, rule.alternatives[index])
            else:
                # This runs for each alternative on each edit, so it avoids the calls that it can.
                body = (by_text[texts[0]],) if len(texts) == 1 else tuple(map(by_text.__getitem__, texts))
                self.productions.append(tuple.__new__(Production, (head, body, None)))
                self.origins.append((rule, index))

    def lower_alternative(self, head: Symbol, rule: Rule, alternative: Alternative) -> None:
        body: list[tuple[Symbol, Element]] = []
        for element in alternative.elements:
            if isinstance(element, Token) and element.type == MID_ACTION:
                # Named, and numbered before its rule, as in Bison.
                action = self.helper(f"$@{len(self.helpers) + 1}", element)
                self.add(action, (), rule, alternative._replace(prec=None), Role.ENTER)
                body.append((action, element))
            else:
                body += self.plain(element)
        self.add(head, tuple(body), rule, alternative)

    def plain(self, element: Element) -> Body:
        symbol = self.document.symbols.of(element) if isinstance(element, Token) else None
        return () if symbol is None else ((symbol, element),)

    def helper(self, name: str, stands_for: Element) -> Symbol:
        self.helpers[len(self.names)] = stands_for
        self.names.append(name)
        return len(self.names) - 1

    def add(self, head: Symbol, body: Body, rule: Rule, source: Alternative, role: Role = Role.ALTERNATIVE) -> None:
        symbols, parts = tuple(symbol for symbol, _ in body), tuple(part for _, part in body)
        table = self.document.symbols
        prec = table.of(source.prec) if source.prec and not table.is_nonterminal(source.prec) else None
        self.productions.append(Production(head, symbols, prec))
        self.origins.append(Origin(rule, source, parts, self.helpers.get(head), role))

    def name_for(self, construct: Construct, quantifier: str) -> str:
        """A helper is named by the EBNF that it derives, so that tables read without a legend."""
        choices = [self._spell(alternative.elements) for alternative in construct.alternatives]
        only = construct.alternatives[0].elements
        if len(choices) == 1 and len(only) == 1 and isinstance(only[0], Token):
            return choices[0] + quantifier
        return f"({' | '.join(choices)}){quantifier}"

    def _spell(self, elements: Iterable[Element]) -> str:
        words = [
            self.name_for(element, quantifier_of(element)) if isinstance(element, Construct) else element.text
            for element in elements
        ]
        return " ".join(words) or "ε"


def with_end_marker(grammar: Grammar, end_token: Symbol) -> Grammar:
    """The end marker takes the place of the token that names it, which is left unused."""
    productions = list(grammar.productions)
    for number, (head, body, prec) in enumerate(productions):
        if end_token in body:
            productions[number] = Production(head, tuple(END if each == end_token else each for each in body), prec)
    precedence = (grammar.precedence[end_token], *grammar.precedence[1:])
    return replace(grammar, productions=tuple(productions), precedence=precedence)


def quantifier_of(construct: Construct) -> str:
    if construct.repeated:
        return "*" if construct.optional else "+"
    return "?" if construct.optional else ""
