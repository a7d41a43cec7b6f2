"""Recursive descent for an LL(1) grammar."""

from collections.abc import Iterator

from grammar_lang.codegen import source
from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.notations.writing import ascii_words, assign_names
from grammar_lang.report.tables import table_nonterminals
from grammar_lang.view import View


def descent(view: View) -> str:
    wanted = {head: f"parse_{ascii_words(view.grammar.names[head])[:40]}" for head in table_nonterminals(view)}
    methods = assign_names(wanted, lambda name: False, lambda name: name)
    bodies = [_indented(_method(view, head, methods)) for head in methods]
    return source.fill("descent", methods="\n\n".join(bodies), start=methods[view.grammar.start])


def _indented(lines: Iterator[str]) -> str:
    return "\n".join(f"    {line}" for line in lines)


def _method(view: View, head: Symbol, methods: dict[Symbol, str]) -> Iterator[str]:
    grammar, productions = view.grammar, view.analysis.sets.productions_of[head]
    # A call of the method itself in last place becomes a loop, so that a long list does not nest.
    loops = any(grammar.productions[each].body[-1:] == (head,) for each in productions)
    indent = "    "
    yield f"def {methods[head]}(self, siblings):"
    if loops:
        yield "    while True:"
        indent += "    "
    if head not in view.helpers:
        yield f"{indent}siblings = self.open({grammar.names[head]!r}, siblings)"
    expected = 0
    for production in productions:
        predict = view.analysis.ll1.predict[production]
        expected |= predict
        yield f"{indent}if self.token.symbol in {source.set_of_names(grammar.terminal_names(predict))}:"
        yield from (f"{indent}    {line}" for line in _alternative(view, production, methods))
    yield f"{indent}raise unexpected(self.text, self.token, {grammar.terminal_names(expected)!r})"


def _alternative(view: View, production: ProductionId, methods: dict[Symbol, str]) -> Iterator[str]:
    head, body, _ = view.grammar.productions[production]
    repeats = body[-1:] == (head,)
    if repeats:
        body = body[:-1]
    yield source.comment(view.grammar.show(production))
    for symbol in body:
        if symbol in methods:
            yield f"self.{methods[symbol]}(siblings)"
        else:
            yield f"self.match({view.grammar.names[symbol]!r}, siblings)"
    yield "continue" if repeats else "return"
