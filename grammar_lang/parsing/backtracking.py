"""Recursive descent with backtracking. It goes back into rules that already matched, so it misses no sentence."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple, Optional

from grammar_lang.budget import Budget
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.parsing.run import STACK_SHOWN, Run
from grammar_lang.trees import Node

MOST_STEPS = 1_000_000
MOST_TRACED_STEPS = 50_000


class _Goals(NamedTuple):
    symbol: Symbol
    rest: Optional["_Goals"]

    def symbols(self) -> Iterator[Symbol]:
        goals: _Goals | None = self
        while goals:
            yield goals.symbol
            goals = goals.rest


class _Choice(NamedTuple):
    goals: _Goals
    position: int
    alternative: int
    step: int


def parse_with_backtracking(run: Run) -> bool:
    grammar, tokens, alternatives = run.view.grammar, run.tokens, run.view.analysis.sets.productions_of
    steps = MOST_TRACED_STEPS if run.tracing else MOST_STEPS
    budget = Budget(steps, f"Backtracking takes more than {steps:,} steps. Try shorter input, or `earley`")
    goals: _Goals | None = _Goals(run.start, _Goals(END, None))
    choices: list[_Choice] = []
    position = alternative = 0

    def record(goals: _Goals, action: str) -> None:
        if run.tracing:
            top_first = [grammar.names[each] for each in islice(goals.symbols(), STACK_SHOWN + 1)]
            run.record(reversed(top_first), position, action)

    while goals:
        budget.spend()
        symbol, found = goals.symbol, tokens[position].terminal
        if symbol == found:
            record(goals, "accept" if symbol == END else f"match {grammar.names[symbol]}")
            goals, position = goals.rest, position + 1
        elif alternative < len(alternatives[symbol]):
            production = alternatives[symbol][alternative]
            record(goals, f"try {grammar.show(production)}")
            choices.append(_Choice(goals, position, alternative, len(run.steps)))
            goals, alternative = goals.rest, 0
            for each in reversed(grammar.productions[production].body):
                goals = _Goals(each, goals)
        else:
            if grammar.is_terminal(symbol):
                record(goals, f"fail at {grammar.names[found]}: wanted {grammar.names[symbol]}; go back")
            if not choices:
                return False
            goals, position, alternative, _ = choices.pop()
            alternative += 1
    derivation = [(alternatives[choice.goals.symbol][choice.alternative], choice.step) for choice in choices]
    run.trees = [_tree(run, derivation)]
    return True


def _tree(run: Run, derivation: list[tuple[ProductionId, int]]) -> Node:
    grammar = run.view.grammar
    expansions = iter(derivation)
    texts = (token.text for token in run.tokens)
    tree = Node(run.start)
    pending = [tree]
    while pending:
        node = pending.pop()
        if grammar.is_terminal(node.symbol):
            node.text = next(texts)
        else:
            production, step = next(expansions)
            pending += reversed(node.expand(grammar, production, step))
    return tree
