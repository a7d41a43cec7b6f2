"""Joins a document to the analyses of its grammar."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import compress

from grammar_lang.analysis import Analysis
from grammar_lang.classes import DEFAULT_TARGETS
from grammar_lang.grammar import EPSILON, ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once
from grammar_lang.notations import read_again
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.ebnf import OperatorLowerer, PredictiveLowerer, ShiftReduceLowerer
from grammar_lang.syntax.lowering import Lowerer, Lowering, Role
from grammar_lang.syntax.tree import Alternative, Construct, Element, Rule
from grammar_lang.text import Edit, Span, apply_edits
from grammar_lang.wording import code, code_listing

_LONGEST_ACTION = 24


def _outermost(parts: Sequence[Element]) -> list[bool]:
    """For LL, `x+` is lowered to `x` and a loop. Only the loop's part is what the user wrote."""
    kept, covered_from = [], math.inf
    for part in reversed(parts):
        kept.append(part.start < covered_from)
        covered_from = min(covered_from, part.start)
    return kept[::-1]


class View:
    """One grammar with its analyses, and the way back from its numbers to the user's text."""

    def __init__(self, document: Document, lowering: Lowering, analysis: Analysis) -> None:
        self.document = document
        _, self.origins, self.helpers = lowering
        self.grammar = analysis.grammar
        self.analysis = analysis

    @property
    def written_nonterminals(self) -> range:
        return range(self.grammar.terminal_count, len(self.document.symbols.names))

    def span(self, production: ProductionId) -> Span:
        origin = self.origins[production]
        if origin.construct and (origin.role is not Role.ALTERNATIVE or not origin.alternative.elements):
            return origin.construct.span
        return origin.alternative.span

    def symbol_span(self, production: ProductionId, position: int) -> Span:
        return self.origins[production].parts[position].span

    def productions_from(self, rule: Rule) -> list[ProductionId]:
        heads = (self.document.head_of(rule) or 0, *self.helpers)
        return [each for head in heads for each in self.grammar.productions_of[head] if self.origins[each].rule is rule]

    @once
    def production_of(self) -> dict[Alternative, ProductionId]:
        """For the outermost alternatives."""
        return {origin.alternative: number for number, origin in enumerate(self.origins) if origin.construct is None}

    @once
    def _parts(self) -> list[tuple[int, Symbol]]:
        return [
            (part.start, symbol)
            for origin, production in zip(self.origins, self.grammar.productions, strict=True)
            if origin.construct is None
            for part, symbol in zip(origin.parts, production.body, strict=True)
        ]

    def lowered(self, element: Element) -> list[Symbol]:
        """The symbols that stand for an outermost element of an alternative, in the main view."""
        # Inside a construct the parts may be out of order, but they all lie within its span.
        first, last = (bisect_left(self._parts, edge, key=lambda part: part[0]) for edge in element.span)
        return [symbol for _, symbol in self._parts[first:last]]

    def written(self, element: Element) -> str:
        text = " ".join(element.span.of(self.document.text).split())
        return "{…}" if len(text) > _LONGEST_ACTION and not isinstance(element, Construct) and text[0] == "{" else text

    def name(self, symbol: Symbol) -> str:
        return code(self.plain_name(symbol))

    def plain_name(self, symbol: Symbol) -> str:
        return self.written(self.helpers[symbol]) if symbol in self.helpers else self.grammar.names[symbol]

    def terminals(self, terminals: TerminalSet, conjunction: str = "and") -> str:
        return code_listing(self.grammar.terminal_names(terminals), conjunction)

    def describe(self, production: ProductionId, dot: int | None = None) -> str:
        """The production as a phrase, in the user's own terms."""
        head, body, _ = self.grammar.productions[production]
        origin = self.origins[production]
        words = [
            self.written(part) if symbol in self.helpers else self.grammar.names[symbol]
            for symbol, part in zip(body, origin.parts, strict=True)
        ]
        if dot is not None:
            words.insert(dot, "•")
        elif self.helpers:
            words = list(compress(words, _outermost(origin.parts)))
        if origin.construct is None:
            return code(f"{self.grammar.names[head]} -> {' '.join(words) or EPSILON}")
        whole = self.name(head)
        if not isinstance(origin.construct, Construct):
            return f"the mid-rule action {whole}"
        if origin.role is Role.LEAVE:
            return f"{'the end of' if origin.construct.repeated else 'leaving out'} {whole}"
        if origin.role is Role.ENTER and len(origin.construct.alternatives) == 1:
            return f"{'a round of' if origin.construct.repeated else 'taking'} {whole}"
        return f"{code(' '.join(origin.alternative.span.of(self.document.text).split()))} in {whole}"


class Study:
    """Everything known about one version of a file. Each part is computed when it is first asked for."""

    def __init__(
        self,
        document: Document,
        targets: Sequence[str] = (),
        default_targets: Sequence[str] = (),
        earlier: "Study | None" = None,
    ) -> None:
        """`targets` override the file's %target; `default_targets` stand in where it has none.

        The analyses of an `earlier` version are taken over wherever its grammar is the same.
        """
        self._analyses: dict[type[Lowerer], Analysis] = dict(earlier._analyses) if earlier else {}
        self.document = document
        self.required = tuple(targets or document.own_targets or default_targets)
        self.targets = self.required or DEFAULT_TARGETS

    @property
    def has_grammar(self) -> bool:
        return self.document.start is not None

    @once
    def main(self) -> View:
        """The view of the sets and of LL. Without EBNF it is the only one."""
        return self._lowered(PredictiveLowerer if self.document.ebnf else Lowerer)

    @once
    def _shift_reduce(self) -> View:
        return self._lowered(ShiftReduceLowerer)

    @once
    def _operator(self) -> View:
        return self._lowered(OperatorLowerer)

    def aimed_at(self, targets: Sequence[str]) -> "Study":
        """With other targets, and the analyses made so far."""
        other = copy(self)
        if targets:
            other.required = other.targets = tuple(targets)
        return other

    def edited(self, edits: Iterable[Edit]) -> "Study":
        return Study(read_again(self.document, apply_edits(self.document.text, edits)), self.required)

    def view(self, method: str) -> View:
        if method.startswith("ll") or not self.document.ebnf:
            return self.main
        return self._operator if method == "operator" else self._shift_reduce

    def _lowered(self, lowerer: type[Lowerer]) -> View:
        start = self.document.start
        if start is None:
            raise ValueError("the file has no rules")
        lowering = lowerer(self.document).run(start)
        if lowerer not in self._analyses or self._analyses[lowerer].grammar != lowering.grammar:
            self._analyses[lowerer] = Analysis(lowering.grammar)
        return View(self.document, lowering, self._analyses[lowerer])
