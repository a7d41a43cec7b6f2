"""The table-driven predictive parser, with the textbook's panic mode."""

from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.machines import PredictiveMachine, expected
from grammar_lang.parsing.run import STACK_SHOWN, TOKENS_BETWEEN_CHECKPOINTS, CannotParse, Run
from grammar_lang.trees import Node
from grammar_lang.view import View


def refuse_left_recursion(view: View, parser: str) -> None:
    recursion = view.analysis.left_recursion
    if recursion.groups:
        nonterminal = recursion.groups[0][0]
        occurrence, _ = recursion.steps[nonterminal][0]
        production = occurrence.production
        raise CannotParse(
            f"The grammar is left-recursive through {view.describe(production)}, so {parser} would never end. "
            "Apply `remove-left-recursion`, or use an LR method or `earley`."
        )


def parse_predictively(run: Run, machine: PredictiveMachine, panic: bool) -> bool:
    grammar, tokens = run.view.grammar, run.tokens
    tree = Node(run.start)
    stack = [Node(END), tree]
    position = 0
    # What the stack held at the last match lies below `floor`, and in `undone`. That tells what was expected.
    floor = len(stack)
    undone: list[Symbol] = []
    recovering = False

    def record(action: str) -> None:
        run.record((grammar.names[each.symbol] for each in stack[-STACK_SHOWN - 1 :]), position, action)

    while stack:
        top, token = stack[-1], tokens[position]
        if top.symbol == token.terminal:
            if run.tracing:
                record("accept" if top.symbol == END else f"match {grammar.names[top.symbol]}")
            stack.pop().text = token.text
            position += 1
            floor, undone, recovering = len(stack), [], False
            if position % TOKENS_BETWEEN_CHECKPOINTS == 0:
                checkpoint()
        elif top.symbol in machine.table and token.terminal in machine.table[top.symbol]:
            production = machine.table[top.symbol][token.terminal]
            if run.tracing:
                record(grammar.show(production))
            if len(stack) == floor:
                floor -= 1
                undone.append(top.symbol)
            stack += reversed(stack.pop().expand(grammar, production, len(run.steps)))
        elif not panic or run.has_had_enough:
            return False
        else:
            pops = _panic_pops(run.view, stack, token.terminal)
            repair = f"gave up on {run.view.name(top.symbol)}" if pops else f"skipped {run.spell(token)}"
            if not recovering:
                before = machine.stacks.of([*(each.symbol for each in stack[:floor]), *reversed(undone)])
                run.unexpected(token, expected(machine, before), repair)
            if run.tracing:
                record(f"error: {repair}")
            recovering = True
            if pops:
                stack.pop().text = ""
            else:
                position += 1
    run.trees = [tree]
    return True


def _panic_pops(view: View, stack: list[Node], lookahead: Symbol) -> bool:
    """Whether panic mode gives up on the top of the stack. Otherwise it skips the token."""
    top = stack[-1].symbol
    if top == END:
        return False
    if lookahead == END or view.grammar.is_terminal(top):
        return True
    # A token in FOLLOW of the symbol on top lets the parse go on without it, if more than the end lies below.
    return len(stack) > 2 and bool(view.analysis.sets.follow[top] >> lookahead & 1)
