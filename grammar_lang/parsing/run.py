"""What every parser works with: the input, the trace, and the errors found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.strays import stray_message
from grammar_lang.trees import Node
from grammar_lang.view import View
from grammar_lang.wording import code, listing

MOST_ERRORS = 100
STACK_SHOWN = 24
INPUT_SHOWN = 16
TOKENS_BETWEEN_CHECKPOINTS = 4096


class CannotParse(Exception):
    """The method does not apply to this grammar. The message says why, and what to use."""


def refuse_empty_language(view: View) -> None:
    for start in view.grammar.starts:
        if not view.analysis.sets.productions_of[start]:
            raise CannotParse(f"The start symbol {view.name(start)} derives no sentence. Give it a way to end.")


class InputError(NamedTuple):
    start: int
    length: int
    message: str
    expected: tuple[Symbol, ...] = ()
    repair: str = ""


class Repair(NamedTuple):
    description: str
    unrepaired: list[Lexeme]  # the input from there on, as it was typed


class Step(NamedTuple):
    stack: str
    input: str
    action: str


@dataclass
class Run:
    view: View
    tokens: list[Lexeme]
    tracing: bool = False
    root: int = 0  # which of the start symbols the input is read as; also the LR state to begin in
    trees: list[Node] = field(default_factory=list)  # two if the input is ambiguous; none if the parse gave up
    errors: list[InputError] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    repairs: dict[int, Repair] = field(default_factory=dict)  # yet to show in the trace, by position in `tokens`

    @property
    def start(self) -> Symbol:
        return self.view.grammar.starts[self.root]

    def record(self, stack: Iterable[str], position: int, action: str, ahead: Sequence[Lexeme] = ()) -> None:
        """Long stacks and inputs are cut, or the trace would grow with the square of the input."""
        words = list(stack)
        shown = " ".join(["…", *words[-STACK_SHOWN:]] if len(words) > STACK_SHOWN else words)
        if position in self.repairs:
            repair = f"error: {self.repairs[position].description}"
            self.steps.append(Step(shown, self._coming(position, ahead), repair))
            del self.repairs[position]
        self.steps.append(Step(shown, self._coming(position, ahead), action))

    def _coming(self, position: int, ahead: Sequence[Lexeme]) -> str:
        tokens = self.tokens[position : position + INPUT_SHOWN + 1]
        next_repair = next((each for each in self.repairs if each >= position), None)
        if next_repair is not None:
            tokens[next_repair - position :] = self.repairs[next_repair].unrepaired
        names = self.view.grammar.names
        coming = [each.text if each.is_stray else names[each.terminal] for each in (*ahead, *tokens)]
        if len(coming) > INPUT_SHOWN:
            coming[INPUT_SHOWN:] = ["…"]
        return " ".join(coming)

    def leaf(self, token: Lexeme) -> Node:
        return Node(token.terminal, text=token.text, step=len(self.steps))

    def name(self, terminal: Symbol) -> str:
        return "the end of the input" if terminal == END else self.view.name(terminal)

    def spell(self, token: Lexeme) -> str:
        return code(token.text) if token.text else self.name(token.terminal)

    def complain(self, token: Lexeme, message: str, expected: Iterable[Symbol] = (), repair: str = "") -> None:
        self.errors.append(InputError(token.start, len(token.text), message, tuple(expected), repair))

    def unexpected(self, token: Lexeme, expected: Sequence[Symbol], repair: str = "") -> None:
        if token.is_stray:
            self.complain(token, stray_message(self.view, token.text), expected, repair)
            return
        message = "the input ends too soon" if token.terminal == END else f"unexpected {self.spell(token)}"
        if token.terminal in self.view.document.declarations.patterns and token.text:
            message += f", read as {self.name(token.terminal)}"
        if expected:
            message += f"; expected {listing(map(self.name, expected), 'or', most=10)}"
        self.complain(token, message, expected, repair)

    def drop_strays(self) -> None:
        """For a parser that has no repair to put the right token in their place."""
        tokens, self.tokens = self.tokens, []
        self.take_all_but_strays(tokens)

    def take_all_but_strays(self, tokens: Iterable[Lexeme]) -> None:
        for token in tokens:
            if not token.is_stray:
                self.tokens.append(token)
            elif not self.has_had_enough:
                self.unexpected(token, (), "dropped it")

    def note_repair(self, position: int, description: str, unrepaired: list[Lexeme]) -> None:
        """For the trace. Several at one position make one step."""
        if earlier := self.repairs.get(position):
            description, unrepaired = f"{earlier.description}, {description}", earlier.unrepaired
        self.repairs[position] = Repair(description, unrepaired)

    @property
    def has_had_enough(self) -> bool:
        return len(self.errors) >= MOST_ERRORS
