"""Edits that declare precedence."""

from collections.abc import Sequence

from grammar_lang.editing.directives import lines_above, lines_below, new_directives
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.text import Edit, insertion
from grammar_lang.view import View


def new_levels(document: Document, looser: Sequence[str] = (), tighter: Sequence[str] = ()) -> tuple[Edit, ...]:
    """Lines above, and lines below, all the levels that there are."""
    levels = document.declarations.levels
    if not levels:
        return (new_directives(document, [*looser, *tighter], beside=["token"]),)
    edits = []
    if looser:
        edits.append(lines_above(document, levels[0].span.start, looser))
    if tighter:
        edits.append(lines_below(document, levels[-1], tighter))
    return tuple(edits)


def spelled(view: View, terminal: Symbol) -> str:
    return view.document.symbols.first_token[terminal].text


def with_prec(view: View, production: ProductionId, name: str) -> Edit | None:
    """None for a production that no alternative of its own stands for."""
    origin = view.origins[production]
    if origin.construct:
        return None
    if origin.alternative.prec:
        return Edit(origin.alternative.prec.span, name)
    return insertion(origin.alternative.span.end, f" %prec {name}")
