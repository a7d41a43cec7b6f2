"""Lark's Earley parser, for any grammar. From its forest come one tree, or two if there are several."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import lark
from lark.parsers.earley_forest import SymbolNode

from grammar_lang.analysis.graph import reachable
from grammar_lang.budget import Budget
from grammar_lang.grammar import Symbol
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.run import Run
from grammar_lang.trees import Node
from grammar_lang.view import View

MOST_TOKENS = 50_000
_Packed = Any  # one way to derive a node of the forest


class _Tokens(lark.lexer.Lexer):
    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, tokens: Any, *_: object) -> Iterator[lark.Token]:
        yield from tokens


def _lark_grammar(view: View) -> str:
    """Symbols go by their numbers, so that none of the user's text reaches Lark's grammar."""
    grammar = view.grammar

    def name(symbol: Symbol) -> str:
        return f"T{symbol}" if grammar.is_terminal(symbol) else f"n{symbol}"

    lines = [f"%declare NEVER {' '.join(map(name, range(grammar.terminal_count)))}"]
    for head, own in enumerate(view.analysis.sets.productions_of):
        bodies = dict.fromkeys(" ".join(map(name, grammar.productions[each].body)) for each in own)
        if bodies:
            lines.append(f"{name(head)}: {' | '.join(bodies)}")
        elif head in grammar.unfinished:  # a broken rule, which others may use
            lines.append(f"{name(head)}: NEVER")
    return "\n".join(lines)


@lru_cache(maxsize=4)
def _parser(lark_grammar: str, start: Symbol) -> lark.Lark:
    """The view parses on each key that is typed, and loading the grammar takes longer than a short input."""
    return lark.Lark(lark_grammar, start=f"n{start}", lexer=_Tokens, ambiguity="forest")


def parse_with_earley(run: Run) -> bool:
    parser = _parser(_lark_grammar(run.view), run.start)
    try:
        forest: Any = parser.parse(_counted(run.tokens[:-1]))
    except lark.UnexpectedInput:
        return False
    choices = _finite_choices(forest)
    run.trees = [_tree(run, forest, choices)]
    nodes_of_tree = reachable([forest], lambda node: _parts(choices[node]))
    fork = next((node for node in nodes_of_tree if len(node.children) > 1), None)
    if fork is not None:
        run.trees.append(_tree(run, forest, choices, fork))
        run.notes.append("This input is ambiguous. These are two of its trees.")
    return True


def _counted(tokens: list[Lexeme]) -> Iterator[lark.Token]:
    budget = Budget(MOST_TOKENS, f"The input has more than {MOST_TOKENS:,} tokens. Use an LR method for so much")
    for token in tokens:
        budget.spend()
        yield lark.Token(f"T{token.terminal}", token.text, token.start)


def _parts(packed: _Packed) -> list[SymbolNode]:
    return [each for each in packed.children if isinstance(each, SymbolNode)]


def _parts_of_every_derivation(node: SymbolNode) -> list[SymbolNode]:
    return [part for packed in node.children for part in _parts(packed)]


def _symbol_named(name: str) -> Symbol:
    """The number after the `T` or `n` of a name in Lark's grammar."""
    return int(name[1:])


def _finite_choices(forest: SymbolNode) -> dict[SymbolNode, _Packed]:
    """For each node, a derivation that does not run in a circle."""
    users: dict[SymbolNode, list[tuple[SymbolNode, _Packed]]] = {}
    ready = []
    for node in reachable([forest], _parts_of_every_derivation):
        for packed in node.children:
            parts = _parts(packed)
            if not parts:
                ready.append((node, packed))
            for part in parts:
                users.setdefault(part, []).append((node, packed))
    choices: dict[SymbolNode, _Packed] = {}
    for node, packed in ready:
        if node not in choices:
            choices[node] = packed
            for user, derivation in users.get(node, ()):
                if all(part in choices for part in _parts(derivation)):
                    ready.append((user, derivation))
    return choices


def _tree(run: Run, forest: SymbolNode, choices: dict[SymbolNode, _Packed], fork: SymbolNode | None = None) -> Node:
    """At the first visit to `fork`, it takes another way than the chosen one."""
    texts = (token.text for token in run.tokens)
    roots: list[Node] = []
    pending: list[tuple[Any, list[Node]]] = [(forest, roots)]
    while pending:
        node, siblings = pending.pop()
        if not isinstance(node, SymbolNode):
            siblings.append(Node(_symbol_named(node.token.type), text=next(texts)))
            continue
        packed = choices[node]
        if node is fork:
            packed = next(each for each in node.children if each is not packed)
            fork = None
        if not node.is_intermediate:
            children: list[Node] = []
            siblings.append(Node(_symbol_named(packed.rule.origin.name), children))
            siblings = children
        pending += [(each, siblings) for each in reversed(packed.children)]
    return roots[0]
