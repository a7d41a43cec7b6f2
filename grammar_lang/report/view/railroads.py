"""A railroad diagram for each rule."""

from collections.abc import Iterator, Sequence
from typing import Any

import railroad

from grammar_lang.report.view.blocks import Block, Request
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Alternative, Construct
from grammar_lang.wording import printable, shortened

_MOST_BRANCHES = 40
_MOST_SYMBOLS = 60


def railroads(study: Study, request: Request) -> Iterator[Block]:
    document = study.document
    names = document.symbols.names
    heads, pager = request.page(document.rules_of, lambda head: names[head], share=2)
    for head in heads:
        alternatives = [each for rule in document.rules_of[head] for each in rule.alternatives]
        if alternatives:
            pieces: list[str] = []
            railroad.Diagram(_choice(document, alternatives), type="simple").writeSvg(pieces.append)
            yield {
                "kind": "railroad",
                "title": request.cell(names[head], document.head_span(head)),
                "svg": "".join(pieces),
            }
    yield pager


def _choice(document: Document, alternatives: Sequence[Alternative]) -> Any:
    branches = [_sequence(document, each) for each in alternatives[:_MOST_BRANCHES]]
    if len(alternatives) > _MOST_BRANCHES:
        branches.append(railroad.Comment(f"{len(alternatives) - _MOST_BRANCHES} more"))
    return railroad.Choice(0, *branches) if len(branches) > 1 else branches[0]


def _sequence(document: Document, alternative: Alternative) -> Any:
    parts = []
    for element in alternative.elements[:_MOST_SYMBOLS]:
        if isinstance(element, Construct):
            inner = _choice(document, element.alternatives)
            if element.repeated:
                inner = railroad.OneOrMore(inner)
            if element.optional:
                inner = railroad.Optional(inner)
            parts.append(inner)
        elif (symbol := document.symbols.of(element)) is not None:
            terminal = document.symbols.is_terminal(symbol)
            label = printable(shortened(element.value if terminal else element.text, 60))
            parts.append(railroad.Terminal(label) if terminal else railroad.NonTerminal(label))
    if len(alternative.elements) > _MOST_SYMBOLS:
        parts.append(railroad.Comment("…"))
    return railroad.Sequence(*parts) if parts else railroad.Skip()
