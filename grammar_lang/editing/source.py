"""What all the drafts of one text share."""

from grammar_lang.editing.option import Option
from grammar_lang.editing.usage import Shape, Usage, written_usage
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import Semantics


class Source:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.semantics = document.notation.semantics(document)
        # The written rules, as far as a draft has asked for them; and the same by the identity of each alternative.
        self.options: dict[Symbol, list[Option]] = {}
        self.options_by_place: dict[Symbol, dict[int, Option]] = {}

    @once
    def shapes(self) -> dict[Symbol, list[Shape]]:
        semantics = self.semantics
        return _written_shapes(self._document, semantics) if semantics and semantics.has_actions else {}

    @once
    def usage(self) -> Usage:
        return written_usage(self._document, self.semantics, self.shapes) if self.semantics else Usage()


def _written_shapes(document: Document, semantics: Semantics) -> dict[Symbol, list[Shape]]:
    shapes: dict[Symbol, list[Shape]] = {}
    for head, rules in document.rules_of.items():
        all_steps = (semantics.steps(each) for rule in rules for each in rule.alternatives)
        shapes[head] = [Shape(dict(zip(each[-1].operands, each[-1].symbols, strict=True)), each) for each in all_steps]
    return shapes
