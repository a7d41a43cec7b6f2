"""The operators of an expression, in its own rule and in the rules that it begins or ends with."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.current import productive_sets, symbols_of
from grammar_lang.editing.draft import MOST_OPTIONS, Draft, Refused, too_large
from grammar_lang.editing.option import Option, Word
from grammar_lang.grammar import Precedence, Symbol, members, settle
from grammar_lang.memo import once
from grammar_lang.syntax.tree import Construct
from grammar_lang.wording import code

FIRST, LAST = 0, -1

# For operators, by number: what counts where the declarations are silent.
Ranks: TypeAlias = Mapping[int, Precedence]


class Member(NamedTuple):
    head: Symbol
    option: Option


def is_expression(draft: Draft, head: Symbol) -> bool:
    """Whether the rule recurs on both sides, which makes it ambiguous."""
    if head not in draft.study.main.analysis.productive_left_recursion.steps:
        return False
    operators = Operators(draft, head)
    ends_longer = any(len(option.words) > 1 and operators.passes(option, LAST) for _, option in operators.members)
    return bool(operators.left_open and operators.right_open) and ends_longer


class Operators:
    def __init__(self, draft: Draft, head: Symbol) -> None:
        self.draft = draft
        self.head = head
        self._options: dict[Symbol, list[Option]] = {}
        self.family = {edge: self._recurring(edge) for edge in (FIRST, LAST)}
        self.heads = [head, *sorted({*self.family[FIRST], *self.family[LAST]} - {head})]
        self.members = [Member(each, option) for each in self.heads for option in self._options_of(each)]
        # Those that have the expression as their operand on that side.
        self.left_open = frozenset(
            number
            for number, (own, option) in enumerate(self.members)
            if own in self.family[FIRST] and len(option.words) > 1 and option.begins_with(head)
        )
        self.right_open = frozenset(
            number
            for number, (own, option) in enumerate(self.members)
            if own in self.family[LAST] and option.words and option.words[LAST].key == head
        )

    def _options_of(self, head: Symbol) -> list[Option]:
        if head not in self._options:
            is_broken = head in self.draft.study.main.grammar.unfinished and head != self.head
            options = [] if is_broken else self.draft[head]
            self._options[head] = [each for option in options for each in self._spread(option)]
        return self._options[head]

    def _spread(self, option: Option) -> list[Option]:
        """`E ('+' | '-') E` is two operators, and so is `E ('+' E | '-' E)`."""
        done, pending = [], [option]
        while pending:
            current = pending.pop()
            position = self._hiding_place(current)
            construct = None if position is None else current.words[position].element
            if position is None or not isinstance(construct, Construct):
                done.append(current)
                continue
            choices = [self.draft.option_of(each) for each in construct.alternatives]
            if construct.optional:
                choices.append(Option(()))
            for choice in reversed(choices):
                words = (*current.words[:position], *choice.words, *current.words[position + 1 :])
                pending.append(replace(current.saying(words), prec=current.prec or choice.prec))
            if len(done) + len(pending) > MOST_OPTIONS:
                raise too_large(f"{self.draft.name(self.head)} more than {MOST_OPTIONS:,} alternatives")
        return done

    def _hiding_place(self, option: Option) -> int | None:
        """The position of a group or an option that may hide an operator or an operand."""
        words, symbols = option.words, self.draft.document.symbols
        for position, word in enumerate(words):
            if not isinstance(word.element, Construct) or word.element.repeated:
                continue
            others = [each.key for each in words[:position] + words[position + 1 :]]
            is_operator = position == 1 and others[FIRST] == self.head
            is_sign = position == len(words) - 2 and others[LAST] == self.head
            shapes = [shape for each in word.element.alternatives if (shape := symbols.shape(each))]
            begins = position == 0 and any(shape[FIRST] == self.head for shape in shapes)
            ends = position == len(words) - 1 and any(shape[LAST] == self.head for shape in shapes)
            if is_operator or is_sign or begins or ends:
                return position
        return None

    def _recurring(self, edge: int) -> set[Symbol]:
        """The nonterminals that can stand at that edge of the expression, and have it at their own."""
        users: dict[Symbol, list[Symbol]] = {}

        def at_edge(head: Symbol) -> list[Symbol]:
            words = (option.words[edge] for option in self._options_of(head) if option.words)
            found = [symbol for word in words if (symbol := self.draft.nonterminal(word))]
            for symbol in found:
                users.setdefault(symbol, []).append(head)
            return found

        reachable([self.head], at_edge)
        return set(reachable([self.head], lambda symbol: users.get(symbol, ())))

    def passes(self, option: Option, edge: int) -> bool:
        """Whether the expression can stand at that edge of the option."""
        return bool(option.words) and option.words[edge].key in self.family[edge]

    def written(self, number: int) -> str:
        return " ".join(word.text for word in self.members[number].option.words)

    def sign(self, number: int) -> Word:
        """What follows the left operand."""
        return self.members[number].option.words[1]

    def is_juxtaposition(self, number: int) -> bool:
        return number in self.left_open and self.sign(number).key in self.heads

    @once
    def tokens(self) -> dict[int, list[Symbol]]:
        """Those by which a parser knows each operator that has a left operand."""
        rests = {each: symbols_of(self.draft, self.members[each].option.words[1:]) for each in self.left_open}
        if all(rest[0] < self.draft.document.symbols.terminal_count for rest in rests.values()):
            return {number: [rest[0]] for number, rest in rests.items()}
        sets = productive_sets(self.draft)
        return {number: list(members(sets.first_of(rest))) for number, rest in rests.items()}

    def declared_winners(self, left: int, right: int) -> set[str | None]:
        """Which of two operators takes the operand between them, for each token that can begin the second."""
        precedence = self.draft.document.declarations.precedence
        own, rival = self.draft.precedence_word(self.members[left].option), self.members[right].option
        # An operator that has no token of its own can be ranked by nothing but its %prec.
        is_token = self.sign(right).symbol is not None and self.draft.nonterminal(self.sign(right)) is None
        fallback = None if is_token or rival.prec is None else precedence.get(rival.prec.symbol or 0)
        level = precedence[own.symbol or 0] if own else None
        return {settle(level, precedence.get(token, fallback)) for token in self.tokens[right]}

    def pairs(self) -> list[tuple[int, int]]:
        return [(left, right) for left in sorted(self.right_open) for right in sorted(self.left_open)]

    def undeclared(self) -> list[tuple[int, int]]:
        return [pair for pair in self.pairs() if self.declared_winners(*pair) <= {None}]

    def winner(self, left: int, right: int, ranks: Ranks) -> str:
        winners = self.declared_winners(left, right)
        if winners <= {None}:
            winners = {settle(ranks.get(left), ranks.get(right))}
        if len(winners) == 1 and (winner := winners.pop()):
            return winner
        raise Refused(self._why_undecided(left, right))

    def _why_undecided(self, left: int, right: int) -> str:
        sign, first, second = self.sign(right), code(self.written(left)), code(self.written(right))
        if len(self.declared_winners(left, right)) > 1:
            return (
                f"How {first} groups with a following {second} depends on the token that begins {code(sign.text)}. "
                "Give those tokens one precedence, or write an alternative for each."
            )
        if not self.draft.document.notation.has_directives:
            return (
                f"This notation has no way to say how {first} groups with a following {code(sign.text)}. "
                "Give each level of operators a rule of its own."
            )
        for number in (left, right):
            option = self.members[number].option
            if number not in self.left_open or self.draft.precedence_word(option):
                continue
            if self.is_juxtaposition(number):
                return (
                    f"{code(self.written(number))} has no token to declare. Write `%prec JOIN` after it, and put "
                    "`%left JOIN` among the declarations."
                )
            if self.draft.nonterminal(operator := self.sign(number)):
                return f"The operator {code(operator.text)} is a nonterminal, which has no precedence. Inline it first."
        return f"No declaration says how {first} groups with a following {code(sign.text)}. Declare that first."
