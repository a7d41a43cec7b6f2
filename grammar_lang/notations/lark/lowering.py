"""Writes the rules out as Lark does, since which repetitions share a rule decides what conflicts there are.

Lark first gives each repetition a rule, which two share only if they are written alike, brackets included.
Then it multiplies out the choices that remain, and drops the repeats among the results.
"""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import fields
from itertools import chain, groupby
from typing import NamedTuple, TypeAlias, cast
from weakref import WeakKeyDictionary

from grammar_lang.budget import checkpoint
from grammar_lang.grammar import Production, Symbol
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.notations.lark.elements import KeptString, Repeat
from grammar_lang.notations.lark.rules import LarkRule
from grammar_lang.notations.lark.tables import LarkGrammar
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import Body, Lowerer, Lowering, Role
from grammar_lang.syntax.tree import Alternative, Construct, Element, Rule, Token

_GAP = -1  # where `[x]` leaves a None in the tree. It tells two bodies apart, and is no symbol
_LARGEST_FACTOR = 5

_Symbols: TypeAlias = tuple[Symbol, ...]


class _Form(NamedTuple):
    shape: Hashable  # equal just when Lark's trees are
    bodies: dict[_Symbols, Body]
    children: int  # the most that it adds to the tree


class Collision(NamedTuple):
    """Two ways to the same body, which Lark refuses."""

    first: Alternative
    second: Alternative
    body: _Symbols


def _single(symbol: Symbol, element: Element, children: int = 0) -> _Form:
    return _Form(symbol, {(symbol,): ((symbol, element),)}, children)


def _sequence(forms: Sequence[_Form]) -> _Form:
    bodies: dict[_Symbols, Body] = {(): ()}
    for form in _with_runs_joined(forms):
        longer: dict[_Symbols, Body] = {}
        for symbols, body in bodies.items():
            for more_symbols, more in form.bodies.items():
                longer.setdefault(symbols + more_symbols, body + more)
        bodies = longer
    return _Form(("sequence", *(each.shape for each in forms)), bodies, sum(each.children for each in forms))


def _with_runs_joined(forms: Sequence[_Form]) -> Iterator[_Form]:
    """Neighbours that leave no choice become one, so that a long row is not copied once for each symbol."""
    for is_fixed, run in groupby(forms, lambda form: len(form.bodies) == 1):
        if is_fixed:
            symbols, bodies = zip(*(only for form in run for only in form.bodies.items()), strict=True)
            yield _Form(None, {tuple(chain.from_iterable(symbols)): tuple(chain.from_iterable(bodies))}, 0)
        else:
            yield from run


def _choice(forms: Sequence[_Form]) -> _Form:
    bodies: dict[_Symbols, Body] = {}
    for form in forms:
        for symbols, body in form.bodies.items():
            bodies.setdefault(symbols, body)
    return _Form(("choice", *(each.shape for each in forms)), bodies, max(each.children for each in forms))


def _steps_to(number: int) -> list[tuple[int, int]]:
    """Factors and summands that lead from 1 to the number, as Lark chooses them."""
    steps = []
    while number > _LARGEST_FACTOR:
        factor = next(each for each in range(_LARGEST_FACTOR, 1, -1) if each + number % each <= _LARGEST_FACTOR)
        steps.append((factor, number % factor))
        number //= factor
    return [(number, 0), *reversed(steps)]


_lowered: WeakKeyDictionary[Document, tuple[Lowering, list[Collision]]] = WeakKeyDictionary()


def lowered(document: Document, start: Symbol) -> tuple[Lowering, list[Collision]]:
    """Once for each document, since both the checks and the tables ask."""
    if document not in _lowered:
        lowerer = _Lowerer(document)
        _lowered[document] = lowerer.run(start), lowerer.collisions
    return _lowered[document]


class LarkLowerer(Lowerer):
    def run(self, start: Symbol) -> Lowering:
        return lowered(self.document, start)[0]


class _Lowerer(Lowerer):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.collisions: list[Collision] = []
        self._shared: dict[Hashable, Symbol] = {}
        self._seen: dict[tuple[Symbol, _Symbols], tuple[Hashable, Alternative]] = {}

    def run(self, start: Symbol) -> Lowering:
        lowering = super().run(start)
        rules = cast(LarkDocument, self.document).reading.rules
        priorities = {self.document.symbols.by_key[each.key]: each.definition.priority for each in rules}
        common = {each.name: getattr(lowering.grammar, each.name) for each in fields(lowering.grammar)}
        ranked = tuple((head, priority) for head, priority in priorities.items() if priority)
        return lowering._replace(grammar=LarkGrammar(**common, priorities=ranked))

    def _lower_rule(self, head: Symbol, rule: Rule) -> None:
        """A rule that has nothing to write out or to drop needs no positions."""
        symbol_of = self.document.symbols.by_text.__getitem__
        bodies = dict.fromkeys(tuple(map(symbol_of, texts)) for texts in rule.plain_bodies if texts is not None)
        if len(bodies) == len(rule.plain_bodies) and len(self.document.rules_of[head]) == 1:
            self.productions += [Production(head, body, None) for body in bodies]
            self.origins += [(rule, index) for index in range(len(bodies))]
        else:
            for alternative in rule.alternatives:
                self.lower_alternative(head, rule, alternative)

    def lower_alternative(self, head: Symbol, rule: Rule, alternative: Alternative) -> None:
        checkpoint()
        self._rule = cast(LarkRule, rule)
        self._add_all(head, self._alternative(alternative), alternative, Role.ALTERNATIVE)

    def _add_all(self, head: Symbol, form: _Form, source: Alternative, role: Role) -> None:
        alias = elements.alias_of(source)
        for with_gaps, body in form.bodies.items():
            symbols, way = tuple(symbol for symbol, _ in body), (with_gaps, alias and alias.value)
            if (head, symbols) not in self._seen:
                self._seen[head, symbols] = way, source
                self.add(head, body, self._rule, source, role)
            elif symbols and self._seen[head, symbols][0] != way:
                self.collisions.append(Collision(self._seen[head, symbols][1], source, symbols))

    def _alternative(self, alternative: Alternative) -> _Form:
        return _sequence([self._element(each) for each in elements.parts(alternative)])

    def _element(self, element: Element) -> _Form:
        if isinstance(element, Token):
            return _single(self.document.symbols.of(element) or 0, element, int(self._is_in_tree(element)))
        if isinstance(element, Repeat):
            return self._range(element)
        if elements.is_bracketed(element):
            form = _choice([self._alternative(each) for each in element.alternatives])
        else:
            form = self._element(element.alternatives[0].elements[0])
        if element.operators[0].text == "[":
            return _choice([form, _sequence([_Form(_GAP, {(_GAP,): ()}, 0)] * form.children)])
        if element.repeated:
            form = self._loop(element, form)
        return _choice([form, _sequence([])]) if element.optional else form

    def _is_in_tree(self, token: Token) -> bool:
        if isinstance(token, KeptString) or not (elements.is_string(token) or token.text.startswith("_")):
            return True
        return self._rule.definition.keeps_tokens and not self.document.symbols.is_nonterminal(token)

    def _loop(self, construct: Construct, item: _Form) -> _Form:
        if item.shape not in self._shared:
            name = elements.spelled(construct)[:-1] + "+"
            loop = self._shared[item.shape] = self.helper(name, construct)
            rounds = _choice([item, _sequence([_single(loop, construct), item])])
            self._add_rounds(loop, rounds, construct)
        return _single(self._shared[item.shape], construct)

    def _add_rounds(self, helper: Symbol, rounds: _Form, construct: Construct) -> None:
        """Each goes back to the alternative of the construct that it was made from."""
        sources = construct.alternatives
        for symbols, body in rounds.bodies.items():
            index = bisect_left(sources, body[-1][1].end if body else construct.end, key=lambda each: each.end)
            source = sources[index] if index < len(sources) else sources[0]
            self._add_all(helper, rounds._replace(bodies={symbols: body}), source, Role.ENTER)

    def _range(self, repeat: Repeat) -> _Form:
        atom = self._element(repeat.atom)
        if not repeat.is_long:
            return _choice([_sequence([atom] * number) for number in range(repeat.least, repeat.most + 1)])
        required, number = atom, 1
        for factor, rest in _steps_to(repeat.least):
            number = number * factor + rest
            required = self._multiple(repeat, str(number), (factor, rest), required, atom)
        if repeat.least == repeat.most:
            return required
        block, fewer, number = atom, _sequence([]), 1
        steps = _steps_to(repeat.most - repeat.least + 1)
        for index, (factor, rest) in enumerate(steps, 1):
            number = number * factor + rest
            rows = [[*[block] * blocks, fewer] for blocks in range(factor)]
            rows += [[block] * factor + [atom] * atoms for atoms in range(rest)]
            key = ("fewer", factor, rest, block.shape, atom.shape)
            fewer = self._part_of_range(repeat, f"0..{number - 1}", key, rows)
            if index < len(steps):
                block = self._multiple(repeat, str(number), (factor, rest), block, atom)
        return _choice([_sequence([required, fewer])])

    def _multiple(self, repeat: Repeat, times: str, step: tuple[int, int], block: _Form, atom: _Form) -> _Form:
        key = ("multiple", *step, block.shape, atom.shape)
        return self._part_of_range(repeat, times, key, [[block] * step[0] + [atom] * step[1]])

    def _part_of_range(self, repeat: Repeat, times: str, key: Hashable, rows: list[list[_Form]]) -> _Form:
        if key not in self._shared:
            helper = self._shared[key] = self.helper(f"{elements.spelled(repeat.atom)}~{times}", repeat)
            self._add_rounds(helper, _choice(list(map(_sequence, rows))), repeat)
        return _single(self._shared[key], repeat)
