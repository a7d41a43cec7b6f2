"""Edits that declare precedence."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.directives import lines_above, lines_below, new_directives
from grammar_lang.editing.naming import fresh_name
from grammar_lang.grammar import END, ProductionId, Symbol, in_display_order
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


def shift_declarations(view: View, method: str, conflicts: Sequence[Conflict]) -> Iterator[list[Edit]]:
    """Ways to say that the shift wins, as it does by default. The most natural comes first; not all will do."""
    grammar = view.grammar
    terminals = in_display_order(reduce(or_, (each.terminals for each in conflicts)))
    undeclared = [each for each in terminals if grammar.precedence[each] is None]
    if END in undeclared:
        return
    settled = view.analysis.lr(method).settled
    # An alternative that precedence decides something for must keep its level. The lookaheads then go above it.
    movable = [each for each in conflicts if each.loser not in settled]
    fresh = fresh_name_for_level(view.document, "SHORTER")
    plain = view.document.notation.plain_level(view.document)
    for is_natural, is_tightest in ((True, True), (False, True), (True, False), (False, False)):
        own_names, edits = [], []
        kind = plain
        for conflict in movable:
            own = grammar.precedence_terminal(conflict.loser)
            if is_natural and own in undeclared and conflict.is_between_operators:
                kind = "right"
            elif is_natural and own and own not in terminals and _is_free_name(view, own):
                own_names.append(spelled(view, own))
            elif edit := with_prec(view, conflict.loser, fresh):
                own_names.append(fresh)
                edits.append(edit)
        lower = [f"%{plain} {' '.join(dict.fromkeys(own_names))}"] if own_names else []
        upper = [f"%{kind} {' '.join(spelled(view, each) for each in undeclared)}"] if undeclared else []
        if lower or upper:
            levels = (
                new_levels(view.document, lower, upper) if is_tightest else new_levels(view.document, lower + upper)
            )
            yield [*levels, *dict.fromkeys(edits)]


def _is_free_name(view: View, terminal: Symbol) -> bool:
    """A word with no level yet. A level for `)` would puzzle the next reader."""
    return view.grammar.precedence[terminal] is None and view.document.text_of(terminal).isidentifier()


def fresh_name_for_level(document: Document, wanted: str) -> str:
    taken = document.written_names
    return wanted if wanted not in taken else fresh_name(document, wanted, "level", taken)
