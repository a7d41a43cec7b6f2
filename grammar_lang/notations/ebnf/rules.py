"""A rule of a standard, with what only such a rule has."""

from collections.abc import Hashable, Sequence
from typing import Any

from grammar_lang.findings import Finding
from grammar_lang.memo import once
from grammar_lang.notations.ebnf.terminals import Special
from grammar_lang.syntax.ebnf import MOST_VARIANTS
from grammar_lang.syntax.tree import Element, Rule, Token


class StandardRule(Rule):
    """The tokens in these attributes are unmoved."""

    specials: Sequence[Special] = ()
    excepted: Sequence[Token] = ()  # the names inside its exceptions
    prose: Token | None = None  # the comment that is its body
    unmoved_problem: Finding | None = None

    @once
    def marks(self) -> dict[Hashable, Any]:
        """What `evidence` has found in it, by the question."""
        return {}

    @property
    def problem(self) -> Finding | None:
        return self.unmoved_problem and self.unmoved_problem.moved(0, self.shift)

    @once
    def quoted(self) -> frozenset[str]:
        return frozenset(each.value for each in self.unmoved_tokens if each.text[0] in "'\"‘“`")

    @once
    def added_symbols(self) -> int:
        """A bound on how many more it has than tokens, once its counts, options and groups are written out."""
        sizes = (_written_out(each.elements) for each in self.unmoved_alternatives)
        return max(0, sum(variants * length for variants, length in sizes) - len(self.unmoved_tokens))

    @once
    def _token_identities(self) -> set[int]:
        return set(map(id, self.unmoved_tokens))

    def _place_element(self, element: Element) -> Element:
        if isinstance(element, Token) and id(element) not in self._token_identities:
            return self.place(element)  # it may span several of the rule's tokens
        return super()._place_element(element)


def _written_out(elements: Sequence[Element]) -> tuple[int, int]:
    """The number of variants, and the length of the longest."""
    variants, length = 1, 0
    for element in elements:
        if isinstance(element, Token):
            length += 1
        else:
            ways, lengths = zip(*(_written_out(each.elements) for each in element.alternatives), strict=True)
            choices = 1 if element.repeated else sum(ways)
            variants = min(variants * (choices + element.optional), MOST_VARIANTS)
            length += max(lengths)
    return variants, length
