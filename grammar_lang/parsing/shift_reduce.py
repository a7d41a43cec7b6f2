"""The shift-reduce parser, on any LR table, with panic mode and yacc's error productions."""

from grammar_lang.budget import checkpoint
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.machines import MOST_IDLE_STEPS, ShiftReduceMachine, endless, expected, uses_up
from grammar_lang.parsing.run import STACK_SHOWN, TOKENS_BETWEEN_CHECKPOINTS, Run
from grammar_lang.trees import Node
from grammar_lang.wording import count

_QUIET_SHIFTS = 3  # as in yacc: after an error, so many tokens must fit before the next is reported


class ShiftReduceParser:
    def __init__(self, run: Run, machine: ShiftReduceMachine) -> None:
        self._run = run
        self._machine = machine
        self._grammar = run.view.grammar
        self._states = [run.root]
        self._nodes: list[Node] = []
        self._position = 0

    def parse(self, recovery: str | None) -> bool:
        """`recovery` is "panic", "error" or None."""
        run, machine = self._run, self._machine
        stack = machine.start
        last_error = None
        quiet_shifts = _QUIET_SHIFTS if recovery == "error" else 1
        while self._position < len(run.tokens):
            token = run.tokens[self._position]
            # Looking ahead first keeps the stack as it was, so that recovery sees all that could have come.
            following = machine.step(stack, token.terminal) if recovery else stack
            if following is not None:
                if not self._read(token):
                    return False
                self._position += 1
                stack = following
                continue
            wanted, position = expected(machine, stack), self._position
            repair = self._recover(recovery, stack)
            if last_error is None or position - last_error >= quiet_shifts:
                run.unexpected(token, wanted, repair or "")
            if repair is None:
                return False
            stack, last_error = machine.stacks.of(self._states), self._position
        run.trees = self._nodes[:1]
        return True

    def _recover(self, recovery: str | None, stack: int) -> str | None:
        """What was done to go on, in words. None if the parse ends here."""
        if self._run.has_had_enough:
            return None
        return self._panic(stack) if recovery == "panic" else self._shift_error()

    def _record(self, action: str) -> None:
        if not self._run.tracing:
            return
        shown = STACK_SHOWN // 2 + 1
        first_state = max(1, len(self._states) - shown)
        words = [str(self._run.root)]
        for node, state in zip(self._nodes[-shown:], self._states[first_state:], strict=True):
            words += [self._grammar.names[node.symbol], str(state)]
        self._run.record(words, self._position, action)

    def _read(self, token: Lexeme) -> bool:
        """Makes the reductions that the token calls for, and shifts it."""
        run, states, nodes = self._run, self._states, self._nodes
        patience = MOST_IDLE_STEPS + 4 * len(states)
        while action := self._machine.action(states[-1], token.terminal):
            if action.kind == "reduce":
                self._reduce(action.target)
            else:
                self._record(f"shift {action.target}" if action.kind == "shift" else "accept")
                states.append(action.target)
                nodes.append(run.leaf(token))
                if self._position % TOKENS_BETWEEN_CHECKPOINTS == 0:
                    checkpoint()
                if uses_up(action, token.terminal):
                    return True
            patience -= 1
            if patience < 0:
                raise endless()
        return False

    def _reduce(self, production: ProductionId) -> None:
        head, body, _ = self._grammar.productions[production]
        if self._run.tracing:
            self._record(f"reduce {self._grammar.show(production)}")
        base = len(self._nodes) - len(body)
        self._replace(base, Node(head, self._nodes[base:], production, step=len(self._run.steps)))

    def _replace(self, base: int, node: Node) -> None:
        self._nodes[base:] = [node]
        self._states[base + 1 :] = [self._machine.table.states.goto(self._states[base], node.symbol) or 0]

    def _resumptions(self, stack: int) -> dict[int, tuple[int, Symbol]]:
        """Each stack that popping and then pushing a nonterminal gives, with the height popped to and that symbol."""
        machine = self._machine
        resumptions: dict[int, tuple[int, Symbol]] = {}
        seen = set()
        for base in reversed(range(len(self._states))):
            if self._states[base] not in seen:
                seen.add(self._states[base])
                for symbol, target in machine.table.states.transitions(self._states[base]).items():
                    if not self._grammar.is_terminal(symbol):
                        resumptions[machine.stacks.push(stack, target)] = (base, symbol)
            stack = machine.stacks.below[stack]
        return resumptions

    def _panic(self, stack: int) -> str | None:
        """Takes the top of the stack for a finished nonterminal, and skips to a token that can follow it."""
        machine, run = self._machine, self._run
        resumptions = self._resumptions(stack)
        hopeless = set()
        for position in range(self._position, len(run.tokens)):
            terminal = run.tokens[position].terminal
            if terminal in hopeless:
                continue
            for resumed, (base, symbol) in resumptions.items():
                if machine.step(resumed, terminal) is not None:
                    repair = f"gave up on {run.view.name(symbol)}{self._skipping(position)}"
                    self._record(f"error: {repair}")
                    self._replace(base, Node(symbol, self._nodes[base:] or None, text="", step=len(run.steps)))
                    self._position = position
                    return repair
            hopeless.add(terminal)
        return None

    def _skipping(self, position: int) -> str:
        skipped = position - self._position
        return f", and skipped {count(skipped, 'token')}" if skipped else ""

    def _shift_error(self) -> str | None:
        """Pops until `error` can be shifted, and skips to a token that can follow it."""
        machine, run = self._machine, self._run
        error = run.view.document.error_token or END
        self._reduce_by_default()
        stack, depth = machine.stacks.of(self._states), len(self._states)
        while (resumed := machine.step(stack, error)) is None:
            stack, depth = machine.stacks.below[stack], depth - 1
            if not depth:
                return None
        for position in range(self._position, len(run.tokens)):
            if machine.step(resumed, run.tokens[position].terminal) is not None:
                break
        else:
            return None
        repair = f"shifted `error`{self._skipping(position)}"
        self._record(f"error: pop {count(len(self._states) - depth, 'state')}")
        del self._states[depth:], self._nodes[depth - 1 :]
        self._read(Lexeme(error, "", run.tokens[self._position].start))
        while self._position < position:
            self._record(f"error: discard {self._grammar.names[run.tokens[self._position].terminal]}")
            self._position += 1
        return repair

    def _reduce_by_default(self) -> None:
        """yacc reduces without looking where a state has no other choice, so a finished statement is not popped."""
        states = self._machine.table.states
        for _ in range(MOST_IDLE_STEPS):
            state = self._states[-1]
            reductions = states.reductions[state]
            if states.shifts[state] or len(reductions) != 1:
                return
            self._reduce(reductions[0])
