"""Lowers EBNF, once for each family of parsers, so that the lowering adds no conflict of its own."""

from collections.abc import Hashable, Sequence

from grammar_lang.grammar import Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import Body, Lowerer, Role, quantifier_of
from grammar_lang.syntax.tree import Alternative, Construct, Element, Rule

MOST_VARIANTS = 256


class PredictiveLowerer(Lowerer):
    """A nonterminal for each choice, and right recursion: `x*` is H -> x H | ε, and `x+` is `x H`."""

    def lower_alternative(self, head: Symbol, rule: Rule, alternative: Alternative) -> None:
        self.add(head, self._body(alternative.elements, rule), rule, alternative)

    def _body(self, elements: Sequence[Element], rule: Rule) -> Body:
        parts: list[tuple[Symbol, Element]] = []
        for element in elements:
            parts += self._construct(element, rule) if isinstance(element, Construct) else self.plain(element)
        return tuple(parts)

    def _construct(self, construct: Construct, rule: Rule) -> Body:
        choices = [(self._body(each.elements, rule), each) for each in construct.alternatives]
        required: Body = ()
        if not construct.optional:
            if len(choices) > 1:
                group = self.helper(self.name_for(construct, ""), construct)
                for body, source in choices:
                    self.add(group, body, rule, source)
                choices = [(((group, construct),), construct.alternatives[0])]
            required = choices[0][0]
            if not construct.repeated:
                return required
        helper = self.helper(self.name_for(construct, "*" if construct.repeated else "?"), construct)
        again: Body = ((helper, construct),) if construct.repeated else ()
        for body, source in choices:
            self.add(helper, body + again, rule, source, Role.ENTER)
        self.add(helper, (), rule, construct.alternatives[0], Role.LEAVE)
        return (*required, (helper, construct))


class ShiftReduceLowerer(Lowerer):
    """Options and groups are written out in place, so that no reduction has to guess what follows.

    Equal repetitions share one left-recursive nonterminal: `x+` is H -> x | H x, and `x*` is H or nothing.
    """

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shared: dict[Hashable, Symbol] = {}
        self.rounds: dict[Symbol, list[tuple[Body, Alternative]]] = {}  # what each repetition repeats

    def lower_alternative(self, head: Symbol, rule: Rule, alternative: Alternative) -> None:
        for body in self.variants(alternative.elements, rule):
            self.add(head, body, rule, alternative)

    def variants(self, elements: Sequence[Element], rule: Rule) -> list[Body]:
        bodies: list[list[tuple[Symbol, Element]]] = [[]]
        for element in elements:
            if isinstance(element, Construct):
                endings = self._endings(element, rule, MOST_VARIANTS // len(bodies))
            else:
                endings = [self.plain(element)]
            if len(endings) == 1:  # in place, or a long alternative would take time by its square
                for body in bodies:
                    body += endings[0]
            else:
                bodies = [[*body, *ending] for body in bodies for ending in endings]
        return [tuple(body) for body in bodies]

    def _endings(self, construct: Construct, rule: Rule, most: int) -> list[Body]:
        choices = [(body, each) for each in construct.alternatives for body in self.variants(each.elements, rule)]
        if construct.repeated:
            loop = self._shared_helper(construct, "+", choices, rule)
            choices = [(((loop, construct),), construct.alternatives[0])]
        if construct.optional:
            choices.append(((), construct.alternatives[0]))
        if len(choices) <= most:
            return [body for body, _ in choices]
        return [((self._shared_helper(construct, quantifier_of(construct), choices, rule, loops=False), construct),)]

    def _shared_helper(
        self,
        construct: Construct,
        quantifier: str,
        choices: list[tuple[Body, Alternative]],
        rule: Rule,
        loops: bool = True,
    ) -> Symbol:
        key = (loops, frozenset(tuple(symbol for symbol, _ in body) for body, _ in choices))
        if key not in self._shared:
            helper = self._shared[key] = self.helper(self.name_for(construct, quantifier), construct)
            if loops:
                self.rounds[helper] = choices
            for body, source in choices:
                self.add(helper, body, rule, source, Role.ENTER if body else Role.LEAVE)
                if loops:
                    self.add(helper, ((helper, construct), *body), rule, source, Role.ENTER)
        return self._shared[key]


class OperatorLowerer(ShiftReduceLowerer):
    """A repetition takes in the operand beside it, so that `T ('+' T)*` puts no nonterminals side by side."""

    def variants(self, elements: Sequence[Element], rule: Rule) -> list[Body]:
        return [self._fused(body, rule) for body in super().variants(elements, rule)]

    def _fused(self, body: Body, rule: Rule) -> Body:
        fused: list[tuple[Symbol, Element]] = []
        for part in body:
            joined = fused and (self._fuse(fused[-1], part, rule, 1) or self._fuse(part, fused[-1], rule, -1))
            if joined:
                fused[-1] = joined
            else:
                fused.append(part)
        return tuple(fused)

    def _fuse(
        self, operand: tuple[Symbol, Element], loop: tuple[Symbol, Element], rule: Rule, direction: int
    ) -> tuple[Symbol, Element] | None:
        """With direction 1 the operand stands before the loop; with -1, after it."""
        is_terminal = self.document.symbols.is_terminal
        rounds = self.rounds.get(loop[0], [])
        if is_terminal(operand[0]) or not rounds:
            return None
        if not all(body and is_terminal(body[::direction][0][0]) for body, _ in rounds):
            return None
        key = (operand[0], loop[0], direction)
        if key not in self._shared:
            name = " ".join((self.names[operand[0]], self.names[loop[0]])[::direction])
            helper = self._shared[key] = self.helper(f"({name})", loop[1])
            for body, source in rounds:
                for inner in (operand, (helper, loop[1])):
                    self.add(helper, (inner, *body[::direction])[::direction], rule, source, Role.ENTER)
        return self._shared[key], loop[1]
