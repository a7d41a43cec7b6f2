"""One lowering of a document with its analyses, described in the user's own terms."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import compress

from grammar_lang.analysis import Analysis
from grammar_lang.grammar import END, EPSILON, ProductionId, Symbol, TerminalSet
from grammar_lang.memo import once
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.ebnf import OperatorLowerer, PredictiveLowerer, ShiftReduceLowerer
from grammar_lang.syntax.lowering import Lowerer, Lowering, Origins, Role, with_end_marker
from grammar_lang.syntax.tree import Alternative, Construct, Element, Rule, walk
from grammar_lang.text import Span
from grammar_lang.wording import code, code_listing

_LONGEST_ACTION = 24


def _outermost(parts: Sequence[Element]) -> list[bool]:
    """For LL, `x+` is lowered to `x` and a loop. Only the loop's part is what the user wrote."""
    kept: list[bool] = []
    covered: set[int] = set()  # by identity: the parts of an imported rule all have the same span
    for part in reversed(parts):
        kept.append(id(part) not in covered)
        if isinstance(part, Construct) and part.repeated and not part.optional:
            covered.add(id(part))
            covered.update(id(inner) for each in walk(part.alternatives) for inner in each.elements)
    return kept[::-1]


class View:
    """One grammar with its analyses, and the way back from its numbers to the user's text."""

    def __init__(self, document: Document, lower: Callable[[], Lowering], analysis: Analysis) -> None:
        """Where the grammar is known without it, the lowering waits until something asks for a place."""
        self.document = document
        self.grammar = analysis.grammar
        self.analysis = analysis
        self._lower = lower

    @once
    def _lowering(self) -> Lowering:
        return self._lower()

    @once
    def origins(self) -> Origins:
        return self._lowering.origins

    @once
    def helpers(self) -> dict[Symbol, Element]:
        return self._lowering.helpers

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
        implied = set(self.document.implied_rules)
        return [
            (part.start, symbol)
            for origin, production in zip(self.origins, self.grammar.productions, strict=True)
            if origin.construct is None and origin.rule not in implied
            for part, symbol in zip(origin.parts, production.body, strict=True)
        ]

    def lowered(self, element: Element) -> list[Symbol]:
        """The symbols that stand for an outermost element of an alternative, in the main view."""
        # Inside a construct the parts may be out of order, but they all lie within its span.
        first, last = (bisect_left(self._parts, edge, key=lambda part: part[0]) for edge in element.span)
        return [symbol for _, symbol in self._parts[first:last]]

    def variants_of(self, construct: Construct) -> list[tuple[Symbol, ...]]:
        """The strings of symbols that stand for an outermost construct, in any view."""
        rule = self.document.statement_at(construct.start)
        variants: dict[tuple[Symbol, ...], None] = {}
        for production in self.productions_from(rule) if isinstance(rule, Rule) else []:
            origin, body = self.origins[production], self.grammar.productions[production].body
            if origin.construct is None and construct in origin.alternative.elements:
                inside = (construct.start <= part.start < construct.end for part in origin.parts)
                variants[tuple(compress(body, inside))] = None
        return list(variants)

    def written(self, element: Element) -> str:
        text = " ".join(self.document.spelled(element).split())
        is_action = not isinstance(element, Construct) and text.startswith("{")
        return "{…}" if is_action and len(text) > _LONGEST_ACTION else text

    def name(self, symbol: Symbol) -> str:
        return code(self.plain_name(symbol))

    def plain_name(self, symbol: Symbol) -> str:
        return self.written(self.helpers[symbol]) if symbol in self.helpers else self.grammar.names[symbol]

    def rank(self, production: ProductionId) -> int:
        """Its %dprec, or 0."""
        origin = self.origins[production]
        return 0 if origin.construct else self.document.notation.rank(self.document, origin.alternative)

    def precedence_mention(self, terminal: Symbol) -> Mention | None:
        written = self.document.symbols.end_token if terminal == END else terminal
        return self.document.declarations.precedence_mentions.get(written or END)

    def is_start_in_words(self, start: Symbol) -> str:
        return f"{self.name(start)} is {'a' if self.grammar.other_starts else 'the'} start symbol"

    def terminals(self, terminals: TerminalSet, conjunction: str = "and") -> str:
        return code_listing(self.grammar.terminal_names(terminals), conjunction)

    def describe(self, production: ProductionId, dot: int | None = None) -> str:
        """The production as a phrase, in the user's own terms."""
        head, body, _ = self.grammar.productions[production]
        origin = self.origins[production]
        words = [
            self.written(part) if symbol in self.helpers or symbol == END else self.grammar.names[symbol]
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
            return f"the end of {whole}" if origin.construct.repeated else f"leaving out {whole}"
        if origin.role is Role.ENTER and len(origin.construct.alternatives) == 1:
            return f"a round of {whole}" if origin.construct.repeated else f"taking {whole}"
        return f"{code(self.written_alternative(origin.alternative))} in {whole}"

    def written_alternative(self, alternative: Alternative) -> str:
        text = " ".join(alternative.span.of(self.document.text).split())
        if self.document.implied_rules:  # the text at whose spans is not their own
            text = " ".join(map(self.written, alternative.elements)) or text
        return text


def lowerer_for(document: Document, method: str) -> type[Lowerer]:
    """Without EBNF, one lowering serves every method."""
    if own := document.notation.lowerer(method):
        return own
    if not document.ebnf:
        return Lowerer
    if method.startswith("ll"):
        return PredictiveLowerer
    return OperatorLowerer if method == "operator" else ShiftReduceLowerer


def lowering_of(document: Document, method: str) -> Lowering:
    if document.start is None:
        raise ValueError("the file has no rules")
    return lowerer_for(document, method)(document).run(document.start)


def view_of(document: Document, method: str, earlier: Analysis | None = None, joins_end: bool = False) -> View:
    """The analyses of an `earlier` version are taken over if its grammar is the same, and else built on.

    With `joins_end`, a token that names the end marker becomes that marker. A writer needs it left as it is.
    """
    lowering = lowering_of(document, method)
    grammar = lowering.grammar
    if joins_end and (end_token := document.symbols.end_token):
        grammar = with_end_marker(grammar, end_token)
    if earlier is not None and earlier.grammar == grammar:
        return View(document, lambda: lowering, earlier)
    analysis = document.notation.analysis(grammar)
    if earlier is not None:
        analysis.succeed(earlier)
    return View(document, lambda: lowering, analysis)
