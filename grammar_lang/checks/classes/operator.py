"""Why a grammar is no operator grammar, or has no sound precedence matrix."""

from collections.abc import Iterator

from grammar_lang.analysis.precedence.functions import Cycle
from grammar_lang.analysis.precedence.matrix import Matrix
from grammar_lang.analysis.precedence.verdict import DoubleUse
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.findings import MOST_RELATED, Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import ProductionId, Symbol, in_display_order, members, set_of
from grammar_lang.text import Span
from grammar_lang.view import View
from grammar_lang.wording import capitalized, code, code_listing, listing


def check(view: View, severity: Severity) -> Iterator[Finding]:
    operator = view.analysis.operator
    runs: list[list[Occurrence]] = []  # `A B C` is one finding
    for each in operator.adjacent:
        if runs and runs[-1][-1] == (each.production, each.position - 1):
            runs[-1].append(each)
        else:
            runs.append([each])
    yield from describe_first(runs, lambda run: _adjacent(view, severity, run))
    yield from describe_first(operator.empty, lambda production: _empty(view, severity, production))
    if operator.matrix is None:
        return
    yield from (_double_use(view, severity, use) for use in operator.double_uses)
    yield from _conflicts(view, operator.matrix, severity)
    if operator.ok and isinstance(operator.functions, Cycle):
        yield _no_functions(view, operator.matrix, operator.functions)


def _adjacent(view: View, severity: Severity, run: list[Occurrence]) -> Finding:
    production, first, last = run[0].production, run[0].position, run[-1].position + 1
    symbols = view.grammar.productions[production].body[first : last + 1]
    message = (
        f"Not an operator grammar: the nonterminals {listing(map(view.name, symbols))} stand side by side in "
        f"{view.describe(production)}. Substitute the alternatives of one for it, or put a terminal between them."
    )
    edges = [*view.symbol_span(production, first), *view.symbol_span(production, last)]
    related = tuple(
        Related(view.document.head_span(each), f"The rule for {view.name(each)}")
        for each in dict.fromkeys(symbols)
        if each not in view.helpers
    )
    subject = Subject("operator", (production,))
    return Finding(
        Code.ADJACENT_NONTERMINALS, severity, Span(min(edges), max(edges)), message, related, subject=subject
    )


def _empty(view: View, severity: Severity, production: ProductionId) -> Finding:
    head = view.grammar.productions[production].head
    advice = f"Remove it, and write each use of {view.name(head)} once with it and once without."
    if head in view.grammar.starts:
        advice = "An operator grammar cannot derive the empty input. Remove it, and treat that input apart."
    message = f"Not an operator grammar: {view.describe(production)} is empty. {advice}"
    return Finding(
        Code.EMPTY_PRODUCTION, severity, view.span(production), message, subject=Subject("operator", (production,))
    )


def _double_use(view: View, severity: Severity, use: DoubleUse) -> Finding:
    kind = "postfix" if len(view.grammar.productions[use.infix].body) == 2 else "infix"
    both = (
        f"{view.name(use.terminal)} is both a prefix operator, in {view.describe(use.prefix)}, "
        f"and {'an' if kind == 'infix' else 'a'} {kind} operator, in {view.describe(use.infix)}."
    )
    effect = "The matrix has one row for the two, which need different relations."
    if not use.harmful:
        effect, severity = "They share one row of the matrix, which happens to suit both.", Severity.INFORMATION
    advice = "Declare a level such as `%right NEG`, and end the prefix alternative with `%prec NEG`."
    if not view.document.notation.has_directives:
        advice = "Give the prefix use a token of its own."
    message = f"{both} {effect} {advice}"
    related = (Related(view.symbol_span(use.infix, 1), f"The {kind} use"),)
    subject = Subject("operator", (use.prefix,), (use.terminal,), use.cell)
    return Finding(
        Code.UNARY_BINARY_OPERATOR, severity, view.symbol_span(use.prefix, 0), message, related, subject=subject
    )


def _conflicts(view: View, matrix: Matrix, severity: Severity) -> Iterator[Finding]:
    unsettled: list[tuple[Symbol, Symbol]] = []
    partners: dict[Symbol, dict[Symbol, tuple[Symbol, Symbol]]] = {}
    # A declared operator is at fault only if its partner is declared too, on a level without associativity.
    for left, rights in matrix.conflicts.items():
        for right in members(rights):
            if "=" in matrix.cell(left, right):
                unsettled.append((left, right))
            elif not _explained_by_double_use(view, matrix, left, right):
                levels = {left: matrix.stack_precedence(left), right: matrix.precedence[right]}
                for operator in [each for each, level in levels.items() if level is None] or levels:
                    partner = right if operator == left else left
                    partners.setdefault(operator, {}).setdefault(partner, (left, right))
    yield from describe_first(sorted(partners), lambda each: _missing(view, matrix, severity, each, partners[each]))
    yield from describe_first(unsettled, lambda cell: _unsettled(view, matrix, severity, *cell))


def _explained_by_double_use(view: View, matrix: Matrix, left: Symbol, right: Symbol) -> bool:
    """Whether the cell has two relations only because one of its terminals has two uses."""
    for use in view.analysis.operator.double_uses:
        if use.terminal in (left, right):
            infix_is_ambiguous = len(set(matrix.bodies[use.infix][::2])) == 1
            return not infix_is_ambiguous
    return False


def _missing(
    view: View, matrix: Matrix, severity: Severity, operator: Symbol, cells: dict[Symbol, tuple[Symbol, Symbol]]
) -> Finding:
    name = matrix.names[operator]
    partners = in_display_order(set_of(cells))
    met = listing("itself" if each == operator else code(matrix.names[each]) for each in partners)
    advice = f"Declare it, as in {code(f'%left {name}')} or {code(f'%right {name}')}; later lines bind tighter."
    if matrix.precedence[operator] is not None:
        advice = "Its level has no associativity: declare it with `%left`, `%right` or `%nonassoc`."
    if not view.document.notation.has_directives:
        advice = "Give each level of operators a rule of its own."
    message = f"Missing precedence: {code(name)} can meet {met}, and nothing says which binds tighter. {advice}"
    here = _place_of(matrix, operator, cells[partners[0]])
    related = tuple(
        Related(
            view.symbol_span(*_place_of(matrix, each, cells[each])),
            f"{code(name)} can meet this {code(matrix.names[each])}",
        )
        for each in partners[: MOST_RELATED + 1]
        if each != operator
    )
    subject = Subject(
        "operator", (here.production,), (operator, *(each for each in partners if each != operator)), cells[partners[0]]
    )
    return Finding(Code.MISSING_PRECEDENCE, severity, view.symbol_span(*here), message, related, subject=subject)


def _place_of(matrix: Matrix, terminal: Symbol, cell: tuple[Symbol, Symbol]) -> Occurrence:
    return next(matrix.causes(cell[0], "<" if terminal == cell[0] else ">", cell[1]))


def _unsettled(view: View, matrix: Matrix, severity: Severity, left: Symbol, right: Symbol) -> Finding:
    causes = {relation: next(matrix.causes(left, relation, right)) for relation in matrix.cell(left, right)}
    reasons = {
        relation: f"{code(matrix.in_words(left, relation, right))} comes from {view.describe(cause.production)}"
        for relation, cause in causes.items()
    }
    pair = code_listing(dict.fromkeys((matrix.names[left], matrix.names[right])))
    message = (
        f"Precedence conflict: {listing(reasons.values())}. No declaration can settle a cell with ≐. Rewrite so that "
        f"{pair} meet in one way only, for instance with a closing token or a terminal of its own for one use."
    )
    related = tuple(
        Related(view.symbol_span(*causes[each]), capitalized(reasons[each])) for each in causes if each != "="
    )
    subject = Subject("operator", tuple(cause.production for cause in causes.values()), (left, right), (left, right))
    return Finding(
        Code.PRECEDENCE_CONFLICT, severity, view.symbol_span(*causes["="]), message, related, subject=subject
    )


def cycle_in_words(matrix: Matrix, cycle: Cycle) -> str:
    """Such as `f(a) > g(b) = f(c) > g(d) = f(a)`."""
    values = [
        f"f({matrix.names[step.left]})" if step.from_f else f"g({matrix.names[step.right]})" for step in cycle.steps
    ]
    signs = ["=" if step.relation == "=" else ">" for step in cycle.steps]
    return " ".join(f"{value} {sign}" for value, sign in zip(values, signs, strict=True)) + f" {values[0]}"


def _no_functions(view: View, matrix: Matrix, cycle: Cycle) -> Finding:
    places = [
        Related(
            view.symbol_span(*cause), f"{code(matrix.in_words(step.left, step.relation, step.right))} comes from here"
        )
        for step in cycle.steps
        if (cause := next(matrix.causes(step.left, step.relation, step.right), None))
    ]
    message = (
        f"There are no precedence functions: they would need {code(cycle_in_words(matrix, cycle))}. "
        "The matrix itself is sound, so parse with the matrix."
    )
    return Finding(Code.NO_PRECEDENCE_FUNCTIONS, Severity.INFORMATION, places[0].span, message, tuple(places[1:]))
