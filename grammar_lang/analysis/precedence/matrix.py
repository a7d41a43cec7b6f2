"""LEADING, TRAILING and the precedence relations of an operator grammar."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from grammar_lang.analysis.graph import closure
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.budget import Budget
from grammar_lang.grammar import (
    END,
    Grammar,
    Precedence,
    ProductionId,
    Symbol,
    TerminalSet,
    in_display_order,
    members,
    set_of,
    settle,
)
from grammar_lang.memo import once

MOST_RELATIONS = 250_000
RELATIONS = "<=>"
SIGNS = dict(zip(RELATIONS, "⋖≐⋗", strict=True))


class Matrix:
    """Its terminals are the grammar's, and one more for each prefix operator that %prec sets apart."""

    def __init__(self, grammar: Grammar, productions: Sequence[ProductionId]) -> None:
        self.grammar = grammar
        self.names = list(grammar.names)
        self.precedence: dict[Symbol, Precedence | None] = dict(enumerate(grammar.precedence))
        self.bodies = {production: grammar.productions[production].body for production in productions}
        self.unary: dict[Symbol, Symbol] = {}  # what a terminal counts as where an operand is due
        self._set_prefix_operators_apart()
        used = {symbol for body in self.bodies.values() for symbol in body if self.is_terminal(symbol)}
        self.terminals = in_display_order(set_of(used) | 1 << END)
        self.leading = self._outermost(from_the_end=False)
        self.trailing = self._outermost(from_the_end=True)
        # rows[relation][a] holds each b with `a relation b`.
        self.rows = {relation: dict.fromkeys(self.terminals, 0) for relation in RELATIONS}
        budget = Budget(MOST_RELATIONS, f"The precedence matrix has more than {MOST_RELATIONS:,} relations")
        self._relate()
        budget.spend(sum(each.bit_count() for rows in self.rows.values() for each in rows.values()))
        self.contested = self._with_several()  # before the declarations have their say
        self._apply_declarations()
        self.conflicts = self._with_several()

    def is_terminal(self, symbol: Symbol) -> bool:
        return symbol in self.precedence

    def cell(self, left: Symbol, right: Symbol) -> str:
        return "".join(relation for relation in RELATIONS if self.rows[relation].get(left, 0) >> right & 1)

    def related(self, left: Symbol) -> TerminalSet:
        return self.rows["<"][left] | self.rows["="][left] | self.rows[">"][left]

    def row(self, left: Symbol) -> dict[Symbol, str]:
        return {right: self.cell(left, right) for right in in_display_order(self.related(left))}

    def in_words(self, left: Symbol, relation: str, right: Symbol) -> str:
        return f"{self.names[left]} {SIGNS[relation]} {self.names[right]}"

    def written(self, terminal: Symbol) -> Symbol:
        """The terminal of the grammar that a row stands for."""
        return next((own for own, stand_in in self.unary.items() if stand_in == terminal), terminal)

    def shape(self, production: ProductionId) -> str:
        """Such as "NtN" for an infix operator."""
        return "".join("t" if self.is_terminal(symbol) else "N" for symbol in self.bodies[production])

    def _set_prefix_operators_apart(self) -> None:
        used = {symbol for body in self.bodies.values() for symbol in body}
        after_operand = {
            second for body in self.bodies.values() for first, second in pairwise(body) if not self.is_terminal(first)
        }
        for production, body in self.bodies.items():
            prec = self.grammar.productions[production].prec
            if prec is None or self.shape(production) != "tN" or body[0] not in after_operand:
                continue
            operator, operand = body
            if operator not in self.unary:
                self.unary[operator] = self._stand_in(operator, prec) if prec in used else prec
            self.bodies[production] = (self.unary[operator], operand)

    def _stand_in(self, operator: Symbol, prec: Symbol) -> Symbol:
        """For `- E %prec *`, where `*` has a row of its own already."""
        self.precedence[len(self.names)] = self.precedence[prec]
        self.names.append(f"unary {self.names[operator]}")
        return len(self.names) - 1

    def _outermost(self, from_the_end: bool) -> list[TerminalSet]:
        # LEADING(A) holds a for A -> a… and A -> B a…, and includes LEADING(B) for A -> B…. TRAILING mirrors it.
        base = [0] * len(self.grammar.names)
        includes: list[list[Symbol]] = [[] for _ in base]
        for production, body in self.bodies.items():
            head = self.grammar.productions[production].head
            inwards = body[::-1] if from_the_end else body
            for symbol in inwards:
                if self.is_terminal(symbol):
                    base[head] |= 1 << symbol
                    break
                includes[head].append(symbol)
        return closure(base, includes)

    def _relate(self) -> None:
        # a = b for …a b… and …a B b…; a < LEADING(B) for …a B…; TRAILING(B) > b for …B b….
        less, equal, greater = self.rows.values()
        for start in self.grammar.starts:
            less[END] |= self.leading[start]
        followers = dict.fromkeys(self.grammar.starts, 1 << END)
        for body in self.bodies.values():
            for position, (left, right) in enumerate(pairwise(body)):
                if not self.is_terminal(left):
                    followers[left] = followers.get(left, 0) | 1 << right
                elif self.is_terminal(right):
                    equal[left] |= 1 << right
                else:
                    less[left] |= self.leading[right]
                    if position + 2 < len(body):
                        equal[left] |= 1 << body[position + 2]
        for nonterminal, terminals in followers.items():
            for left in members(self.trailing[nonterminal]):
                greater[left] |= terminals

    def _with_several(self) -> dict[Symbol, TerminalSet]:
        less, equal, greater = self.rows.values()
        several = {left: less[left] & (equal[left] | greater[left]) | equal[left] & greater[left] for left in less}
        return {left: rights for left, rights in several.items() if rights}

    def _apply_declarations(self) -> None:
        less, equal, greater = self.rows.values()
        for left, rights in self.contested.items():
            on_stack = self.stack_precedence(left)
            for right in members(rights & ~equal[left]):
                winner = settle(on_stack, self.precedence[right])
                if winner in ("left", "neither"):
                    less[left] &= ~(1 << right)
                if winner in ("right", "neither"):
                    greater[left] &= ~(1 << right)

    def stack_precedence(self, terminal: Symbol) -> Precedence | None:
        """An operator waiting for its right operand has the precedence of its productions, %prec included."""
        levels = {
            self.grammar.precedence_of(production)
            for production, position in self.occurrences[terminal]
            if position == len(self.bodies[production]) - 2 and not self.is_terminal(self.bodies[production][-1])
        }
        return levels.pop() if len(levels) == 1 else self.precedence[terminal]

    @once
    def unchained(self) -> set[tuple[Symbol, Symbol]]:
        """The cells that %nonassoc made blank."""
        pairs = ((left, right) for left, rights in self.contested.items() for right in members(rights))
        return {pair for pair in pairs if not self.cell(*pair)}

    @once
    def occurrences(self) -> dict[Symbol, list[Occurrence]]:
        found: dict[Symbol, list[Occurrence]] = {terminal: [] for terminal in self.terminals}
        for production, body in self.bodies.items():
            for position, symbol in enumerate(body):
                if symbol in found:
                    found[symbol].append(Occurrence(production, position))
        return found

    def causes(self, left: Symbol, relation: str, right: Symbol) -> Iterator[Occurrence]:
        """Where the relation arises: at `right` for `>`, otherwise at `left`. Those of `$` arise nowhere."""
        for occurrence in self.occurrences[right if relation == ">" else left]:
            if self._arises_at(occurrence, left, relation, right):
                yield occurrence

    def _arises_at(self, occurrence: Occurrence, left: Symbol, relation: str, right: Symbol) -> bool:
        body, position = self.bodies[occurrence.production], occurrence.position
        if relation == ">":
            before = body[position - 1] if position else END
            return not self.is_terminal(before) and bool(self.trailing[before] >> left & 1)
        if relation == "<":
            after = body[position + 1] if position + 1 < len(body) else END
            return not self.is_terminal(after) and bool(self.leading[after] >> right & 1)
        next_terminal = next(filter(self.is_terminal, body[position + 1 : position + 3]), None)
        return next_terminal == right
