"""LEADING, TRAILING and the precedence matrix as exercises."""

from collections.abc import Iterator, Mapping
from functools import partial

from grammar_lang.analysis.graph import shortest_path
from grammar_lang.analysis.precedence.matrix import SIGNS, Matrix
from grammar_lang.grammar import END, EPSILON, ProductionId, Symbol, members
from grammar_lang.report.practice.exercise import Fault, exercise, faults, set_faults, set_text, shown
from grammar_lang.report.practice.reading import EMPTY, Reader, relations
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code, listing

_SETS = {0: "LEADING", 1: "TRAILING"}


class _Outermost:
    """LEADING or TRAILING, with the reasons for its members."""

    def __init__(self, view: View, matrix: Matrix, name: str) -> None:
        self._view, self._matrix, self._name = view, matrix, name
        self.sets = matrix.leading if name == "LEADING" else matrix.trailing
        self._end = "first" if name == "LEADING" else "last"
        self._direction = 1 if name == "LEADING" else -1

    def _edges(self, head: Symbol) -> Iterator[tuple[ProductionId, Symbol]]:
        """The symbols of each production, from its edge up to a terminal."""
        for production in self._view.grammar.productions_of[head]:
            body = self._matrix.bodies.get(production, ())
            for symbol in body[:: self._direction]:
                yield production, symbol
                if self._matrix.is_terminal(symbol):
                    break

    def _fact(self, production: ProductionId, symbol: Symbol) -> str:
        name, source = code(self._matrix.names[symbol]), shown(self._view, production)
        if self._matrix.is_terminal(symbol):
            return f"{name} is the {self._end} terminal of {source}"
        return f"{source} brings in {self._name}({name})"

    def missing(self, head: Symbol, member: Symbol) -> Fault:
        def steps(symbol: Symbol) -> Iterator[tuple[str, Symbol]]:
            if not self._matrix.is_terminal(symbol):
                yield from ((self._fact(production, inner), inner) for production, inner in self._edges(symbol))

        path = shortest_path(head, steps, lambda symbol: symbol == member) or []
        hint = (
            f"Something is missing. Take the {self._end} terminal of each alternative, "
            f"and {self._name} of a nonterminal that stands {self._end}."
        )
        return Fault(hint, f"{code(self._matrix.names[member])} is missing: {'; '.join(path)}.")

    def extra(self, head: Symbol, member: Symbol) -> Fault:
        hint = f"There is a member too many. Can each be the {self._end} terminal derived from {self._view.name(head)}?"
        name = EPSILON if member == EMPTY else self._matrix.names[member]
        facts = listing(self._fact(*edge) for edge in self._edges(head)) or "it has no production in use"
        return Fault(hint, f"{code(name)} does not belong. None of these gives it: {facts}.")


def leading_and_trailing(study: Study, request: Request, rows: Mapping[Symbol, str]) -> Iterator[Block]:
    view = study.view("operator")
    matrix = view.analysis.operator.matrix_within_limit
    if matrix is None:
        return
    reader = Reader(view, {matrix.names[each]: each for each in matrix.unary.values()})

    def judge(head: Symbol, column: int, typed: str) -> list[Fault]:
        side = _Outermost(view, matrix, _SETS[column])
        given, right = reader.members(typed), set(members(side.sets[head]))
        return set_faults(matrix.names, given, right, partial(side.missing, head), partial(side.extra, head))

    for operator, stand_in in matrix.unary.items():
        yield note(f"Below, write the prefix {view.name(operator)} as {code(matrix.names[stand_in])}.")
    yield exercise(request, "LEADING and TRAILING", "", rows, _SETS, judge, wide=True)


def precedence(study: Study, request: Request) -> Iterator[Block]:
    view = study.view("operator")
    matrix = view.analysis.operator.matrix
    if matrix is None:
        yield note(f"There is no matrix to fill in: the grammar has {study.verdict('operator').reason}.")
        return

    def judge(left: Symbol, right: Symbol, typed: str) -> list[Fault]:
        cell = (view, matrix, left, right)
        return faults(relations(typed), set(matrix.cell(left, right)), partial(_missing, *cell), partial(_extra, *cell))

    columns = {each: matrix.names[each] for each in matrix.terminals}
    lefts, pager = request.page(matrix.terminals, lambda left: columns[left])
    yield note(
        "Relate the row to the column: `<` or `<.` for ⋖, `=` for ≐, `>` or `.>` for ⋗. No relation stays blank."
    )
    yield exercise(request, "Precedence relations", "", {each: columns[each] for each in lefts}, columns, judge)
    yield pager


def _cause(view: View, matrix: Matrix, left: Symbol, right: Symbol, relation: str) -> str:
    """Why the rules give the relation, before the declarations have their say. Empty if they do not."""
    first, second = code(matrix.names[left]), code(matrix.names[right])

    def within(name: str, sets: list[int], symbol: Symbol) -> str:
        return f"{name}({view.name(symbol)}) is {set_text(matrix.names, members(sets[symbol]))}"

    for production, position in matrix.causes(left, relation, right):
        body, source = matrix.bodies[production], shown(view, production)
        if relation == "<":
            after = body[position + 1]
            return (
                f"{first} stands before {view.name(after)} in {source}, and {within('LEADING', matrix.leading, after)}"
            )
        if relation == ">":
            before = body[position - 1]
            trailing = within("TRAILING", matrix.trailing, before)
            return f"{second} stands after {view.name(before)} in {source}, and {trailing}"
        return f"{second} is the next terminal after {first} in {source}"
    for start in view.grammar.starts:
        if relation == "<" and left == END and matrix.leading[start] >> right & 1:
            return f"`$` stands before the start symbol, and {within('LEADING', matrix.leading, start)}"
        if relation == ">" and right == END and matrix.trailing[start] >> left & 1:
            return f"`$` stands after the start symbol, and {within('TRAILING', matrix.trailing, start)}"
    return ""


def _missing(view: View, matrix: Matrix, left: Symbol, right: Symbol, relation: str) -> Fault:
    first, second = code(matrix.names[left]), code(matrix.names[right])
    hint = f"A relation is missing. See what stands after {first} in the productions, and what before {second}."
    why = _cause(view, matrix, left, right, relation)
    return Fault(hint, f"{code(matrix.in_words(left, relation, right))} holds: {why}.")


def _extra(view: View, matrix: Matrix, left: Symbol, right: Symbol, relation: str) -> Fault:
    first, second = code(matrix.names[left]), code(matrix.names[right])
    lacks = {
        "<": f"{first} never stands before a nonterminal with {second} in its LEADING",
        "=": f"no production has {second} as the next terminal after {first}",
        ">": f"{second} never stands after a nonterminal with {first} in its TRAILING",
    }
    why = lacks[relation]
    if _cause(view, matrix, left, right, relation):
        why = "the rules give it, but the precedence declarations decide against it"
    hint = f"{SIGNS[relation]} does not belong. Which production would give it, and does a declaration overrule that?"
    return Fault(hint, f"{code(matrix.in_words(left, relation, right))} does not hold: {why}.")
