"""A rule of a standard, with what only such a rule has."""

from collections.abc import Hashable, Sequence
from typing import Any

from grammar_lang.findings import Finding
from grammar_lang.memo import once
from grammar_lang.notations.ebnf.terminals import Special
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Element, Rule, Token


class StandardRule(Rule):
    """The tokens in these attributes are unmoved."""

    specials: Sequence[Special] = ()
    excepted: Sequence[Token] = ()  # the names inside its exceptions
    prose: Token | None = None  # the comment that is its body
    unmoved_problem: Finding | None = None
    copies = 0  # of symbols, which `3 * x` makes

    @once
    def marks(self) -> dict[Hashable, Any]:
        """What `evidence` has found in it, by the question."""
        return {}

    @property
    def problem(self) -> Finding | None:
        return self.unmoved_problem and self.unmoved_problem.moved(0, self.span.start - self.unmoved_tokens[0].start)

    @once
    def quoted(self) -> frozenset[str]:
        return frozenset(each.value for each in self.unmoved_tokens if each.text[0] in "'\"‘“`")

    def _place_element(self, element: Element) -> Element:
        if isinstance(element, Token) and element.type == tree.PUNCTUATION and self.specials:
            return self.place(element)  # it may span several of the rule's tokens
        return super()._place_element(element)
