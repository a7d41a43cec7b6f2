"""One nonterminal for each precedence level, with the trees that the declarations chose.

    %left +                         E -> E + T | T
    %left *                         T -> T * F | F
    E -> E + E | E * E | id         F -> id

A level is what can stand between a given operator on its left and a given one on its right. Levels that
derive the same trees are merged, which leaves the textbook's chain, and a few more where a prefix operator
binds less tightly than an infix one: `a * not b` must stay a sentence.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, command_action, run_on_draft
from grammar_lang.editing.draft import Draft, Option, Refused, too_large
from grammar_lang.grammar import Symbol, members, settle
from grammar_lang.study import Study
from grammar_lang.text import Edit, Span, line_removal
from grammar_lang.wording import code

_MOST_LEVELS = 60


class _Context(NamedTuple):
    """The alternatives, by number, whose operator may come next inside, and those that may end inside."""

    may_open: frozenset[int]
    may_close: frozenset[int]


class _Use(NamedTuple):
    """An alternative with the levels of its outer operands."""

    number: int
    left: Hashable
    right: Hashable


def is_expression(draft: Draft, head: Symbol) -> bool:
    """Whether the rule recurs on both sides, which makes it ambiguous."""
    options = [option for option in draft[head] if len(option.words) > 1]
    both = any(each.begins_with(head) for each in options) and any(each.words[-1].key == head for each in options)
    return both and head in draft.study.main.analysis.usefulness.useful


def stratify(draft: Draft, head: Symbol | None) -> None:
    candidates = [
        each for each in draft.chosen(head) if each == head or each not in draft.study.main.grammar.unfinished
    ]
    layouts = [_Levels(draft, each) for each in candidates if is_expression(draft, each)]
    retired = bool(layouts) and _only_these_need_declarations(draft, layouts)
    for levels in layouts:
        levels.write(keep_prec=not retired)
    if retired:
        draft.other_edits += _without_declarations(draft)


class _Levels:
    def __init__(self, draft: Draft, head: Symbol) -> None:
        self._draft = draft
        self.head = head
        self.options = draft.plain(head)
        if any(len(option.words) == 1 and option.begins_with(head) for option in self.options):
            raise Refused(f"{draft.name(head)} derives itself. Remove that cycle first.")
        numbered = list(enumerate(self.options))
        self.left_open = frozenset(number for number, option in numbered if option.begins_with(head))
        self.right_open = frozenset(
            number for number, option in numbered if option.words and option.words[-1].key == head
        )
        self._winners = {
            (left, right): self._winner(left, right)
            for left in sorted(self.right_open)
            for right in sorted(self.left_open)
        }

    def _winner(self, left: int, right: int) -> str:
        draft, operator = self._draft, self.options[right].words[1]
        if draft.nonterminal(operator):
            raise Refused(
                f"The operator {code(operator.text)} is a nonterminal, which has no precedence. Inline it first."
            )
        precedence, own = draft.document.declarations.precedence, draft.precedence_word(self.options[left])
        winner = settle(precedence[own.symbol or 0] if own else None, precedence.get(operator.symbol or 0))
        if winner is None:
            written = " ".join(word.text for word in self.options[left].words)
            raise Refused(
                f"No declaration says how {code(written)} groups with a following {code(operator.text)}. "
                "Declare that first."
            )
        return winner

    def _uses(self, context: _Context) -> Iterator[_Use]:
        for number in range(len(self.options)):
            if number in self.left_open - context.may_open or number in self.right_open - context.may_close:
                continue
            left = right = None
            if number in self.left_open:
                left = context._replace(
                    may_close=frozenset(each for each in self.right_open if self._winners[each, number] == "left")
                )
            if number in self.right_open:
                right = context._replace(
                    may_open=frozenset(each for each in self.left_open if self._winners[number, each] == "right")
                )
            yield _Use(number, left, right)

    def _merged(self) -> list[frozenset[_Use]]:
        """The uses of each level, with levels as numbers. The first is the rule itself."""
        uses: dict[Hashable, list[_Use]] = {}

        def operands(context: _Context) -> Iterator[_Context]:
            uses[context] = list(self._uses(context))
            return (each for use in uses[context] for each in use[1:] if isinstance(each, _Context))

        contexts = reachable([_Context(self.left_open, self.right_open)], operands)
        level: dict[Hashable, int] = dict.fromkeys(contexts, 0)
        while True:
            signatures = {
                each: frozenset(_Use(number, level.get(left), level.get(right)) for number, left, right in uses[each])
                for each in contexts
            }
            numbers = {signature: number for number, signature in enumerate(dict.fromkeys(signatures.values()))}
            refined: dict[Hashable, int] = {each: numbers[signatures[each]] for each in contexts}
            if refined == level:
                return list(numbers)
            level = refined

    def write(self, keep_prec: bool) -> None:
        draft, levels = self._draft, self._merged()
        if len(levels) > _MOST_LEVELS:
            raise too_large(f"{draft.name(self.head)} more than {_MOST_LEVELS} levels")
        order = sorted(range(len(levels)), key=lambda number: (number > 0, -len(levels[number])))
        names = _level_names(draft.names[self.head], len(levels) - 1)
        heads: dict[Hashable, Symbol] = {
            number: draft.add_rule(self.head, name=name) for number, name in zip(order[1:], names, strict=True)
        }
        heads[0] = self.head
        for number in order:
            tighter = next((each for each in order if levels[each] < levels[number]), None)
            own = levels[number] if tighter is None else levels[number] - levels[tighter]
            options = [self._option(use, heads) for use in sorted(own, key=lambda use: use.number)]
            if not keep_prec:
                options = [replace(option, prec=None) for option in options]
            if number:
                options = [replace(option, place=None) for option in options]
            if tighter is not None:
                options.append(Option((draft.word(heads[tighter]),)))
            draft[heads[number]] = options

    def _option(self, use: _Use, heads: dict[Hashable, Symbol]) -> Option:
        option = self.options[use.number]
        words = list(option.words)
        if use.left is not None:
            words[0] = self._draft.word(heads[use.left])
        if use.right is not None:
            words[-1] = self._draft.word(heads[use.right])
        return option.saying(words)


def _level_names(name: str, number: int) -> list[str]:
    if name == "E" and number <= 2:
        return ["T", "F"][:number]
    stem = name.rstrip(">⟩'’′")
    return [f"{stem}{index}{name[len(stem) :]}" for index in range(1, number + 1)]


def _only_these_need_declarations(draft: Draft, layouts: list[_Levels]) -> bool:
    view, document = draft.study.view("lalr1"), draft.document
    operators = {each.head: {each.options[number].words[1].key for number in each.left_open} for each in layouts}
    for production, terminals in view.analysis.lalr1.settled.items():
        head, body, _ = view.grammar.productions[production]
        if body[-1:] != (head,) or not operators.get(head, set()).issuperset(members(terminals)):
            return False
    with_prec = {document.head_of(rule) for rule in document.rules if any(each.prec for each in rule.alternatives)}
    # The matrix tells a prefix operator from an infix one by its %prec.
    return with_prec <= (set() if "operator" in draft.study.required else operators.keys())


def _without_declarations(draft: Draft) -> Iterator[Edit]:
    document = draft.document
    used = {symbol for production in draft.study.main.grammar.productions for symbol in production.body}
    for directive in document.declarations.levels:
        if words := document.notation.declared_by_level(document, directive, used):
            yield Edit(Span(directive.span.start, directive.arguments[-1].end), f"%token {' '.join(words)}")
        else:
            yield line_removal(document.text, directive.span)


def _run(study: Study, head: Symbol | None) -> Outcome:
    """Operators that recur through another rule are beyond the levels. They show as new conflicts."""
    outcome = run_on_draft(stratify, study, head, keeps_precedence=True)
    if outcome.edits:
        before, after = study.verdict("lalr1"), study.edited(outcome.edits).verdict("lalr1")
        if after.faults > before.faults:
            raise Refused(
                f"The declarations also settle conflicts with other rules, so the result would have {after.reason}. "
                "Inline the rules that begin or end with this one first."
            )
    return outcome


def _at_cursor(site: Site) -> Iterator[Action]:
    if is_expression(Draft(site.study), site.head):
        title = f"Stratify {site.name}: one nonterminal for each precedence level"
        yield command_action(site.study, title, _COMMAND, site.head)


_COMMAND = Command("stratify", _run, with_rule="That rule")
ASSIST = Assist(
    does="One nonterminal for each precedence level, with the trees that the declarations chose. "
    "Deletes declarations that are then idle.",
    command=_COMMAND,
    at_cursor=_at_cursor,
)
