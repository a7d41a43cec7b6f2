"""The statements of a file, as the user wrote them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from grammar_lang.text import Span

# Token types. Each is also a terminal of the Lark grammar.
NAME = "NAME"
LITERAL = "LITERAL"
PUNCTUATION = "PUNCTUATION"
EMPTY = "EMPTY"
BAR = "BAR"
SEPARATOR = "SEPARATOR"
TERMINATOR = "TERMINATOR"
PREC = "PREC"
DIRECTIVE = "DIRECTIVE"
REGEX = "REGEX"
QUANTIFIER = "QUANTIFIER"
ACTION = "ACTION"  # in a yacc file
MID_ACTION = "MID_ACTION"
INVALID = "INVALID"  # its value is the message
COMMENT = "COMMENT"  # kept apart from the other tokens

SYMBOL_TYPES = frozenset({NAME, LITERAL, PUNCTUATION})
ACTION_TYPES = frozenset({ACTION, MID_ACTION})
MID_LINE = -1


class Token(NamedTuple):
    type: str
    text: str  # as written
    value: str  # a name in its normal form; a literal without quotes and escapes
    start: int
    end: int
    indent: int = MID_LINE  # the width of the line's indentation, if the token is first on its line

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def starts_line(self) -> bool:
        return self.indent != MID_LINE

    def is_bare(self, *texts: str) -> bool:
        return self.type == PUNCTUATION and self.text in texts


class Construct(NamedTuple):
    """An EBNF group, option or repetition. `x*` is held as a group of one alternative."""

    alternatives: tuple["Alternative", ...]
    optional: bool
    repeated: bool
    operators: tuple[Token, ...]  # its brackets and quantifier
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


Element: TypeAlias = Token | Construct


class Alternative(NamedTuple):
    opener: Token  # the separator, bar or bracket before it
    elements: tuple[Element, ...]
    prec: Token | None
    start: int  # with nothing written, start and end are the opener's end
    end: int

    @property
    def span(self) -> Span:
        """What to underline, which is never nothing."""
        end = self.end
        if self.elements and isinstance(last := self.elements[-1], Token) and last.type == ACTION:
            # The final action is no part of the grammar, and may run over many lines.
            before = (each for each in (*self.elements, self.prec) if isinstance(each, Token) and each.type != ACTION)
            end = max((each.end for each in before), default=self.start)
        return Span(self.start, end) if self.start < end else self.opener.span


@dataclass(frozen=True, eq=False)
class Statement:
    tokens: tuple[Token, ...]
    broken: bool

    @property
    def span(self) -> Span:
        return Span(self.tokens[0].start, self.tokens[-1].end)


@dataclass(frozen=True, eq=False)
class Rule(Statement):
    """A broken rule has no alternatives. Stray text is a broken rule too, perhaps without a head."""

    head: Token | None
    alternatives: tuple[Alternative, ...]

    @property
    def separator(self) -> Token | None:
        return next((token for token in self.tokens[1:3] if token.type == SEPARATOR), None)

    @property
    def terminator(self) -> Token | None:
        return self.tokens[-1] if self.tokens[-1].type == TERMINATOR else None


@dataclass(frozen=True, eq=False)
class Directive(Statement):
    name: str  # without the percent sign
    arguments: tuple[Token, ...]


def walk(alternatives: tuple[Alternative, ...]) -> Iterator[Alternative]:
    """The alternatives and all those nested in them, outer before inner."""
    pending = list(reversed(alternatives))
    while pending:
        alternative = pending.pop()
        yield alternative
        for element in reversed(alternative.elements):
            if isinstance(element, Construct):
                pending += reversed(element.alternatives)


def constructs_in(alternatives: tuple[Alternative, ...]) -> Iterator[Construct]:
    for alternative in walk(alternatives):
        yield from (element for element in alternative.elements if isinstance(element, Construct))
