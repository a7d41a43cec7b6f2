"""Quick fixes that settle a conflict with declarations.

E -> E + E | id     %left +
                    E -> E + E | id
"""

from collections.abc import Iterator, Sequence

from grammar_lang.classes import LR_METHODS
from grammar_lang.editing.directives import line_above, line_below, new_directive
from grammar_lang.editing.draft import Draft
from grammar_lang.findings import Fix, Subject
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.study import Study, View
from grammar_lang.syntax.document import Document
from grammar_lang.text import Edit, insertion, newline_of
from grammar_lang.wording import listing

# Loosest first, as most languages have them.
_USUAL = (
    ("right", "= := += -="),
    ("left", "|| or OR ∨"),
    ("left", "&& and AND ∧"),
    ("nonassoc", "== != < > <= >= <>"),
    ("left", "+ - −"),
    ("left", "* / % div mod × ÷"),
    ("right", "^ ** ↑"),
)


def _declare(document: Document, looser: Sequence[str], tighter: Sequence[str]) -> tuple[Edit, ...]:
    """Lines above, and lines below, all the levels that there are."""
    levels, newline = document.declarations.levels, newline_of(document.text)
    if not levels:
        return (new_directive(document, newline.join([*looser, *tighter]), beside=["token"]),)
    above = [line_above(document, levels[0].span.start, newline.join(looser))] * bool(looser)
    return (*above, *[line_below(document, levels[-1], newline.join(tighter))] * bool(tighter))


def declare_operators(view: View, operators: Sequence[Symbol], all_needed: bool) -> Iterator[Fix]:
    """For the first operator that has no precedence. With `all_needed`, the others get one too."""
    document, grammar = view.document, view.grammar
    operators = [each for each in dict.fromkeys(operators) if END < each < grammar.terminal_count]
    undeclared = [each for each in operators if grammar.precedence[each] is None]
    if not undeclared:
        for directive in dict.fromkeys(document.declarations.precedence_mentions[each].directive for each in operators):
            for side in ("left", "right") if directive.name == "precedence" else ():
                yield Fix(f"Change %precedence to %{side}", (Edit(directive.tokens[0].span, f"%{side}"),))
        return
    yield from _usual(view, undeclared)
    # The signs of one operator, such as `?` and `:`, share a level.
    bodies = (body for _, body, _ in grammar.productions if undeclared[0] in body)
    signs = next(
        (own for body in bodies if len(own := [each for each in body if each in undeclared]) > 1), undeclared[:1]
    )
    name = " ".join(_spelled(view, each) for each in dict.fromkeys(signs))
    others = [_spelled(view, each) for each in undeclared if each not in signs]
    others = others if all_needed else []
    rest = [f"%left {' '.join(others)}"] * bool(others)
    rivals = listing([grammar.names[each] for each in operators if each not in signs], most=4)
    rivals += f" (and {rest[0]})" if rest else ""
    for side in ("left", "right"):
        title, line = f"Declare {name} {side}-associative", f"%{side} {name}"
        if not rest and not document.declarations.levels:
            yield Fix(title, _declare(document, [], [line]))
        else:
            yield Fix(f"{title}, tighter than {rivals or 'the others'}", _declare(document, [], [*rest, line]))
            yield Fix(f"{title}, looser than {rivals or 'the others'}", _declare(document, [line], rest))


def _spelled(view: View, terminal: Symbol) -> str:
    return view.document.symbols.first_token[terminal].text


def _usual(view: View, operators: Sequence[Symbol]) -> Iterator[Fix]:
    document = view.document
    lines, ranked = [], 0
    for side, texts in _USUAL:
        if names := [_spelled(view, each) for each in sorted(operators) if document.text_of(each) in texts.split()]:
            lines.append(f"%{side} {' '.join(names)}")
            ranked += len(names)
    if ranked == len(operators) > 1 and not document.declarations.levels:
        yield Fix(f"Declare the usual precedence: {', '.join(lines)}", _declare(document, [], lines))


def _with_prec(view: View, production: ProductionId, name: str) -> Edit | None:
    origin = view.origins[production]
    if origin.construct:
        return None
    if origin.alternative.prec:
        return Edit(origin.alternative.prec.span, name)
    return insertion(origin.alternative.span.end, f" %prec {name}")


def prefix_precedence(study: Study, view: View, production: ProductionId) -> Iterator[Fix]:
    grammar = view.grammar
    body = grammar.productions[production].body
    name = Draft(study).free_name("NEG" if view.document.text_of(body[0]) in "-−" else "PREFIX", "", "op")
    alike = [
        number
        for number, each in enumerate(grammar.productions)
        if len(each.body) == 2 and each.body[0] == body[0] and not grammar.is_terminal(each.body[1])
    ]
    edits = tuple(dict.fromkeys(filter(None, (_with_prec(view, each, name) for each in alike))))
    if edits:
        yield Fix(
            f"Give prefix {grammar.names[body[0]]} its own precedence, the tightest",
            (*_declare(view.document, [], [f"%right {name}"]), *edits),
        )


def settle_dangling(study: Study, view: View, production: ProductionId, terminals: Sequence[Symbol]) -> Iterator[Fix]:
    document, grammar = view.document, view.grammar
    own = grammar.precedence_terminal(production)
    edits = []
    if own and own not in terminals and grammar.precedence[own] is None:
        lower = _spelled(view, own)
    else:
        lower = Draft(study).free_name("SHORTER", "", "form")
        if (edit := _with_prec(view, production, lower)) is None:
            return
        edits.append(edit)
    undeclared = [_spelled(view, each) for each in terminals if grammar.precedence[each] is None]
    lines = _declare(document, [f"%precedence {lower}"], [f"%precedence {' '.join(undeclared)}"] * bool(undeclared))
    yield Fix(
        f"Attach {listing([grammar.names[each] for each in terminals], most=3)} to the nearest candidate",
        (*lines, *edits),
    )


def write_expect(study: Study) -> Iterator[Fix]:
    tables = [study.view(method).analysis.lr(method) for method in LR_METHODS if method in study.targets]
    counts = {(table.shift_reduce, table.reduce_reduce) for table in tables}
    if len(counts) != 1:
        return  # one number cannot serve two methods
    document = study.document
    edits, lines = [], []
    for name, number in zip(("expect", "expect-rr"), counts.pop(), strict=True):
        expectation = document.declarations.expected.get(name)
        if number != (expectation.number if expectation else 0):
            lines.append(f"%{name} {number}")
            edits.append(
                Edit(expectation.directive.span, lines[-1])
                if expectation
                else new_directive(document, lines[-1], ["expect", "target"])
            )
    if edits:
        yield Fix(f"Accept the conflicts: {', '.join(lines)}", tuple(edits))


def for_shift_reduce(study: Study, subject: Subject) -> Iterator[Fix]:
    view = study.view(subject.method)
    (production,) = subject.productions
    grammar = view.grammar
    body, own = grammar.productions[production].body, grammar.precedence_terminal(production)
    if END in subject.terminals:
        return
    is_operation = own is not None and len(body) > 1 and not grammar.is_terminal(body[-1])
    if subject.dangling:
        yield from settle_dangling(study, view, production, subject.terminals)
    elif is_operation and own:
        yield from declare_operators(view, [own, *subject.terminals], all_needed=True)
