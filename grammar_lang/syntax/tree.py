"""The statements of a file, as the user wrote them."""

from collections.abc import Iterator
from typing import NamedTuple, Self, TypeAlias

from grammar_lang.memo import once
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
ACTION = "ACTION"  # code for the parser to run
MID_ACTION = "MID_ACTION"
INVALID = "INVALID"  # its value is the message
COMMENT = "COMMENT"  # kept apart from the other tokens

SYMBOL_TYPES = frozenset({NAME, LITERAL, PUNCTUATION})
OPENER_TYPES = frozenset({SEPARATOR, BAR})  # an alternative follows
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

    @property
    def actions(self) -> list[Token]:
        return [each for each in self.elements if isinstance(each, Token) and each.type in ACTION_TYPES]


class Statement:
    """An edit moves all the statements after it. A moved one works out its new positions only if they are asked for."""

    def __init__(self, tokens: tuple[Token, ...], broken: bool) -> None:
        self.broken = broken
        self.span = Span(tokens[0].start, tokens[-1].end)
        self.unmoved_tokens = tokens  # right in all but their positions
        self.identity = object()  # which its moved copies share
        self.shift = 0  # how far it has moved since it was read

    def moved(self, delta: int) -> Self:
        other = object.__new__(type(self))
        other.__dict__ = attributes = vars(self).copy()
        for name in _PLACED.intersection(attributes):
            del attributes[name]
        other.span, other.shift = Span(self.span.start + delta, self.span.end + delta), self.shift + delta
        return other

    def place(self, unmoved: Token) -> Token:
        return moved_token(unmoved, self.shift) if self.shift else unmoved

    def says_the_same_as(self, other: "Statement") -> bool:
        """Whether they differ at most in their places, their comments and the code of a rule's actions."""
        return self.identity is other.identity or self._outline() == other._outline()

    def _outline(self) -> tuple[bool, list[tuple[str, str]]]:
        ignored = ACTION_TYPES if isinstance(self, Rule) else ()
        return self.broken, [(each.type, "" if each.type in ignored else each.text) for each in self.unmoved_tokens]

    @once
    def spellings(self) -> dict[str, Token]:
        """Each text that could name a symbol, with the first token, unmoved, that has it."""
        found: dict[str, Token] = {}
        for token in self.unmoved_tokens:
            if token.type in SYMBOL_TYPES:
                found.setdefault(token.text, token)
        return found

    @once
    def token_types(self) -> frozenset[str]:
        """A search can pass over most statements by these, and so leave their tokens unmoved."""
        return frozenset(token.type for token in self.unmoved_tokens)

    @once
    def line_beginners(self) -> list[int]:
        """The indexes of the names that are first on their lines."""
        return [index for index, token in enumerate(self.unmoved_tokens) if token.starts_line and token.type == NAME]

    @once
    def _placed(self) -> dict[int, Token]:
        return {token.start: self.place(token) for token in self.unmoved_tokens}

    @once
    def tokens(self) -> tuple[Token, ...]:
        return tuple(self._placed.values()) if self.shift else self.unmoved_tokens


_PLACED = frozenset({"_placed", "tokens", "alternatives", "arguments"})


class Rule(Statement):
    """A broken rule has no alternatives. Stray text is a broken rule too, perhaps without a head."""

    def __init__(self, tokens: tuple[Token, ...], broken: bool, alternatives: tuple[Alternative, ...]) -> None:
        super().__init__(tokens, broken)
        self.unmoved_alternatives = alternatives
        self.unmoved_head = tokens[0] if tokens[0].type == NAME else None
        self.has_separator = any(token.type == SEPARATOR for token in tokens[1:3])

    @property
    def head(self) -> Token | None:
        return self.unmoved_head and self.tokens[0]

    @property
    def separator(self) -> Token | None:
        return next((token for token in self.tokens[1:3] if token.type == SEPARATOR), None)

    @property
    def terminator(self) -> Token | None:
        return self.tokens[-1] if self.tokens[-1].type == TERMINATOR else None

    @once
    def plain_bodies(self) -> tuple[tuple[str, ...] | None, ...]:
        """The texts of each alternative's symbols. None for one that has more to it, such as a %prec or a group."""
        return tuple(map(_plain_body, self.unmoved_alternatives))

    @once
    def alternatives(self) -> tuple[Alternative, ...]:
        return self._place_all(self.unmoved_alternatives) if self.shift else self.unmoved_alternatives

    def _place_all(self, alternatives: tuple[Alternative, ...]) -> tuple[Alternative, ...]:
        placed, shift = self._placed, self.shift
        return tuple(
            Alternative(
                placed[opener.start],
                tuple(map(self._place_element, elements)),
                prec and placed[prec.start],
                start + shift,
                end + shift,
            )
            for opener, elements, prec, start, end in alternatives
        )

    def _place_element(self, element: Element) -> Element:
        if isinstance(element, Token):
            placed = self._placed[element.start]
            # An action is a mid-rule one only as an element.
            return placed if placed.type == element.type else placed._replace(type=element.type)
        operators = tuple(self._placed[each.start] for each in element.operators)
        start, end = element.start + self.shift, element.end + self.shift
        return element._replace(
            alternatives=self._place_all(element.alternatives), operators=operators, start=start, end=end
        )


class Directive(Statement):
    def __init__(self, tokens: tuple[Token, ...], broken: bool, name: str, arguments: tuple[Token, ...]) -> None:
        """`name` says what it means: see `directives`."""
        super().__init__(tokens, broken)
        self.name = name
        self.word = tokens[0].value  # its keyword, in its normal form
        self._arguments = arguments

    @property
    def keyword(self) -> Token:
        return self.tokens[0]

    @once
    def arguments(self) -> tuple[Token, ...]:
        return tuple([self._placed[each.start] for each in self._arguments]) if self.shift else self._arguments


def _plain_body(alternative: Alternative) -> tuple[str, ...] | None:
    texts = []
    for element in alternative.elements:
        if isinstance(element, Construct) or element.type == MID_ACTION:
            return None
        if element.type in SYMBOL_TYPES:
            texts.append(element.text)
    return None if alternative.prec else tuple(texts)


def moved_token(token: Token, delta: int) -> Token:
    type_, text, value, start, end, indent = token
    # Twice as fast as calling the class.
    return tuple.__new__(Token, (type_, text, value, start + delta, end + delta, indent))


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
