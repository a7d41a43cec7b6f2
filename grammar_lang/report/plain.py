"""The analyses as text for a terminal."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.table import Action, LRTable
from grammar_lang.analysis.precedence.functions import Cycle, Functions
from grammar_lang.checks.classes.operator import cycle_in_words
from grammar_lang.classes import LR_METHODS, TITLES, title_of
from grammar_lang.grammar import END, TerminalSet, in_display_order
from grammar_lang.report import tables
from grammar_lang.report.data import first_names, listing_limit
from grammar_lang.report.excerpt import width
from grammar_lang.study import Study
from grammar_lang.verdicts import with_declarations
from grammar_lang.view import View
from grammar_lang.wording import listing, visible

_MOST_COLUMNS = 32  # a wider table is listed row by row
_MOST_STATES_IN_FULL = 1000
_WIDEST_PADDING = 60


def grid(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first row is the heading."""
    cells = [[visible(cell) for cell in row] for row in rows]
    widths = [min(_WIDEST_PADDING, max(map(width, column))) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * each for each in widths])
    for row in cells:
        padded = (cell + " " * (each - width(cell)) for cell, each in zip(row, widths, strict=True))
        yield "  " + "  ".join(padded).rstrip()


def _sparse(corner: str, columns: Mapping[int, str], rows: Iterable[tuple[str, Mapping[int, str]]]) -> Iterator[str]:
    if len(columns) <= _MOST_COLUMNS:
        lines = [[corner, *columns.values()]]
        for name, row in rows:
            lines.append([name, *(row.get(each, "") for each in columns)])
        yield from grid(lines)
        return
    shown = {column: visible(name) for column, name in columns.items()}
    for name, row in rows:
        alike: dict[str, list[str]] = {}
        for column, cell in row.items():
            alike.setdefault(cell, []).append(shown[column])
        yield visible(f"  {corner} {name}" if corner else f"  {name}")
        if alike:
            yield "\n".join([_listed(cell, " ".join(names)) for cell, names in alike.items()])


def _listed(entry: str, columns: str) -> str:
    return f"    {entry}  on {columns}"


def analysis_text(study: Study, methods: Sequence[str]) -> Iterator[str]:
    verdicts = [study.verdict(method) for method in methods]
    yield "Verdicts"
    answers = {True: "yes", False: "no", None: "unknown"}
    proviso = with_declarations(study.document)
    rows = []
    for each in verdicts:
        answer = f"yes, {proviso}" if each.needs_declarations else answers[each.ok]
        rows.append([title_of(each.method), answer, tables.bare_reason(study, each)])
    yield from grid([["class", "member", "why"], *rows])
    yield from _productions(study.main, "Productions")
    if limit := listing_limit(study):
        yield f"\n{limit}"
        return
    yield from _sets(study.main)
    finished = tables.decided_methods(study, methods)
    if "ll1" in finished:
        yield from _ll1(study.main)
    yield from _lr(study, [method for method in LR_METHODS if method in finished])
    if "operator" in finished:
        yield from _operator(study.view("operator"))


def _lr(study: Study, methods: Sequence[str]) -> Iterator[str]:
    """Methods that share their item sets show them once."""
    shown: set[str] = set()
    for method in methods:
        view = study.view(method)
        if view is not study.main and not shown:
            yield from _productions(view, "Productions for LR, with EBNF written out")
        collection = tables.collection_title(method)
        if collection not in shown:
            shown.add(collection)
            yield from _item_sets(view, method, collection)
        yield from _lr_table(view, method)


def _productions(view: View, heading: str) -> Iterator[str]:
    starts = listing(visible(view.grammar.names[start]) for start in view.grammar.starts)
    yield f"\n{heading} (start symbol{'s' if view.grammar.other_starts else ''} {starts})"
    useful = set(view.analysis.usefulness.productions)
    for production in range(len(view.grammar.productions)):
        note = "" if production in useful else "   (useless: left out of the tables)"
        yield visible(f"  {production + 1:>3}  {view.grammar.show(production)}{note}")


def _sets(view: View) -> Iterator[str]:
    yield "\nSets"
    grammar = view.grammar
    rows = [
        [
            grammar.names[each],
            "yes" if view.analysis.sets_as_written.nullable[each] else "no",
            tables.braces(first_names(view, each)),
            tables.braces(grammar.terminal_names(view.analysis.sets.follow[each])),
        ]
        for each in grammar.nonterminals
    ]
    yield from grid([["", "nullable", "FIRST", "FOLLOW"], *rows])


def _marked(entries: Sequence[str], joiner: str) -> str:
    text = joiner.join(entries)
    return f"{text}!" if len(entries) > 1 else text


def _ll1(view: View) -> Iterator[str]:
    yield "\nLL(1) table (production numbers; ! marks a conflict)"
    names = view.grammar.names

    @cache
    def numbers(*cell: int) -> str:
        return _marked([str(production + 1) for production in cell], "/")

    def row(head: int) -> dict[int, str]:
        return {terminal: numbers(*cell) for terminal, cell in view.analysis.ll1.row(head).items()}

    rows = ((names[head], row(head)) for head in tables.table_nonterminals(view))
    yield from _sparse("", {each: names[each] for each in tables.table_terminals(view)}, rows)


def _item_sets(view: View, method: str, collection: str) -> Iterator[str]:
    table, names = view.analysis.lr(method), view.grammar.names
    if len(table.states.kernels) > _MOST_STATES_IN_FULL:
        yield f"\n{collection} (kernels only, as there are more than {_MOST_STATES_IN_FULL:,})"
        for state, items in enumerate(table.states.kernels):
            yield f"  I{state}"
            yield from (visible(f"      {tables.item_text(table, state, item)}") for item in items)
        return
    yield f"\n{collection} (+ marks the closure)"
    for state, parent in enumerate(table.states.parents):
        heading = f"  I{state}"
        if parent:
            earlier, symbol = parent
            heading += f" = goto(I{earlier}, {names[symbol]})"
        yield visible(heading)
        kernel, closure = tables.item_set(table, state)
        yield from (f"      {visible(item)}" for item in kernel)
        yield from (f"    + {visible(item)}" for item in closure)
        if transitions := table.states.transitions(state):
            moves = ", ".join(f"{names[symbol]} I{target}" for symbol, target in transitions.items())
            yield visible(f"      goto: {moves}")


def _lr_table(view: View, method: str) -> Iterator[str]:
    yield f"\n{TITLES[method]} ACTION and GOTO (s shift, r reduce; ! marks a conflict)"
    table = view.analysis.lr(method)

    def row(state: int) -> dict[int, str]:
        actions = {terminal: _actions_text(cell) for terminal, cell in tables.action_row(table, state).items()}
        return actions | {symbol: str(target) for symbol, target in tables.goto_row(table, state).items()}

    columns = {each: view.grammar.names[each] for each in tables.lr_columns(view)}
    states = tables.reachable_states(table)
    if len(columns) > _MOST_COLUMNS:
        yield from _listed_lr_rows(table, states)
    else:
        yield from _sparse("state", columns, ((str(state), row(state)) for state in states))
    if table.unreachable:
        yield f"  Precedence leaves no way to reach: {' '.join(map(str, sorted(table.unreachable)))}"


def _actions_text(actions: Sequence[Action]) -> str:
    return _marked([tables.action_text(each) for each in actions], "/")


def _listed_lr_rows(table: LRTable, states: Iterable[StateId]) -> Iterator[str]:
    """What `_sparse` would list, without a visit to each cell. A line that comes up again is made once."""
    grammar = table.states.items.grammar
    names = [visible(name) for name in grammar.names]
    move_to = {}  # a state is always reached by the same symbol
    for target, parent in enumerate(table.states.parents):
        if parent:
            _, symbol = parent
            entry = _actions_text([Action("shift", target)]) if grammar.is_terminal(symbol) else str(target)
            move_to[target] = _listed(entry, names[symbol])
    ordered = cache(in_display_order)

    @cache
    def line(actions: tuple[Action, ...], terminals: TerminalSet) -> str:
        return _listed(_actions_text(actions), spelled(terminals))

    @cache
    def spelled(terminals: TerminalSet) -> str:
        return " ".join([names[each] for each in ordered(terminals)])

    for state in states:
        shifts, others = tables.action_groups(table, state)
        targets = table.states.transitions(state)
        lines = {terminal: move_to[targets[terminal]] for terminal in ordered(shifts)}  # by their first column
        for actions, terminals in others.items():
            lines[ordered(terminals)[0]] = line(actions, terminals)
        on_the_end = [lines.pop(END)] if END in lines else []
        gotos = [move_to[target] for target in tables.goto_row(table, state).values()]
        yield "\n".join([f"  state {state}", *map(lines.__getitem__, sorted(lines)), *on_the_end, *gotos])


def _operator(view: View) -> Iterator[str]:
    operator = view.analysis.operator
    matrix = operator.matrix
    if matrix is None:
        yield "\nThere are no precedence relations: this is not an operator grammar."
        return
    yield "\nLEADING and TRAILING"
    rows = (
        [
            matrix.names[each],
            tables.braces(tables.matrix_names(matrix, matrix.leading[each])),
            tables.braces(tables.matrix_names(matrix, matrix.trailing[each])),
        ]
        for each in tables.table_nonterminals(view)
    )
    yield from grid([["", "LEADING", "TRAILING"], *rows])
    yield "\nPrecedence relations (row, then column; ! marks a conflict)"
    columns = {each: matrix.names[each] for each in matrix.terminals}

    def relations(left: int) -> dict[int, str]:
        return {right: _marked(cell, "") for right, cell in matrix.row(left).items()}

    yield from _sparse("", columns, ((name, relations(left)) for left, name in columns.items()))
    if isinstance(operator.functions, Functions):
        yield "\nPrecedence functions"
        f = {terminal: str(value) for terminal, value in operator.functions.f.items()}
        g = {terminal: str(value) for terminal, value in operator.functions.g.items()}
        yield from _sparse("", columns, [("f", f), ("g", g)])
    elif isinstance(operator.functions, Cycle):
        needed = visible(cycle_in_words(matrix, operator.functions))
        yield f"\nThere are no precedence functions: they would need {needed}"
