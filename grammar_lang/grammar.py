"""The immutable model that every analysis reads.

A *rule* is a statement in the file. It has a *head* and *alternatives*. Each alternative becomes one
*production* (or several, in EBNF). A symbol with a rule is a *nonterminal*; any other is a *terminal*.

The model holds no source positions, so two texts that differ in layout give equal grammars and can share
their analyses. `syntax.lowering.Origin` leads from a production back to the text.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, count, takewhile
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from grammar_lang.memo import once

Symbol: TypeAlias = int  # terminals come first, then nonterminals
ProductionId: TypeAlias = int  # an index into Grammar.productions
TerminalSet: TypeAlias = int  # bit n stands for terminal n
Associativity: TypeAlias = Literal["left", "right", "nonassoc", "precedence"]

Entry = TypeVar("Entry", bound=Hashable)

END: Symbol = 0
EPSILON = "ε"
_FEW_MEMBERS = 16
_AROUND_THE_DOT = 40


class Precedence(NamedTuple):
    level: int  # higher binds tighter
    associativity: Associativity


class Production(NamedTuple):
    head: Symbol
    body: tuple[Symbol, ...]
    prec: Symbol | None = None  # the terminal after %prec


@dataclass(frozen=True)
class Grammar:
    names: tuple[str, ...]
    terminal_count: int
    productions: tuple[Production, ...]
    start: Symbol
    precedence: tuple[Precedence | None, ...]  # by terminal
    # A rule with a syntax error has no productions. Its head is taken to derive something, and what it
    # mentions to be reachable, so that one typo does not condemn the rest of the file.
    unfinished: tuple[Symbol, ...] = ()
    mentioned_by_unfinished: tuple[Symbol, ...] = ()
    other_starts: tuple[Symbol, ...] = ()  # Bison builds one parser for several
    default_precedence: bool = True  # a production without %prec takes that of its last terminal
    keeps_unreachable_states: bool = False  # the states that precedence cuts off still count
    may_merge_lr1_states: bool = False  # the parser is IELR(1): it acts as LR(1) does, with fewer states

    @property
    def starts(self) -> tuple[Symbol, ...]:
        return (self.start, *self.other_starts)

    @property
    def nonterminals(self) -> range:
        return range(self.terminal_count, len(self.names))

    def is_terminal(self, symbol: Symbol) -> bool:
        return symbol < self.terminal_count

    @once
    def productions_of(self) -> list[list[ProductionId]]:
        return self.by_head(range(len(self.productions)))

    @once
    def users(self) -> list[list[ProductionId]]:
        """For each nonterminal, the productions that mention it, once for each mention."""
        users: list[list[ProductionId]] = [[] for _ in self.names]
        terminal_count = self.terminal_count
        for production, (_, body, _) in enumerate(self.productions):
            for symbol in body:
                if symbol >= terminal_count:
                    users[symbol].append(production)
        return users

    @once
    def reads_end(self) -> bool:
        """Whether a production names the end marker, as Bison's may. The input then ends as often as is needed."""
        return any(END in production.body for production in self.productions)

    def by_head(self, productions: Iterable[ProductionId]) -> list[list[ProductionId]]:
        grouped: list[list[ProductionId]] = [[] for _ in self.names]
        for production in productions:
            grouped[self.productions[production].head].append(production)
        return grouped

    def precedence_terminal(self, production: ProductionId) -> Symbol | None:
        """As in Bison: the terminal after %prec, or else the last one, declared or not."""
        _, body, prec = self.productions[production]
        if prec is not None or not self.default_precedence:
            return prec
        return next((symbol for symbol in reversed(body) if symbol < self.terminal_count), None)

    def precedence_of(self, production: ProductionId) -> Precedence | None:
        terminal = self.precedence_terminal(production)
        return None if terminal is None else self.precedence[terminal]

    def spell(self, symbols: Iterable[Symbol]) -> str:
        return " ".join(self.names[symbol] for symbol in symbols) or EPSILON

    def show(self, production: ProductionId, dot: int | None = None) -> str:
        head, body, _ = self.productions[production]
        words = [self.names[symbol] for symbol in body] if dot is None else self._words_around(body, dot)
        return f"{self.names[head]} -> {' '.join(words) or EPSILON}"

    def _words_around(self, body: tuple[Symbol, ...], dot: int) -> list[str]:
        # Written out, the items of a long production would grow with its square.
        first, last = max(0, dot - _AROUND_THE_DOT), dot + _AROUND_THE_DOT
        words = [self.names[symbol] for symbol in body[first:last]]
        words.insert(dot - first, "•")
        if first > 0:
            words.insert(0, "…")
        if last < len(body):
            words.append("…")
        return words

    def terminal_names(self, terminals: TerminalSet) -> list[str]:
        return [self.names[terminal] for terminal in in_display_order(terminals)]


def common_prefix(rows: Sequence[tuple[Entry, ...]]) -> tuple[Entry, ...]:
    columns = takewhile(lambda column: len(set(column)) == 1, zip(*rows, strict=False))
    return tuple(column[0] for column in columns)


def members(bits: int) -> Iterator[int]:
    if bits.bit_count() > _FEW_MEMBERS:  # the loop below copies the whole integer for each
        digits_lowest_first = bin(bits).removeprefix("0b")[::-1]
        is_member = digits_lowest_first.encode().replace(b"0", b"\0")  # the byte "0" would count as true
        yield from compress(count(), is_member)
        return
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def set_of(elements: Iterable[int]) -> int:
    bits = 0
    for element in elements:
        bits |= 1 << element
    return bits


def in_display_order(terminals: TerminalSet) -> list[Symbol]:
    """In the order of the file, with the end marker last."""
    return [*members(terminals & ~(1 << END)), *members(terminals & (1 << END))]


def settle(left: Precedence | None, right: Precedence | None) -> Literal["left", "right", "neither"] | None:
    """Which of two operators takes the operand between them; None if the declarations do not say."""
    if left is None or right is None:
        return None
    if left.level != right.level:
        return "left" if left.level > right.level else "right"
    match right.associativity:
        case "nonassoc":
            return "neither"
        case "precedence":
            return None
        case side:
            return side
