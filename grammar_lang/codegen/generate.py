"""Puts a lexer and a parser together."""

from grammar_lang.classes import TITLES
from grammar_lang.codegen import source
from grammar_lang.codegen.descent import descent
from grammar_lang.parsing.by_precedence import operator_tables
from grammar_lang.parsing.handles import OPERAND, operand_enders, shapes
from grammar_lang.parsing.lexer import lexer_tables
from grammar_lang.parsing.run import CannotParse, refuse_empty_language
from grammar_lang.report import tables
from grammar_lang.study import Study
from grammar_lang.view import View


def generate(study: Study, method: str, functions: bool = False) -> str:
    _refuse_unsuitable(study, method)
    view = study.view(method)
    if method == "ll1":
        parser = descent(view)
    elif method == "operator":
        parser = _operator(study, functions)
    else:
        parser = _shift_reduce(view, method)
    names, lexer = view.grammar.names, lexer_tables(study)
    patterns = (f"{(pattern, names[terminal])!r}," for pattern, terminal in lexer.patterns)
    text = source.fill(
        "common",
        method=method,
        texts=source.dictionary({text: names[terminal] for text, terminal in lexer.texts.items()}),
        patterns=source.one_per_line("[]", patterns),
        skips=repr(lexer.skips),
        parser=parser,
    )
    return text + "\n"


def _refuse_unsuitable(study: Study, method: str) -> None:
    view = study.view(method)
    refuse_empty_language(view)
    if view.grammar.reads_end:
        raise CannotParse(
            "A rule names the end of the input, which a generated parser cannot shift. Leave it implicit."
        )
    found = study.verdict(method)
    if found.intended and study.document.notation.follows_every_choice(study.document):
        raise CannotParse("This grammar is meant for a GLR parser, and a generated one follows one choice only.")
    if found.fits:
        return
    message = f"The grammar is not {TITLES[method]}: {found.reason}. `gram check --target {method}` says what to do."
    if method not in ("ll1", "operator") and found.ok is not None and study.document.notation.has_directives:
        message += " If they are intended, declare them with `%expect`."
    raise CannotParse(message)


def _shift_reduce(view: View, method: str) -> str:
    grammar, table = view.grammar, view.analysis.lr(method)
    # Two helpers can have the same name.
    names = [f"{name} #{symbol}" if symbol in view.helpers else name for symbol, name in enumerate(grammar.names)]
    states = range(len(table.states.kernels))

    def actions(state: int) -> dict[str, int]:
        """A shift is its state, and a reduction is minus the number of its production, counted from 1."""
        row = {}
        for terminal, cell in tables.action_row(table, state).items():
            kind, target = cell[0]
            row[names[terminal]] = -(target + 1) if kind == "reduce" else target
        return row

    def gotos(state: int) -> dict[str, int]:
        return {names[symbol]: target for symbol, target in tables.goto_row(table, state).items()}

    productions = (
        f"{number + 1}: {(names[head], len(body))!r},  {source.comment(grammar.show(number))}"
        for number, (head, body, _) in enumerate(grammar.productions)
    )
    return source.fill(
        "shift_reduce",
        productions=source.one_per_line("{}", productions),
        hidden=source.set_of_names(names[each] for each in view.helpers),
        action=source.one_per_line("[]", (f"{actions(state)!r},  # {state}" for state in states)),
        goto=source.one_per_line("[]", (f"{gotos(state)!r},  # {state}" for state in states)),
    )


def _operator(study: Study, use_functions: bool) -> str:
    matrix, functions = operator_tables(study, use_functions)
    names, productions = matrix.names, matrix.grammar.productions
    if functions:
        f = source.dictionary({names[terminal]: value for terminal, value in functions.f.items()})
        g = source.dictionary({names[terminal]: value for terminal, value in functions.g.items()})
        unchained = ((names[left], names[right]) for left, right in sorted(matrix.unchained))
        relations = source.fill("functions", f=f, g=g, unchained=source.set_of_names(unchained))
    else:
        rows = {}
        for left in matrix.terminals:
            rows[names[left]] = {names[right]: sign for right, sign in matrix.row(left).items()}
        relations = source.fill("matrix", matrix=source.dictionary(rows))
    handles = {}
    for shape, alike in shapes(matrix).items():
        handle = tuple(None if symbol == OPERAND else names[symbol] for symbol in shape)
        handles[handle] = names[productions[alike[0]].head]
    return source.fill(
        "operator",
        handles=source.dictionary(handles),
        unary=source.dictionary({names[own]: names[prefix] for own, prefix in matrix.unary.items()}),
        enders=source.set_of_names(names[each] for each in sorted(operand_enders(matrix))),
        relations=relations,
    )
