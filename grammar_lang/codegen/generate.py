"""Puts a lexer and a parser together."""

from grammar_lang.classes import TITLES
from grammar_lang.codegen import source
from grammar_lang.codegen.descent import descent
from grammar_lang.parsing.driver import operator_tables
from grammar_lang.parsing.handles import OPERAND, shapes
from grammar_lang.parsing.lexer import lexer_tables
from grammar_lang.parsing.operator_precedence import operand_enders
from grammar_lang.parsing.run import CannotParse
from grammar_lang.report import tables
from grammar_lang.study import Study
from grammar_lang.view import View


def generate(study: Study, method: str, functions: bool = False) -> str:
    view = study.view(method)
    if not view.analysis.sets.productions:
        raise CannotParse(
            f"The start symbol {view.name(view.grammar.start)} derives no sentence. Give it a way to end."
        )
    found = study.verdict(method)
    if not (found.ok or found.intended):
        accept = " If they are intended, declare them with `%expect`." * (
            method not in ("ll1", "operator") and found.ok is not None
        )
        raise CannotParse(
            f"The grammar is not {TITLES[method]}: {found.reason}. "
            f"`gram check --target {method}` says what to do.{accept}"
        )
    parser = (
        descent(view)
        if method == "ll1"
        else _operator(study, functions)
        if method == "operator"
        else _shift_reduce(view, method)
    )
    names, lexer = view.grammar.names, lexer_tables(study)
    text = source.fill(
        "common",
        method=method,
        texts=source.dictionary({text: names[terminal] for text, terminal in lexer.texts.items()}),
        patterns=source.one_per_line(
            "[]", (f"{(pattern, names[terminal])!r}," for pattern, terminal in lexer.patterns)
        ),
        skips=repr(lexer.skips),
        parser=parser,
    )
    return text + "\n"


def _shift_reduce(view: View, method: str) -> str:
    grammar, table = view.grammar, view.analysis.lr(method)
    # Two helpers can have the same name.
    names = [f"{name} #{symbol}" if symbol in view.helpers else name for symbol, name in enumerate(grammar.names)]
    states = range(len(table.states.kernels))

    def actions(state: int) -> dict[str, int]:
        firsts = ((terminal, cell[0]) for terminal, cell in tables.action_row(table, state).items())
        return {names[terminal]: -1 - target if kind == "reduce" else target for terminal, (kind, target) in firsts}

    productions = (
        f"{number + 1}: {(names[head], len(body))!r},  {source.comment(grammar.show(number))}"
        for number, (head, body, _) in enumerate(grammar.productions)
    )
    gotos = ({names[symbol]: target for symbol, target in tables.goto_row(table, state).items()} for state in states)
    return source.fill(
        "shift_reduce",
        productions=source.one_per_line("{}", productions),
        hidden=source.set_of_names(names[each] for each in view.helpers),
        action=source.one_per_line("[]", (f"{actions(state)!r},  # {state}" for state in states)),
        goto=source.one_per_line("[]", (f"{row!r},  # {state}" for state, row in enumerate(gotos))),
    )


def _operator(study: Study, use_functions: bool) -> str:
    matrix, functions = operator_tables(study, use_functions)
    names, productions = matrix.names, matrix.grammar.productions
    if functions:
        f, g = (source.dictionary({names[each]: value for each, value in row.items()}) for row in functions)
        unchained = ((names[left], names[right]) for left, right in sorted(matrix.unchained))
        relations = source.fill("functions", f=f, g=g, unchained=source.set_of_names(unchained))
    else:
        rows = {
            names[left]: {names[right]: sign for right, sign in matrix.row(left).items()} for left in matrix.terminals
        }
        relations = source.fill("matrix", matrix=source.dictionary(rows))
    handles = {
        tuple(None if each == OPERAND else names[each] for each in shape): names[productions[own[0]].head]
        for shape, own in shapes(matrix).items()
    }
    return source.fill(
        "operator",
        handles=source.dictionary(handles),
        unary=source.dictionary({names[own]: names[prefix] for own, prefix in matrix.unary.items()}),
        enders=source.set_of_names(names[each] for each in sorted(operand_enders(matrix))),
        relations=relations,
    )
